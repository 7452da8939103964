// The instructions that move values and control, and the dispatch to the others.
#include "ir/instruction.h"

#include "ir/arithmetic.h"
#include "ir/c_call.h"
#include "ir/call.h"
#include "ir/copy_drop.h"
#include "ir/frames.h"
#include "ir/immovable.h"
#include "ir/intrinsic.h"
#include "ir/keepers.h"
#include "ir/library_call.h"
#include "ir/object.h"
#include "ir/outbound.h"
#include "ir/storage.h"
#include "ir/vacancy.h"
#include "ir/value.h"

static void store_operand(Writer *writer, Memory target, const FlowValue *value) {
    if (target.type->kind == TYPE_TOKEN) return;
    if (value->kind == FLOW_CONSTANT && type_is_inline(target.type) && value->constant.length == 0)
        memory_zero(writer, target);
    else
        ownership_move(writer, target, value_get(writer, value));
}

// A constant owns nothing, so it is copied as it would be stored.
static void translate_copy(Writer *writer, const FlowInstr *instr) {
    bool is_constant = instr->place.base->kind == FLOW_CONSTANT;
    if (!type_is_inline(instr->result->type)) {
        LLVMValueRef value = place_get(writer, instr->place);
        if (!is_constant) ownership_retain(writer, flow_place_type(instr->place), value);
        value_set(writer, instr->result, value);
    } else if (is_constant && !instr->place.field) {
        store_operand(writer, value_memory(writer, instr->result), instr->place.base);
    } else {
        ownership_copy(writer, value_memory(writer, instr->result), place_get(writer, instr->place));
    }
}

// Inside `unsafe` a wrapper may be consumed any number of times, so it keeps its bits.
static void translate_move(Writer *writer, const FlowInstr *instr) {
    FlowPlace place = instr->place;
    const Type *type = flow_place_type(place);
    if (type_is_movable(type))
        value_set(writer, instr->result, place_get(writer, place));
    else
        ownership_move(writer, value_memory(writer, instr->result), place_get(writer, place));
    if (!wrapped_number(type)) memory_zero(writer, place_memory(writer, place));
    if (place.field && field_has_taken_flag(place.field))
        LLVMBuildStore(writer->builder, LLVMConstInt(writer->unit->byte, 1, false),
                       memory_of_taken_flag(writer, value_get(writer, place.base), place.field));
}

static void translate_store(Writer *writer, const FlowInstr *instr) {
    FlowPlace place = instr->place;
    if (place.field && field_is_address(place.field))
        LLVMBuildStore(writer->builder, operand_get(writer, 0),
                       memory_of_field(writer, value_get(writer, place.base), place.field).address);
    else
        store_operand(writer, place_memory(writer, place), instr->operands[0].value);
}

// The old value leaves its place before it is dropped, since a destructor may look there.
static void translate_replace(Writer *writer, const FlowInstr *instr) {
    Memory target = place_memory(writer, instr->place);
    const FlowValue *value = instr->operands[0].value;
    if (type_is_immovable_host_value(target.type) && !place_is_slot(writer, instr->place)) {
        Memory incoming = memory_new(writer, target.type, "new");
        store_operand(writer, incoming, value);
        immovable_replace_bare(writer, target, incoming.address);
        return;
    }
    LLVMValueRef old = type_needs_drop(target.type)
                           ? ownership_move_aside(writer, target.type, memory_load(writer, target), "old")
                           : NULL;
    store_operand(writer, target, value);
    if (old) ownership_drop(writer, target.type, old, DROP_OVERWRITE);
}

static void translate_drop(Writer *writer, const FlowInstr *instr) {
    LLVMBasicBlockRef done = NULL;
    if (instr->operand_count) {
        LLVMBasicBlockRef live = writer_new_block(writer, "drop.live");
        done = writer_new_block(writer, "drop.end");
        LLVMBuildCondBr(writer->builder, operand_get(writer, 0), live, done);
        writer_enter(writer, live);
    }
    LLVMValueRef value = frames_forget(writer, instr->place, place_get(writer, instr->place));
    ownership_drop(writer, flow_place_type(instr->place), value, instr->drop_reason);
    if (!done) return;
    LLVMBuildBr(writer->builder, done);
    writer_enter(writer, done);
}

