// Declarations, assignments and moves.
//
//     @node.next = find();              %1 = call find                  // the value first, then the place
//                               =>      replace %node->next, %1         // the old value is dropped last
//
// A place that was moved from is zero, which is safe to drop, unless it is linear. So a linear variable gets a flag
// that says whether it holds a value. The flag is constant on nearly every path, and optimization removes it.
//
//     File f = open(path);              store %f, %1;  store %live, true
//     if (done) f.close();      =>      %2 = move %f;  store %live, false;  call close %2
//     }                                 drop %f, %live
#include "flow/lower/assignment.h"

#include "flow/lower/cleanup.h"
#include "flow/lower/concatenation.h"
#include "flow/lower/expression.h"
#include "flow/lower/value.h"
#include "haft/traits.h"

FlowValue *lower_live_flag(Builder *builder, FlowValue *variable) {
    if (!type_is_linear(variable->type) && !(variable->variable->qualifiers & QUALIFIER_ONCE)) return NULL;
    FlowValue *flag = builder_temporary(builder, builder->bool_type);
    state_of(builder, variable)->is_live = flag;
    builder_set_flag(builder, flag, true, variable->variable->span);
    return flag;
}

static FlowInstr *declare(Builder *builder, const Variable *variable, FlowOperand value) {
    cleanup_take(builder, value.value);
    return builder_store(builder, FLOW_STORE, place_of(builder_variable(builder, variable)), value, variable->span);
}

FlowInstr *lower_variable_start(Builder *builder, const Variable *variable, FlowOperand value) {
    FlowInstr *store = declare(builder, variable, value);
    FlowValue *is_live = lower_live_flag(builder, store->place.base);
    if (type_needs_drop(variable->type)) {
        Cleanup drop = {.kind = CLEANUP_VARIABLE, .place = store->place, .is_live = is_live, .span = variable->span};
        cleanup_push(builder, drop);
    }
    return store;
}

FlowValue *lower_temporary_start(Builder *builder, const Variable *variable, FlowValue *value, Span span) {
    FlowOperand operand = {value, span};
    if (type_is_linear(variable->type)) return lower_variable_start(builder, variable, operand)->place.base;
    FlowPlace place = declare(builder, variable, operand)->place;
    if (type_needs_drop(variable->type))
        cleanup_push(builder, (Cleanup){.kind = CLEANUP_TEMPORARY, .place = place, .span = span});
    return place.base;
}

static FlowValue *live_flag_of(const Builder *builder, FlowPlace place) {
    if (!flow_is_local(place.base)) return NULL;
    if (!place.field) return state_of(builder, place.base)->is_live;
    bool is_of_this = place.base->kind == FLOW_VARIABLE && place.base->variable->kind == VARIABLE_THIS;
    return is_of_this ? map_get(&builder->field_flags, place.field) : NULL;
}

FlowValue *lower_move(Builder *builder, const TypedExpr *expr) {
    const TypedExpr *source = expr->operand;
    if (source->kind != TYPED_VARIABLE && source->kind != TYPED_FIELD) return lower_owned(builder, source);
    FlowPlace place = lower_place(builder, source);
    FlowValue *moved = builder_load(builder, FLOW_MOVE, place, flow_place_type(place), source->span);
    FlowValue *is_live = live_flag_of(builder, place);
    moved->definition->consumes = is_live && moved->type->kind == TYPE_HANDLE;
    if (is_live) builder_set_flag(builder, is_live, false, expr->span);
    return cleanup_own(builder, moved, expr->span);
}

static void store_linear(Builder *builder, FlowPlace place, FlowOperand value, Span span) {
    FlowValue *is_live = live_flag_of(builder, place);
    builder_drop(builder, place, is_live, DROP_OVERWRITE, span);
    builder_store(builder, FLOW_STORE, place, value, span);
    if (is_live) builder_set_flag(builder, is_live, true, span);
}

// A handle or string that is being initialized may have been assigned already, by a method that ran too early.
static bool is_first_value(const TypedExpr *expr) {
    const Type *type = expr->assignment.target->type;
    return expr->kind == TYPED_INITIALIZE && (type->kind == TYPE_OBJECT || !type_needs_drop(type));
}

// Other code can look at a place while its old value is dropped, so the new value goes in first: that is FLOW_REPLACE.
// A place with a flag is the function's own, and the check of loans sees to it that nothing borrows it just then. To
// overwrite a resource anywhere else is an error, which the check of leaks finds by the drop.
static void store(Builder *builder, const TypedExpr *expr, FlowPlace place, FlowValue *value) {
    FlowOperand operand = {cleanup_take(builder, value), expr->assignment.value->span};
    if (live_flag_of(builder, place) || type_must_be_consumed(flow_place_type(place)))
        store_linear(builder, place, operand, expr->span);
    else
        builder_store(builder, is_first_value(expr) ? FLOW_STORE : FLOW_REPLACE, place, operand, expr->span);
}

