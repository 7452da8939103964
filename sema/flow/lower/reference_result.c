// A returned expression is a path: a root (a global, `this` or a parameter), then fields and calls. In
// `table[key()].name`, the root is `table`, the steps are `[]` and `.name`, and `key()` is an operand.
//
// 1. The innermost variables end, as in AngelScript. The checker lets the expression name none of them.
// 2. The operands are evaluated, while the rest is still there for them to use.
// 3. The other cleanups run. If the steps are only fields and indexes, they are first taken once for nothing, so that
//    a `catch` or a `transact` around the `return` sees an index that is out of bounds.
// 4. The steps are taken, and the keepers handed over.
//
// A step that calls a script cannot be taken twice. It must run inside any `try`, `transact` or `try (...)` around it,
// and a `catch` may need the variables outside its `try`. Those cleanups then come after step 4, marked
// `is_under_reference` for keepers.c to judge.
//
// The interpreter releases by-value handles as the callee returns. Whether that is safe here depends on what their
// destructors do, which is not known yet. So such a handle is released tentatively, and keepers.c picks the moment.
#include "flow/lower/reference_result.h"

#include <assert.h>

#include "flow/lower/cleanup.h"
#include "flow/lower/concatenation.h"
#include "flow/lower/condition.h"
#include "flow/lower/expression.h"
#include "flow/lower/hazard.h"
#include "flow/lower/value.h"
#include "haft/summary.h"
#include "haft/traits.h"

typedef struct {
    Builder *builder;
    const TypedExpr *path;
    bool is_repeatable;                  // its steps have no effects
    VECTOR(const FlowValue *) tentative; // the parameters that may have been released before the steps
} Result;

// ---- The path

// What a step starts from; NULL at the root.
static const TypedExpr *previous_step(const TypedExpr *step) {
    switch (step->kind) {
    case TYPED_FIELD: return step->field.object;
    case TYPED_DEREFERENCE:
    case TYPED_NONNULL:
    case TYPED_CONVERT: return step->operand;
    case TYPED_CALL: return step->call.receiver;
    default: return NULL;
    }
}

// Whether the argument is passed as a value, so that one computed earlier does as well.
static bool can_evaluate_ahead(const TypedExpr *call, uint32_t index) {
    const Function *callee = call->call.function;
    const Parameter *parameter = flow_parameter_at(callee, function_receiver_count(callee) + index);
    const Type *type = call->call.arguments.items[index]->type;
    if (call->call.order != ORDER_ARGUMENTS_FIRST || concatenation_applies(call)) return false;
    if (parameter->passing != PASS_VALUE && parameter->passing != PASS_IN) return false;
    return type_is_primitive(type) || (type->kind == TYPE_VALUE && !type_is_never_copied(type));
}

static bool only_looks_up(const TypedExpr *call) {
    for (uint32_t i = 0; i < call->call.arguments.count; i++)
        if (!can_evaluate_ahead(call, i) || type_can_hold(call->call.arguments.items[i]->type)) return false;
    return call->call.receiver && hazards_to_arguments(call) == 0;
}

static bool is_repeatable(const TypedExpr *step) {
    for (; previous_step(step); step = previous_step(step))
        if (step->kind == TYPED_CALL && !only_looks_up(step)) return false;
    return step->kind == TYPED_VARIABLE || step->kind == TYPED_CONSTANT;
}

// The operand stays on the cleanup stack, and the step borrows it.
static void evaluate_operand(Builder *builder, const TypedExpr *operand) {
    FlowValue *value = lower_full_expression(builder, operand);
    value = value_protect(builder, value, HAZARD_ASSIGNS_LOCAL, operand->span);
    if (flow_is_local(value)) state_of(builder, value)->is_owned = false;
    map_put(builder->scratch, &builder->evaluated, operand, value);
}

// A call evaluates its arguments last to first and then its receiver, so all operands precede all steps anyway.
static void evaluate_operands(Builder *builder, const TypedExpr *path) {
    for (const TypedExpr *step = path; step; step = previous_step(step)) {
        for (uint32_t i = step->kind == TYPED_CALL ? step->call.arguments.count : 0; i-- > 0;) {
            if (!can_evaluate_ahead(step, i)) return;
            evaluate_operand(builder, step->call.arguments.items[i]);
        }
    }
}

static bool operands_run_code(const TypedExpr *path) {
    for (const TypedExpr *step = path; step; step = previous_step(step))
        for (uint32_t i = 0; step->kind == TYPED_CALL && i < step->call.arguments.count; i++)
            if (hazards_of(step->call.arguments.items[i]) & HAZARD_CHANGES_MEMORY) return true;
    return false;
}

