// Conditions and conditional values.
//
//     if (a && !b) f();                 branch %a to right, end
//                               =>      right:  branch %b to end, then
//
//     (c ? x : y) = 1;          =>      then:  %r = address %x          else:  %r = address %y
//                                       end:   replace %r, 1
//
// A condition becomes branches, and makes no value. A `?:` stores each arm's value in one temporary or, as a place,
// each arm's address in one reference.
#include "flow/lower/condition.h"

#include "flow/lower/cleanup.h"
#include "flow/lower/expression.h"

static void lower_short_circuit(Builder *builder, const TypedExpr *expr, FlowBlock *if_true, FlowBlock *if_false) {
    bool is_and = expr->kind == TYPED_AND;
    FlowBlock *right = builder_block(builder, is_and ? "and.right" : "or.right");
    lower_condition(builder, expr->operation.left, is_and ? right : if_true, is_and ? if_false : right);
    builder->block = right;
    lower_condition(builder, expr->operation.right, if_true, if_false);
}

static void lower_chosen_condition(Builder *builder, const TypedExpr *expr, FlowBlock *if_true, FlowBlock *if_false) {
    FlowBlock *then = builder_block(builder, "choice.then");
    FlowBlock *otherwise = builder_block(builder, "choice.else");
    lower_condition(builder, expr->conditional.condition, then, otherwise);
    builder->block = then;
    lower_condition(builder, expr->conditional.then, if_true, if_false);
    builder->block = otherwise;
    lower_condition(builder, expr->conditional.otherwise, if_true, if_false);
}

void lower_condition(Builder *builder, const TypedExpr *expr, FlowBlock *if_true, FlowBlock *if_false) {
    if (expr->kind == TYPED_AND || expr->kind == TYPED_OR) {
        lower_short_circuit(builder, expr, if_true, if_false);
    } else if (expr->kind == TYPED_UNARY && expr->operation.operator== OPERATOR_NOT) {
        lower_condition(builder, expr->operation.left, if_false, if_true);
    } else if (expr->kind == TYPED_CONDITIONAL) {
        lower_chosen_condition(builder, expr, if_true, if_false);
    } else if (expr->kind == TYPED_CONSTANT && expr->is_literal) {
        builder_jump(builder, expr->constant.integer ? if_true : if_false, expr->span);
    } else {
        Cleanup *mark = builder->cleanups;
        FlowValue *truth = lower_value(builder, expr);
        cleanup_pop_to(builder, mark, NULL);
        builder_branch(builder, truth, if_true, if_false, expr->span);
    }
}

FlowValue *lower_logical(Builder *builder, const TypedExpr *expr) {
    FlowValue *result = builder_temporary(builder, expr->type);
    FlowBlock *outcomes[] = {builder_block(builder, "logic.false"), builder_block(builder, "logic.true")};
    FlowBlock *end = builder_block(builder, "logic.end");
    lower_condition(builder, expr, outcomes[true], outcomes[false]);
    for (int truth = false; truth <= true; truth++) {
        builder->block = outcomes[truth];
        FlowOperand value = {builder_bool(builder, truth), expr->span};
        builder_store(builder, FLOW_STORE, place_of(result), value, expr->span);
        builder_jump(builder, end, expr->span);
    }
    builder->block = end;
    return result;
}

// The two arms of a `?:`, and the blocks that they start in.
typedef struct {
    const TypedExpr *exprs[2];
    FlowBlock *blocks[2], *end;
} Arms;

static Arms branch_to_arms(Builder *builder, const TypedExpr *expr) {
    Arms arms = {.exprs = {expr->conditional.then, expr->conditional.otherwise}};
    arms.blocks[0] = builder_block(builder, "choice.then");
    arms.blocks[1] = builder_block(builder, "choice.else");
    arms.end = builder_block(builder, "choice.end");
    lower_condition(builder, expr->conditional.condition, arms.blocks[0], arms.blocks[1]);
    return arms;
}

static void lower_arm(Builder *builder, const TypedExpr *arm, FlowValue *result) {
    if (!result) {
        lower_effect(builder, arm);
        return;
    }
    Cleanup *mark = builder->cleanups;
    FlowValue *value = lower_owned(builder, arm);
    cleanup_pop_to(builder, mark, value);
    builder_store(builder, FLOW_STORE, place_of(result), (FlowOperand){cleanup_take(builder, value), arm->span},
                  arm->span);
}