static LLVMValueRef expression_text(Writer *writer, Span span) {
    enum { LONGEST_EXPRESSION = 100 };
    Generator *generator = writer->unit->generator;
    if (span_is_none(span) || span.end - span.start > LONGEST_EXPRESSION) return unit_null(writer->unit);
    return unit_text(writer->unit, source_text(generator->program->session->sources, span, generator->scratch));
}

static void translate_null_check(Writer *writer, const FlowInstr *instr) {
    if (instr->is_proven) return;
    LLVMValueRef is_null = LLVMBuildIsNull(writer->builder, operand_get(writer, 0), "");
    if (instr->null_reason == NULL_FUNCTION) {
        writer_raise_if(writer, is_null, "haft_throw_unbound");
        return;
    }
    LLVMBasicBlockRef passed = writer_if_unlikely(writer, is_null, "null");
    writer_runtime_call(writer, RUNTIME_RAISES, writer->unit->nothing, "haft_throw_null",
                        ARGUMENTS(expression_text(writer, instr->span), writer_site(writer)));
    writer_enter(writer, passed);
}

static void translate_allocate(Writer *writer, const FlowInstr *instr) {
    const FlowValue *result = instr->result;
    if (type_is_inline(result->type) || type_is_host_pointer(result->type))
        memory_zero(writer, value_memory(writer, result));
    else
        value_set(writer, result, object_allocate(writer, result->type->class, instr->is_on_stack));
}

// A cast to a host's root class always succeeds, so the host has no function for it.
static LLVMValueRef translate_cast(Writer *writer, const Class *class) {
    LLVMValueRef object = operand_get(writer, 0);
    if (class->kind != CLASS_HOST) return object_cast(writer, object, class);
    const CFunction *cast = binding_of(writer->unit->generator->bindings, class);
    return cast ? c_call_unless_null(writer, cast, object) : object;
}

static void translate_call(Writer *writer, const FlowInstr *instr) {
    switch (instr->callee->linkage) {
    case LINKAGE_SCRIPT:
        if (instr->is_virtual || writer->unit->generator->flow->functions[instr->callee->id])
            call_script(writer);
        else
            call_unbound(writer);
        break;
    case LINKAGE_LIBRARY: library_call_translate(writer); break;
    case LINKAGE_IMPORTED: call_unbound(writer); break;
    case LINKAGE_EXTERN:
    case LINKAGE_HOST: // Only a container can get here with an omitted member, through a hook.
        (function_is_omitted(instr->callee) ? call_unbound : outbound_translate_call)(writer);
        break;
    }
}

static bool may_raise(const Writer *writer, const FlowInstr *instr) {
    return summary_flags(writer->unit->generator->flow->summaries, instr) & SUMMARY_RAISES;
}

// The summaries count a stack check as raising only in such a function, so the callers of another have no cleanup for
// it.
static bool recurses(const Writer *writer) {
    return summary_of_function(writer->unit->generator->flow->summaries, writer->graph->function)->is_recursive;
}

static void notify_runtime(Writer *writer, RuntimeEffect effect, const char *name) {
    writer_runtime_call(writer, effect, writer->unit->nothing, name, NULL, 0);
}

static void translate_branch(Writer *writer, FlowBlock *const *successors) {
    LLVMValueRef branch =
        LLVMBuildCondBr(writer->builder, operand_get(writer, 0), writer_flow_block(writer, successors[0]),
                        writer_flow_block(writer, successors[1]));
    if (successors[0]->is_cold != successors[1]->is_cold) writer_expect(writer, branch, successors[1]->is_cold);
}

static void translate_switch(Writer *writer, const FlowInstr *instr, FlowBlock *const *successors) {
    LLVMValueRef choice = LLVMBuildSwitch(writer->builder, operand_get(writer, 0),
                                          writer_flow_block(writer, successors[0]), instr->operand_count - 1);
    for (uint32_t i = 1; i < instr->operand_count; i++)
        LLVMAddCase(choice, operand_get(writer, i), writer_flow_block(writer, successors[i]));
}