// Whether a node passes the test, in the part of the path that is still to be evaluated.
static bool rest_has(const Result *result, TreeTest *test, const void *context) {
    const TypedExpr *step = result->path;
    for (;; step = previous_step(step)) {
        for (uint32_t i = 0; step->kind == TYPED_CALL && i < step->call.arguments.count; i++) {
            const TypedExpr *operand = step->call.arguments.items[i];
            if (!map_get(&result->builder->evaluated, operand) && tree_find(operand, test, context)) return true;
        }
        if (!previous_step(step)) return step->kind != TYPED_CALL && tree_find(step, test, context);
    }
}

static bool is_variable(const TypedExpr *expr, const void *variable) {
    return expr->kind == TYPED_VARIABLE && expr->variable == variable;
}

// Such as a region handle, or the unnamed value of a `try (...)`.
static bool is_local_that_cleanups_end(const TypedExpr *expr, const void *context) {
    const Builder *builder = context;
    return expr->kind == TYPED_VARIABLE && expr->variable->kind == VARIABLE_LOCAL &&
           builder->variables[expr->variable->index] &&
           (type_needs_drop(expr->type) || type_mentions_region(expr->type));
}

// ---- The cleanups before the steps

static bool is_named(const Result *result, const Cleanup *cleanup) {
    bool is_of_variable = cleanup->kind == CLEANUP_PARAMETER || cleanup->kind == CLEANUP_FIELD;
    return is_of_variable && rest_has(result, is_variable, cleanup->place.base->variable);
}

static bool may_run_code(const Cleanup *cleanup) {
    if (!cleanup->place.base) return cleanup->kind != CLEANUP_STOP_UNWIND;
    const Type *type = flow_place_type(cleanup->place);
    return type_has_one_owner(type) || type_is_of_kind(type, CLASS_HOST) || type_drop_is_observable(type);
}

static bool any_may_run_code(const Cleanup *cleanup) {
    while (cleanup && !may_run_code(cleanup)) cleanup = cleanup->outer;
    return cleanup != NULL;
}

typedef VECTOR(const Cleanup *) Cleanups;

static void push_again(Builder *builder, const Cleanups *innermost_first) {
    for (uint32_t i = innermost_first->count; i-- > 0;) cleanup_push(builder, *innermost_first->items[i]);
}

// Runs an entry that has left the stack. If it raises, the entries that wait must still run.
static void run_before(Builder *builder, const Cleanup *cleanup, const Cleanups *waiting) {
    Cleanup *rest = builder->cleanups;
    Cleanup moved = *cleanup;
    if (cleanup->kind == CLEANUP_GUARD) push_again(builder, waiting);
    moved.outer = builder->cleanups;
    cleanup_run(builder, &moved, NULL);
    builder->cleanups = rest;
}

// Releases a handle now, and leaves null for its drop to find.
static void end_tentatively(Builder *builder, FlowValue *handle, Span span) {
    FlowOperand null = {builder_zero(builder, handle->type), span};
    builder_store(builder, FLOW_REPLACE, place_of(handle), null, span)->is_tentative = true;
}

// The interpreter releases parameters after the steps, which a program can see if one of those calls a script.
static bool may_end_late(const Result *result, const Cleanup *cleanup) {
    if (result->is_repeatable || cleanup->kind != CLEANUP_PARAMETER || is_named(result, cleanup)) return false;
    const Variable *parameter = cleanup->place.base->variable;
    return parameter->type->kind == TYPE_HANDLE && !parameter->qualifiers && may_run_code(cleanup) &&
           flow_counts_in_runtime(parameter->type);
}

static bool waits_for_jobs(const TypedStmt *guard) {
    const TypedStmt *exit = guard->guard.on_exit;
    return exit && exit->kind == TYPED_EXPRESSION && exit->expression->kind == TYPED_CALL &&
           exit->expression->call.function->role == ROLE_GROUP_FINISH;
}

// Whether steps that call a script must be taken before this entry, and so before all that lie outside it. A commit or
// a finalizer must not overtake such a call. Jobs may, as they could have run at any wait.
static bool encloses_calls(const Cleanup *cleanup) {
    return cleanup->kind == CLEANUP_STOP_UNWIND || (cleanup->kind == CLEANUP_GUARD && !waits_for_jobs(cleanup->guard));
}

// Leaves on the stack only what the steps need.
static void end_early(Result *result) {
    Builder *builder = result->builder;
    if (rest_has(result, is_local_that_cleanups_end, builder)) return;
    Cleanups waiting = {0};
    while (builder->cleanups && (result->is_repeatable || !encloses_calls(builder->cleanups))) {
        const Cleanup *top = builder->cleanups;
        builder->cleanups = top->outer;
        bool ends_late = may_end_late(result, top);
        if (ends_late) {
            end_tentatively(builder, top->place.base, top->span);
            VECTOR_PUSH(builder->scratch, &result->tentative, top->place.base);
        }
        if (ends_late || top->kind == CLEANUP_TEMPORARY || is_named(result, top))
            VECTOR_PUSH(builder->scratch, &waiting, top);
        else
            run_before(builder, top, &waiting);
    }
    push_again(builder, &waiting);
}