FlowValue *lower_conditional(Builder *builder, const TypedExpr *expr) {
    if (expr->is_place && type_is_inline(expr->type)) return lower_conditional_place(builder, expr);
    FlowValue *result = expr->type->kind == TYPE_VOID ? NULL : builder_temporary(builder, expr->type);
    Arms arms = branch_to_arms(builder, expr);
    for (int i = 0; i < 2; i++) {
        builder->block = arms.blocks[i];
        lower_arm(builder, arms.exprs[i], result);
        builder_jump(builder, arms.end, expr->span);
    }
    builder->block = arms.end;
    return result ? cleanup_own(builder, result, expr->span) : NULL;
}

typedef VECTOR(Cleanup) Postponed;

// A place may lie in any temporary of its arm, and the arm's `&out` arguments must not be written under it. So all of
// an arm's cleanups wait until the place has been used. The other arm sets things up for them to do nothing.
typedef struct {
    Builder *builder;
    FlowBlock *other_arm;
    Postponed *postponed; // innermost first
} Postponing;

static void clear_in_other_arm(const Postponing *postponing, FlowValue *local, Span span) {
    Builder *builder = postponing->builder;
    FlowInstr *clear = builder_unary(builder, FLOW_STORE, builder_zero(builder, local->type), span);
    clear->place = place_of(local);
    clear->is_unsafe = builder->is_unsafe;
    local->definition = NULL;
    flow_insert(postponing->other_arm, postponing->other_arm->first, clear);
}

static void guard_with_flag(const Postponing *postponing, Cleanup *cleanup) {
    Builder *builder = postponing->builder;
    if (!cleanup->is_live) {
        cleanup->is_live = builder_temporary(builder, builder->bool_type);
        builder_set_flag(builder, cleanup->is_live, true, cleanup->span);
    }
    clear_in_other_arm(postponing, cleanup->is_live, cleanup->span);
}

// A pointer moves to a new local, so that its own keeps the one definition that the analyses rely on.
static FlowValue *move_to_holder(Builder *builder, FlowValue *pointer, Span span) {
    FlowValue *holder = builder_temporary(builder, pointer->type);
    builder_store(builder, FLOW_STORE, place_of(holder), (FlowOperand){pointer, span}, span);
    state_of(builder, holder)->is_owned = true;
    return holder;
}

static void postpone(const Postponing *postponing, Cleanup cleanup) {
    Builder *builder = postponing->builder;
    if (cleanup.kind == CLEANUP_WRITE_BACK) {
        guard_with_flag(postponing, &cleanup);
        FlowValue *slot = builder->variables[cleanup.output->output.variable->index];
        if (!type_needs_drop(slot->type)) clear_in_other_arm(postponing, slot, cleanup.span);
    } else if (cleanup.is_live || type_is_linear(cleanup.place.base->type)) {
        guard_with_flag(postponing, &cleanup);
    } else {
        FlowValue *value = cleanup.place.base;
        if (type_is_counted(value->type) && value->definition)
            cleanup.place.base = move_to_holder(builder, value, cleanup.span);
        clear_in_other_arm(postponing, cleanup.place.base, cleanup.span);
    }
    VECTOR_PUSH(builder->scratch, postponing->postponed, cleanup);
}

static void refer_to_arm(Builder *builder, const TypedExpr *arm, FlowValue *reference) {
    FlowInstr *address = builder_nullary(builder, FLOW_ADDRESS, arm->span);
    address->place = lower_place(builder, arm);
    address->result = reference;
    if (!address->place.field && !address->place.base->is_reference) address->place.base->is_addressed = true;
    builder_append(builder, address);
}

FlowValue *lower_conditional_place(Builder *builder, const TypedExpr *expr) {
    FlowValue *reference = builder_temporary(builder, expr->type);
    reference->is_reference = true;
    state_of(builder, reference)->is_fragile = true;
    Arms arms = branch_to_arms(builder, expr);
    Cleanup *mark = builder->cleanups;
    Postponed postponed = {0};
    for (int i = 0; i < 2; i++) {
        builder->block = arms.blocks[i];
        refer_to_arm(builder, arms.exprs[i], reference);
        for (; builder->cleanups != mark; builder->cleanups = builder->cleanups->outer)
            postpone(&(Postponing){builder, arms.blocks[!i], &postponed}, *builder->cleanups);
        builder_jump(builder, arms.end, expr->span);
    }
    builder->block = arms.end;
    while (postponed.count > 0) cleanup_push(builder, VECTOR_POP(&postponed));
    return reference;
}