static bool is_borrow_field(const TypedExpr *target) {
    return target->kind == TYPED_FIELD && field_borrows_value(target->field.field);
}

static FlowValue *lower_borrow_assignment(Builder *builder, const TypedExpr *expr) {
    const TypedExpr *source = expr->assignment.value;
    FlowOperand lent = {lower_reference(builder, source), source->span};
    builder_store(builder, FLOW_STORE, lower_place(builder, expr->assignment.target), lent, expr->span);
    return lent.value;
}

static bool is_local_variable(const TypedExpr *expr) {
    return expr->kind == TYPED_VARIABLE && expr->variable->kind != VARIABLE_GLOBAL;
}

FlowValue *lower_assignment(Builder *builder, const TypedExpr *expr, bool wants_result) {
    const TypedExpr *target = expr->assignment.target;
    if (is_borrow_field(target)) return lower_borrow_assignment(builder, expr);
    FlowValue *appended = lower_self_append(builder, expr);
    if (appended) return appended;

    Cleanup *mark = builder->cleanups;
    FlowValue *value = lower_owned(builder, expr->assignment.value);
    if (type_is_counted(value->type)) value = value_detach(builder, value, mark, expr->span);
    Cleanup *middle = builder->cleanups;
    FlowPlace place = lower_place(builder, target);
    if (type_is_primitive(value->type)) cleanup_first_operand_first(builder, mark, middle);
    FlowValue *result = NULL;
    // Dropping the old value may free the place, so the result is not read back from anything but a variable.
    bool reads_back = is_local_variable(target) || type_is_linear(target->type);
    if (wants_result && !reads_back) {
        FlowOp op = type_is_counted(value->type) || type_is_inline(value->type) ? FLOW_COPY : FLOW_READ;
        result = cleanup_own(builder, builder_load(builder, op, place_of(value), target->type, expr->span), expr->span);
    }
    store(builder, expr, place, value);
    cleanup_pop_to(builder, mark, result);
    return wants_result && reads_back ? value_borrow(builder, place, expr->span) : result;
}

// Leaves the temporaries that the target may lie in to the caller.
static FlowValue *update(Builder *builder, const TypedExpr *expr, FlowPlace *updated_place) {
    Cleanup *mark = builder->cleanups;
    const TypedExpr *target = expr->assignment.target;
    const TypedExpr *amount = expr->assignment.value;
    FlowValue *right = lower_value(builder, amount);
    Cleanup *middle = builder->cleanups;
    FlowPlace place = lower_place(builder, target);
    cleanup_first_operand_first(builder, mark, middle);
    FlowValue *old = builder_load(builder, FLOW_READ, place, target->type, target->span);

    FlowInstr *operation = flow_new_instr(builder->arena, FLOW_BINARY, expr->span, 2);
    operation->operator= expr->assignment.operator;
    operation->operands[0] = (FlowOperand){builder_convert(builder, old, amount->type, target->span), target->span};
    operation->operands[1] = (FlowOperand){right, amount->span};
    builder_add_result(builder, operation, amount->type);
    FlowValue *updated = builder_convert(builder, builder_append(builder, operation)->result, target->type, expr->span);

    builder_store(builder, FLOW_REPLACE, place, (FlowOperand){updated, expr->span}, expr->span);
    *updated_place = place;
    return expr->assignment.result == UPDATE_GIVES_OLD_VALUE ? old : updated;
}

FlowValue *lower_update(Builder *builder, const TypedExpr *expr) {
    Cleanup *mark = builder->cleanups;
    FlowPlace place;
    FlowValue *result = update(builder, expr, &place);
    cleanup_pop_to(builder, mark, NULL);
    bool reads_back = expr->assignment.result == UPDATE_GIVES_TARGET && is_local_variable(expr->assignment.target);
    return reads_back ? value_borrow(builder, place, expr->span) : result;
}

FlowPlace lower_assigned_place(Builder *builder, const TypedExpr *expr) {
    FlowPlace place;
    if (expr->kind == TYPED_UPDATE) {
        update(builder, expr, &place);
        return place;
    }
    FlowValue *value = lower_owned(builder, expr->assignment.value);
    place = lower_place(builder, expr->assignment.target);
    // Dropping the old value may free the place, so it ends with the temporaries.
    if (type_needs_drop(value->type) && !type_is_linear(value->type))
        cleanup_own(builder, builder_load(builder, FLOW_COPY, place, flow_place_type(place), expr->span), expr->span);
    store(builder, expr, place, value);
    return place;
}