// ---- The cleanups after the steps

// Whether the reference may need the entry's value, or the value is better kept than dropped unseen.
static bool is_keeper(const Result *result, const Cleanup *cleanup) {
    if (!cleanup->place.base || cleanup->place.field || cleanup->is_live) return false;
    const FlowValue *value = cleanup->place.base;
    const ValueState *state = state_of(result->builder, value);
    if (state->holds_keepers || state->may_hold_result) return true;
    if (type_is_never_copied(value->type) || !(type_is_counted(value->type) || type_can_hold(value->type)))
        return false;
    if (type_is_counted(value->type) && (cleanup->kind == CLEANUP_TEMPORARY || is_named(result, cleanup))) return true;
    if (result->is_repeatable || !flow_may_outlive_call(result->builder->function, value)) return false;
    return !flow_counts_in_runtime(value->type) || !type_drop_is_observable(value->type);
}

// Gives the reference as it is afterwards: a value that lay in the frame has moved.
static FlowValue *hand_over(Builder *builder, const Cleanup *keeper, FlowValue *reference) {
    FlowValue *value = keeper->place.base;
    if (state_of(builder, value)->holds_keepers) {
        builder_append(builder, builder_unary(builder, FLOW_PASS_KEEPERS, value, keeper->span));
    } else if (flow_counts_in_runtime(value->type)) {
        builder_drop(builder, keeper->place, NULL, DROP_UNDER_REFERENCE, keeper->span);
    } else {
        FlowInstr *instr = builder_unary(builder, FLOW_HAND_OVER, value, keeper->span);
        if (reference->is_reference) {
            instr->place = place_of(reference);
            reference = builder_add_result(builder, instr, reference->type);
            reference->is_reference = true;
        }
        builder_append(builder, instr);
    }
    return reference;
}

static bool has_ended_tentatively(const Result *result, const Cleanup *cleanup) {
    for (uint32_t i = 0; i < result->tentative.count; i++)
        if (result->tentative.items[i] == cleanup->place.base) return true;
    return false;
}

// The keepers go last, since the runtime holds them in one place until the caller takes them.
static FlowValue *end_the_rest(const Result *result, FlowValue *reference) {
    Builder *builder = result->builder;
    Cleanups keepers = {0};
    while (builder->cleanups) {
        const Cleanup *top = builder->cleanups;
        builder->cleanups = top->outer;
        assert((!result->is_repeatable || !may_run_code(top) || is_keeper(result, top) || is_named(result, top)) &&
               "what runs code has ended before a repeatable path");
        bool is_settled = has_ended_tentatively(result, top);
        builder->is_under_reference = !result->is_repeatable && !is_settled;
        if (!is_settled && is_keeper(result, top))
            VECTOR_PUSH(builder->scratch, &keepers, top);
        else
            run_before(builder, top, &keepers);
    }
    builder->is_under_reference = false;
    for (uint32_t i = 0; i < keepers.count; i++) reference = hand_over(builder, keepers.items[i], reference);
    return reference;
}

// ---- Returning

static void try_steps(Builder *builder, const TypedExpr *path) {
    Cleanup *mark = builder->cleanups;
    lower_reference(builder, path);
    cleanup_pop_to(builder, mark, NULL);
}

static void note_roots(const Result *result) {
    FlowFunction *function = result->builder->function;
    for (uint32_t position = 0; position < function->parameter_count; position++)
        if (rest_has(result, is_variable, function->locals.items[position]->variable))
            function->result_roots |= summary_operand_bit(position);
}

static void return_path(Builder *builder, const TypedExpr *path, Span span) {
    Result result = {.builder = builder, .path = path, .is_repeatable = is_repeatable(path)};
    bool has_code_to_run = any_may_run_code(builder->cleanups);
    if (has_code_to_run || operands_run_code(path)) evaluate_operands(builder, path);
    note_roots(&result);
    if (has_code_to_run && result.is_repeatable) try_steps(builder, path);
    if (has_code_to_run || !result.is_repeatable) end_early(&result);

    FlowValue *reference = end_the_rest(&result, lower_reference(builder, path));
    builder->evaluated = (Map){0};
    FlowInstr *leave = builder_unary(builder, FLOW_RETURN, reference, span);
    leave->operands[0].span = path->span;
    builder_append(builder, leave);
}

static void return_place(Builder *builder, const TypedExpr *place, Span span);

