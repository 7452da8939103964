// Appending instructions to the function that is being lowered.
#include "flow/lower/builder.h"

#include <assert.h>

#include "flow/lower/cleanup.h"

static bool is_plain(const Class *class) {
    return !class || (!class->is_borrowed && class->kind != CLASS_CLOSURE && class->kind != CLASS_TUPLE &&
                      class->kind != CLASS_RESOURCE && class->kind != CLASS_AFFINE);
}

FlowValue *builder_temporary(Builder *builder, const Type *type) {
    builder->function->is_plain &= is_plain(type->class);
    VECTOR_PUSH(builder->scratch, &builder->states, (ValueState){0});
    return flow_add_temporary(builder->arena, builder->function, type);
}

FlowValue *builder_variable(Builder *builder, const Variable *variable) {
    FlowValue *value = builder_temporary(builder, variable->type);
    value->kind = FLOW_VARIABLE;
    value->variable = variable;
    builder->function->is_plain &= !variable->qualifiers;
    value->scope = (Span){variable->span.start, builder->scope_end};
    builder->variables[variable->index] = value;
    return value;
}

FlowValue *builder_constant(Builder *builder, const Type *type, Constant constant) {
    FlowValue **cached = &builder->constants->recent[((uint64_t)constant.integer * 7 + type->id) % CACHED_CONSTANTS];
    bool is_same = *cached && (*cached)->type == type && (*cached)->constant.integer == constant.integer &&
                   (*cached)->constant.length == constant.length;
    if (!is_same) *cached = flow_constant(builder->arena, type, constant);
    return *cached;
}

FlowValue *builder_zero(Builder *builder, const Type *type) {
    return builder_constant(builder, type, (Constant){0});
}

FlowValue *builder_bool(Builder *builder, bool truth) {
    return builder_constant(builder, builder->bool_type, (Constant){.integer = truth});
}

FlowBlock *builder_block(Builder *builder, const char *name) {
    return flow_add_block(builder->arena, builder->function, name);
}

static bool host_may_raise_in(const FlowInstr *instr) {
    if (instr->op == FLOW_CALL)
        return instr->callee->linkage == LINKAGE_EXTERN || instr->callee->linkage == LINKAGE_HOST;
    return instr->op == FLOW_INTRINSIC &&
           (instr->intrinsic == INTRINSIC_SLICE_ELEMENT || instr->intrinsic == INTRINSIC_SLICE_SUB);
}

FlowInstr *builder_append(Builder *builder, FlowInstr *instr) {
    assert((builder_is_dead(builder) || !builder->block->last || builder->block->last->op < FLOW_JUMP) &&
           "nothing follows the end of a block");
    instr->is_under_reference = builder->is_under_reference;
    instr->is_interruptible = builder->is_interruptible && host_may_raise_in(instr);
    instr->is_unsafe = builder->is_unsafe;
    if (instr->op != FLOW_RESUME && flow_may_raise(instr)) instr->unwind = cleanup_unwind_block(builder);
    flow_insert(builder->block, NULL, instr);
    return instr;
}

FlowInstr *builder_nullary(Builder *builder, FlowOp op, Span span) {
    return flow_new_instr(builder->arena, op, span, 0);
}

FlowInstr *builder_unary(Builder *builder, FlowOp op, FlowValue *operand, Span span) {
    FlowInstr *instr = flow_new_instr(builder->arena, op, span, 1);
    instr->operands[0] = (FlowOperand){operand, span};
    return instr;
}

FlowValue *builder_add_result(Builder *builder, FlowInstr *instr, const Type *type) {
    instr->result = builder_temporary(builder, type);
    instr->result->definition = instr;
    return instr->result;
}

FlowValue *builder_load(Builder *builder, FlowOp op, FlowPlace place, const Type *type, Span span) {
    FlowInstr *instr = builder_nullary(builder, op, span);
    instr->place = place;
    FlowValue *result = builder_add_result(builder, instr, type);
    result->is_reference = op == FLOW_ADDRESS;
    if (op == FLOW_ADDRESS && !place.field && !place.base->is_reference) place.base->is_addressed = true;
    builder_append(builder, instr);
    return result;
}

FlowInstr *builder_store(Builder *builder, FlowOp op, FlowPlace place, FlowOperand value, Span span) {
    FlowInstr *instr = flow_new_instr(builder->arena, op, span, 1);
    instr->place = place;
    instr->operands[0] = value;
    return builder_append(builder, instr);
}

void builder_drop(Builder *builder, FlowPlace place, FlowValue *is_live, DropReason reason, Span span) {
    FlowInstr *drop =
        is_live ? builder_unary(builder, FLOW_DROP, is_live, span) : builder_nullary(builder, FLOW_DROP, span);
    drop->place = place;
    drop->drop_reason = reason;
    builder_append(builder, drop);
}

void builder_null_check(Builder *builder, FlowValue *pointer, NullReason reason, Span span) {
    FlowInstr *check = builder_unary(builder, FLOW_CHECK_NULL, pointer, span);
    check->null_reason = reason;
    builder_append(builder, check);
}

void builder_set_flag(Builder *builder, FlowValue *flag, bool truth, Span span) {
    builder_store(builder, FLOW_STORE, place_of(flag), (FlowOperand){builder_bool(builder, truth), span}, span);
    state_of(builder, flag)->changed = ++builder->linear_changes;
}

FlowValue *builder_convert(Builder *builder, FlowValue *value, const Type *type, Span span) {
    if (value->type->unqualified == type->unqualified) return value;
    FlowInstr *convert = builder_unary(builder, FLOW_CONVERT, value, span);
    builder_add_result(builder, convert, type);
    return builder_append(builder, convert)->result;
}

void builder_may_reach_catch(Builder *builder, Span span) {
    const FlowInstr *last = builder->block->last;
    if (builder->try_depth > 0 && !(last && last->op == FLOW_MAY_RAISE))
        builder_append(builder, builder_nullary(builder, FLOW_MAY_RAISE, span));
}

void builder_jump(Builder *builder, FlowBlock *target, Span span) {
    if (builder_is_dead(builder)) return;
    builder_append(builder, builder_nullary(builder, FLOW_JUMP, span));
    VECTOR_PUSH(builder->arena, &builder->block->successors, target);
}

void builder_branch(Builder *builder, FlowValue *condition, FlowBlock *if_true, FlowBlock *if_false, Span span) {
    builder_append(builder, builder_unary(builder, FLOW_BRANCH, condition, span));
    VECTOR_PUSH(builder->arena, &builder->block->successors, if_true);
    VECTOR_PUSH(builder->arena, &builder->block->successors, if_false);
}

void builder_begin_dead_code(Builder *builder) {
    if (!builder->dead) builder->dead = builder_block(builder, "dead");
    builder->block = builder->dead;
}
