#include "ir/outbound.h"

#include "ir/c_call.h"
#include "ir/call.h"
#include "ir/copy_drop.h"
#include "ir/immovable.h"
#include "ir/value.h"

static void raise_if_null(Writer *writer, LLVMValueRef pointer) {
    Unit *unit = writer->unit;
    LLVMBasicBlockRef passed = writer_if_unlikely(writer, LLVMBuildIsNull(writer->builder, pointer, ""), "null");
    writer_runtime_call(writer, RUNTIME_RAISES, unit->nothing, "haft_throw_null",
                        ARGUMENTS(unit_null(unit), writer_site(writer)));
    writer_enter(writer, passed);
}

// The constructors and the assignment that a value type's declaration leaves out. A new value is zero already.
static void call_assumed(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    if (instr->operand_count < 2) return;
    const Type *type = instr->callee->owner->type;
    Memory target = {operand_get(writer, 0), type, NULL};
    if (instr->callee->kind == FUNCTION_CONSTRUCTOR) {
        ownership_copy(writer, target, operand_get(writer, 1));
        return;
    }
    Memory copy = memory_new(writer, type, "copy");
    ownership_copy(writer, copy, operand_get(writer, 1));
    if (type_is_movable(type)) {
        ownership_drop(writer, type, target.address, DROP_OVERWRITE);
        memory_store(writer, target, copy.address);
    } else {
        immovable_replace_bare(writer, target, copy.address);
    }
    call_define_result(writer, target.address);
}

// A host that returns NULL for an object or a `nonnull` handle makes the script raise. That needs the instruction to
// have an exceptional edge, which says what to clean up.
static bool must_check_result(const FlowInstr *instr, const Parameter *result) {
    bool is_never_null = result->type->kind == TYPE_OBJECT ||
                         (result->passing == PASS_VALUE && (result->qualifiers & QUALIFIER_NONNULL));
    return is_never_null && instr->callee->linkage == LINKAGE_HOST && flow_may_raise(instr);
}

// The host has made a value in the receiver of its constructor, or in a result that is no reference.
static void mark_constructed(Writer *writer) {
    const FlowInstr *instr = writer->instr;
    const FlowValue *made = instr->callee->kind == FUNCTION_CONSTRUCTOR ? instr->operands[0].value : instr->result;
    if (made && instr->callee->result.passing == PASS_VALUE && type_is_immovable_host_value(made->type))
        immovable_mark_constructed(writer, value_memory(writer, made));
}

void outbound_translate_call(Writer *writer) {
    const Generator *generator = writer->unit->generator;
    const FlowInstr *instr = writer->instr;
    const Function *callee = instr->callee;
    if (callee->provenance == PROVENANCE_ASSUMED) {
        call_assumed(writer);
        return;
    }
    CFunction function = callee->linkage == LINKAGE_HOST ? *binding_of(generator->bindings, callee)
                                                         : c_function_of(callee, callee->symbol);
    LLVMValueRef *values = ARENA_ARRAY(generator->scratch, LLVMValueRef, instr->operand_count + 1);
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        const FlowValue *operand = instr->operands[i].value;
        values[i] = flow_passes_by_address(callee, i, operand->type) ? value_memory(writer, operand).address
                                                                     : value_get(writer, operand);
    }
    LLVMValueRef address = signature_has_indirect_result(callee) ? value_memory(writer, instr->result).address : NULL;
    LLVMValueRef result = c_call(writer, &function, values[0], values + function_receiver_count(callee), address);
    mark_constructed(writer);
    if (must_check_result(instr, &function.result)) raise_if_null(writer, result);
    // The host makes its own objects, so what was allocated for the constructor is only a place for the pointer.
    if (callee->kind == FUNCTION_CONSTRUCTOR && !function.receiver)
        memory_store(writer, value_memory(writer, instr->operands[0].value), result);
    else
        call_define_result(writer, result);
}
