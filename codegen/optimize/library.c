// Replaces calls into the library by simpler forms that the other passes understand.
//
//     foreach (int x : a)      =>      for (uint i = 0; i < a.length(); i++)
//     a.isEmpty()              =>      a.length() == 0
//     uint8 c = s[i];          =>      the const `opIndex`, which need not unshare the string's buffer
#include "optimize/library.h"

#include "optimize/edit.h"

const Function *array_length_method(const Class *class) {
    for (uint32_t i = 0; class->kind == CLASS_LIBRARY && i < class->methods.count; i++)
        if (class->methods.items[i]->role == ROLE_ARRAY_LENGTH) return class->methods.items[i];
    return NULL;
}

static FlowValue *insert_length(Cursor *cursor, const FlowInstr *call) {
    FlowInstr *length = insert_instr(cursor, FLOW_CALL, call->operands[0].value, NULL);
    length->callee = array_length_method(call->callee->owner);
    return insert_result(cursor, length, length->callee->result.type);
}

static FlowValue *count_constant(const Cursor *cursor, int64_t count) {
    return flow_constant(cursor->arena, type_primitive(cursor->types, TYPE_UINT32), (Constant){.integer = count});
}

// The result of one of an array's methods in terms of its length, or NULL.
static FlowValue *spell_out(Cursor *cursor, const FlowInstr *call) {
    switch (call->callee->role) {
    case ROLE_ARRAY_FOR_BEGIN: return count_constant(cursor, 0);
    case ROLE_ARRAY_FOR_INDEX: return call->operands[1].value;
    case ROLE_ARRAY_FOR_NEXT:
        return insert_binary(cursor, OPERATOR_ADD, call->operands[1].value, count_constant(cursor, 1));
    case ROLE_ARRAY_FOR_END:
        return insert_binary(cursor, OPERATOR_GREATER_EQUAL, call->operands[1].value, insert_length(cursor, call));
    case ROLE_ARRAY_IS_EMPTY:
        return insert_binary(cursor, OPERATOR_EQUAL, insert_length(cursor, call), count_constant(cursor, 0));
    default: return NULL;
    }
}

bool spell_out_array_methods(Optimizer *optimizer, FlowFunction *function) {
    bool has_changed = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *call = block->first; call; call = call->next) {
            if (call->op != FLOW_CALL) continue;
            Cursor cursor = cursor_before(optimizer, function, block, call);
            FlowValue *result = spell_out(&cursor, call);
            if (!result) continue;
            call->op = FLOW_READ;
            call->place.base = result;
            call->operand_count = 0;
            has_changed = true;
        }
    }
    return has_changed;
}

static const Function *const_twin(const Function *method) {
    for (uint32_t i = 0; i < method->owner->methods.count; i++) {
        const Function *other = method->owner->methods.items[i];
        if (other->name == method->name && other->is_const) return other;
    }
    return NULL;
}

static bool is_only_read(const Index *index, const FlowValue *reference) {
    return (index->kinds[reference->index] & ~(1U << USE_DEFINE | 1U << USE_READ)) == 0;
}

// Indexing a string that is not const gives a reference that may be written, so it must first unshare the buffer.
bool read_strings_in_place(Optimizer *optimizer, FlowFunction *function) {
    const Class *string = optimizer->flow->program->string_type->class;
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    for (uint32_t site = 0; site < index.sites.count; site++) {
        FlowInstr *call = index.sites.items[site].instr;
        if (call->op != FLOW_CALL || call->callee->owner != string || !(call->callee->effects & EFFECT_ACCESSOR))
            continue;
        const Function *twin = const_twin(call->callee);
        if (twin && is_only_read(&index, call->result)) call->callee = twin;
    }
    return false;
}
