#include "check/expression/place.h"
#include "check/expression/index.h"
#include "check/stock.h"

// Whether evaluating a place again has no effect and gives the same place.
static bool is_repeatable(const TypedExpr *place) {
    while (place->kind == TYPED_FIELD || place->kind == TYPED_DEREFERENCE)
        place = place->kind == TYPED_FIELD ? place->field.object : place->operand;
    return place->kind == TYPED_VARIABLE;
}

// An assignment and a conditional are values until something needs them as places.
static TypedExpr *as_place(Body *body, TypedExpr *expr) {
    if (expr->kind == TYPED_CALL) {
        call_for_writing(body, expr);
    } else if (expr->kind == TYPED_CONDITIONAL && !expr->is_place) {
        expr->is_place = true;
        expr->conditional.then = as_place(body, expr->conditional.then);
        expr->conditional.otherwise = as_place(body, expr->conditional.otherwise);
    } else if (expr->kind == TYPED_ASSIGN || expr->kind == TYPED_UPDATE || expr->kind == TYPED_INITIALIZE) {
        TypedExpr *target = expr->assignment.target;
        if (is_repeatable(target))
            return build_sequence(body->checker, TYPED_LIST(body->checker, expr, target), expr->span);
        expr->is_place = true;
    }
    return expr;
}

TypedExpr *operand_target(Body *body, Operand operand) {
    return operand.is_assignable ? as_place(body, operand.expr) : operand.expr;
}

static bool is_capture(const TypedExpr *place, const void *unused) {
    (void)unused;
    return place->kind == TYPED_FIELD && place->field.field->owner->kind == CLASS_CLOSURE;
}

bool place_is_capture(const TypedExpr *place) {
    return is_capture(place, NULL);
}

static bool is_local_variable(const TypedExpr *place, const void *unused) {
    (void)unused;
    return place->kind == TYPED_VARIABLE && place->variable->kind != VARIABLE_GLOBAL;
}

static bool is_stored_elsewhere(const TypedExpr *place, const void *unused) {
    return !is_local_variable(place, unused);
}

static void check_stock_choice(Body *body, Operand target) {
    const TypedExpr *place = target.expr;
    if (place->kind == TYPED_CONDITIONAL && type_is_primitive(place->type) &&
        place_find(place, is_local_variable, NULL) && place_find(place, is_stored_elsewhere, NULL))
        stock_check(body->checker, LIBERTY_MIXED_CHOICE, target.span);
}

// Whether the place is const because the object that it lies in is.
static bool lies_in_const_object(const TypedExpr *place) {
    if (place->kind == TYPED_FIELD) return type_referent(place->field.object->type)->is_const;
    return place->kind == TYPED_CALL && place->call.receiver && place->call.receiver->type->is_const;
}

static void report_const(Body *body, Operand operand) {
    const char *text = source_text(body->checker->session->sources, operand.span, body->checker->arena);
    TypeKind kind = operand.type->kind;
    Diagnostic *error = NULL;
    if (lies_in_const_object(operand.expr))
        error = body_error(body, CODE_CONST_OBJECT, operand.span, "cannot change '%s', a part of a const object", text);
    else if (kind == TYPE_HANDLE || kind == TYPE_REGION_HANDLE)
        error = body_error(body, CODE_CONST_HANDLE, operand.span, "cannot rebind '%s', a const handle", text);
    else
        error = body_error(body, type_has_members(operand.type) ? CODE_CONST_OBJECT : CODE_NOT_ASSIGNABLE, operand.span,
                           "cannot change '%s', which is a '%s'", text, body_spell(body, operand.type));
    const Variable *variable = operand.expr->kind == TYPED_VARIABLE ? operand.expr->variable : NULL;
    if (variable && variable->name) note_declaration(body->checker, error, variable->span, variable->name->text);
}

bool operand_may_be_assigned(Body *body, Operand operand) {
    if (operand_failed(operand)) return false;
    check_stock_choice(body, operand);
    const TypedExpr *capture = operand.is_assignable ? place_find(operand.expr, is_capture, NULL) : NULL;
    if (capture)
        body_error(body, CODE_NOT_ASSIGNABLE, capture->span, "cannot assign to '%s', which is captured by value",
                   capture->field.field->name->text);
    else if (operand.type->is_const)
        report_const(body, operand);
    else if (!operand.is_assignable)
        body_error(body, CODE_NOT_ASSIGNABLE, operand.span, "cannot assign to %s",
                   operand_is_constant(operand) ? "a constant" : "a temporary value");
    else
        return true;
    return false;
}