// Each arm is a path of its own, with its own keepers.
static void return_choice(Builder *builder, const TypedExpr *choice, Span span) {
    FlowBlock *then = builder_block(builder, "choice.then");
    FlowBlock *otherwise = builder_block(builder, "choice.else");
    lower_condition(builder, choice->conditional.condition, then, otherwise);
    Cleanup *stack = builder->cleanups;
    builder->block = then;
    return_place(builder, choice->conditional.then, span);
    builder->cleanups = stack;
    builder->block = otherwise;
    return_place(builder, choice->conditional.otherwise, span);
}

static void return_place(Builder *builder, const TypedExpr *place, Span span) {
    if (place->kind == TYPED_CONDITIONAL && place->is_place) {
        return_choice(builder, place, span);
    } else if (place->kind == TYPED_SEQUENCE) {
        for (uint32_t i = 0; i + 1 < place->list.count; i++) lower_effect(builder, place->list.items[i]);
        return_place(builder, VECTOR_LAST(&place->list), span);
    } else {
        return_path(builder, place, span);
    }
}

void lower_reference_result(Builder *builder, const TypedExpr *expr, Span span) {
    while (builder->cleanups && builder->cleanups->kind == CLEANUP_VARIABLE)
        cleanup_pop_to(builder, builder->cleanups->outer, NULL);
    return_place(builder, expr, span);
}

// ---- The caller's side

// Whether the call's result may lie in a copy that was made in this frame for one of its operands.
static bool may_lie_in_operand(const FlowInstr *call, uint32_t position) {
    const FlowValue *operand = call->operands[position].value;
    const Type *type = operand->type;
    const Type *result = call->result->type;
    if (operand->kind != FLOW_TEMPORARY || operand->is_reference || type_has_one_owner(type)) return false;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (!parameter) return type_is_inline(type);
    if (parameter->passing != PASS_IN || call->callee->linkage == LINKAGE_LIBRARY || !result->is_const) return false;
    if (type->unqualified == result->unqualified) return !type_is_counted(type);
    if (type->kind != TYPE_VALUE) return false;
    return !type_is_of_kind(type, CLASS_LIBRARY) || type_is_primitive(result);
}

// Only a function that returns the reference in turn must know: for any other, its frame outlasts the use.
static void note_lent_copies(Builder *builder, const FlowInstr *call) {
    if (builder->function->function->result.passing == PASS_VALUE) return;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        FlowValue *copy = call->operands[position].value;
        if (!may_lie_in_operand(call, position) || state_of(builder, copy)->may_hold_result) continue;
        state_of(builder, copy)->may_hold_result = true;
        if (!type_needs_drop(copy->type)) cleanup_push_temporary(builder, copy, call->span);
    }
}

// A new object that is passed by value. In the interpreter the callee owns it, and releases it as it returns.
static bool may_end_at_return(const Builder *builder, const FlowInstr *call, uint32_t position) {
    const FlowValue *argument = call->operands[position].value;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (!parameter || parameter->passing != PASS_VALUE || parameter->qualifiers) return false;
    if (!flow_is_local(argument) || !state_of(builder, argument)->is_owned) return false;
    bool is_copy = argument->definition && argument->definition->op == FLOW_COPY;
    return !is_copy && flow_counts_in_runtime(argument->type) && !argument->type->class->call &&
           type_drop_is_observable(argument->type);
}

static void end_arguments_tentatively(Builder *builder, const FlowInstr *call) {
    VECTOR(FlowValue *) holders = {0};
    for (uint32_t position = 0; position < call->operand_count; position++) {
        if (!may_end_at_return(builder, call, position)) continue;
        FlowOperand argument = call->operands[position];
        FlowValue *holder = builder_temporary(builder, cleanup_take(builder, argument.value)->type);
        builder_store(builder, FLOW_STORE, place_of(holder), argument, argument.span);
        end_tentatively(builder, holder, argument.span);
        VECTOR_PUSH(builder->scratch, &holders, holder);
    }
    while (holders.count > 0) cleanup_own(builder, VECTOR_POP(&holders), call->span);
}

void reference_result_receive(Builder *builder, const FlowInstr *call) {
    note_lent_copies(builder, call);
    if (call->callee->linkage != LINKAGE_SCRIPT) return;
    assert((builder_is_dead(builder) || builder->block->last == call) && "no other call can have handed keepers over");
    FlowInstr *receive = builder_nullary(builder, FLOW_RECEIVE_KEEPERS, call->span);
    FlowValue *keepers =
        builder_add_result(builder, receive, type_primitive(builder->flow->program->types, TYPE_UINT64));
    builder_append(builder, receive);
    end_arguments_tentatively(builder, call);
    state_of(builder, keepers)->holds_keepers = true;
    cleanup_push_temporary(builder, keepers, call->span);
    builder->function->receives_keepers = true;
}