static void translate_return(Writer *writer, const FlowInstr *instr) {
    const Parameter *result = &writer->graph->function->result;
    const FlowValue *value = instr->operand_count ? instr->operands[0].value : NULL;
    const Type *number = signature_wrapped_number(writer->graph->function, result);
    writer_pop_frame(writer);
    if (value && writer->result_address)
        store_operand(writer, (Memory){writer->result_address, result->type, NULL}, value);
    if (!value || writer->result_address)
        LLVMBuildRetVoid(writer->builder);
    else if (number)
        LLVMBuildRet(writer->builder, memory_load(writer, (Memory){value_get(writer, value), number, NULL}));
    else if (result->passing == PASS_VALUE || result->type->kind == TYPE_OBJECT)
        LLVMBuildRet(writer->builder, value_get(writer, value));
    else
        LLVMBuildRet(writer->builder, value_memory(writer, value).address);
}

// The result, unless there is none or it has been defined.
static LLVMValueRef translate(Writer *writer, const FlowInstr *instr) {
    FlowBlock *const *successors = writer->block->successors.items;
    switch (instr->op) {
    case FLOW_READ: return place_get(writer, instr->place);
    case FLOW_ADDRESS: return place_memory(writer, instr->place).address;
    case FLOW_UNARY: return arithmetic_unary(writer);
    case FLOW_BINARY: return arithmetic_binary(writer);
    case FLOW_CONVERT: return arithmetic_convert(writer);
    case FLOW_CAST: return translate_cast(writer, instr->result->type->class);
    case FLOW_SINGLETON: return storage_singleton(writer, instr->type->class);
    case FLOW_INTRINSIC: return intrinsic_translate(writer);
    case FLOW_COPY: translate_copy(writer, instr); break;
    case FLOW_MOVE: translate_move(writer, instr); break;
    case FLOW_STORE: translate_store(writer, instr); break;
    case FLOW_REPLACE: translate_replace(writer, instr); break;
    case FLOW_DROP: translate_drop(writer, instr); break;
    case FLOW_DROP_DEFERRED: notify_runtime(writer, RUNTIME_QUIET, "haft_release_deferred"); break;
    case FLOW_CHECK_NULL: translate_null_check(writer, instr); break;
    case FLOW_CHECK_STACK:
        if (recurses(writer))
            writer_runtime_call(writer, RUNTIME_MAY_RAISE, writer->unit->nothing, "haft_check_stack",
                                ARGUMENTS(writer_site(writer)));
        break;
    case FLOW_ALLOCATE: translate_allocate(writer, instr); break;
    case FLOW_CALL: translate_call(writer, instr); break;
    case FLOW_MAY_RAISE: break;
    case FLOW_CATCH:
        notify_runtime(writer, may_raise(writer, instr) ? RUNTIME_MAY_RAISE : RUNTIME_QUIET, "haft_catch");
        break;
    case FLOW_DISCARD: notify_runtime(writer, RUNTIME_QUIET, "haft_discard"); break;
    case FLOW_POLL:
        writer_runtime_call(writer, RUNTIME_MAY_RAISE, writer->unit->nothing, "haft_poll",
                            ARGUMENTS(writer_site(writer)));
        break;
    case FLOW_HAND_OVER:
    case FLOW_RECEIVE_KEEPERS:
    case FLOW_RELEASE_KEEPERS:
    case FLOW_PASS_KEEPERS: return keepers_translate(writer);
    case FLOW_JUMP: LLVMBuildBr(writer->builder, writer_flow_block(writer, successors[0])); break;
    case FLOW_BRANCH: translate_branch(writer, successors); break;
    case FLOW_SWITCH: translate_switch(writer, instr, successors); break;
    case FLOW_RETURN: translate_return(writer, instr); break;
    case FLOW_RESUME: writer_resume(writer); break;
    case FLOW_UNREACHABLE: LLVMBuildUnreachable(writer->builder); break;
    }
    return NULL;
}

void instruction_translate(Writer *writer, const FlowInstr *instr) {
    writer->instr = instr;
    vacancy_fill_inputs(writer);
    LLVMValueRef result = translate(writer, instr);
    if (result) value_set(writer, instr->result, result);
    vacancy_fill_result(writer);
}
