// The arms of a conditional get one type: of the two conversions between them, the cheaper is made.
#include "check/expression/conditional.h"

#include "check/conversion/conversion.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/place.h"
#include "check/stock.h"

// The type that `other` would have to convert to for the two to meet at this arm's.
static const Type *meeting_type(Body *body, Operand arm, Operand other) {
    const Type *type = arm.type;
    if (type->kind == TYPE_VALUE) return body_with_const(body, type, true);
    if (!type_is_counted(type)) return type;
    const Type *object = type_referent(type);
    if (type_is_counted(other.type) && type_referent(other.type)->is_const)
        object = body_with_const(body, object, true);
    return class_info(type->class)->handles == HANDLES_NONE ? object : type_handle_to(body->checker->types, object);
}

static Conversion conversion_to_arm(Body *body, Operand arm, Operand other) {
    if (arm.kind != OPERAND_VALUE || arm.type->kind == TYPE_NULL || arm.type->kind == TYPE_VOID) return (Conversion){0};
    return conversion_find(body, other, meeting_type(body, arm, other), CONVERT_IMPLICIT);
}

static void meet_at(Body *body, Operand *arm, Operand *other, Conversion conversion) {
    const Type *type = meeting_type(body, *arm, *other);
    if (other->type->kind == TYPE_NULL && arm->type->kind == TYPE_OBJECT && arm->expr->kind != TYPED_NEW)
        stock_check(body->checker, LIBERTY_NULL_OR_OBJECT, arm->span);
    bool is_handle = other->is_handle;
    conversion.mode |= CONVERT_EXPLICIT;
    *other = conversion_apply(body, *other, type, conversion);
    other->is_handle = is_handle;
    if (type_is_counted(type)) *arm = convert(body, *arm, type, CONVERT_IMPLICIT);
}

static bool unify(Body *body, Operand *then, Operand *otherwise, Span span) {
    bool are_values = then->kind == OPERAND_VALUE && otherwise->kind == OPERAND_VALUE;
    bool is_same = are_values && type_referent(then->type)->unqualified == type_referent(otherwise->type)->unqualified;
    if (is_same && !type_is_counted(then->type) && then->type->kind == otherwise->type->kind) return true;
    Conversion to_then = conversion_to_arm(body, *then, *otherwise);
    Conversion to_otherwise = conversion_to_arm(body, *otherwise, *then);
    bool is_tie = to_then.kind && to_otherwise.kind && to_then.cost == to_otherwise.cost && !is_same;
    if (is_tie || (!to_then.kind && !to_otherwise.kind)) {
        body_error(body, is_tie ? CODE_AMBIGUOUS : CODE_TYPE_MISMATCH, span,
                   is_tie ? "%s and %s convert to each other equally well" : "%s and %s have no common type",
                   operand_describe(body, *then), operand_describe(body, *otherwise));
        return false;
    }
    if (to_then.kind && (!to_otherwise.kind || to_then.cost <= to_otherwise.cost))
        meet_at(body, then, otherwise, to_then);
    else
        meet_at(body, otherwise, then, to_otherwise);
    return !operand_failed(*then) && !operand_failed(*otherwise);
}

// An open arm waits for the other's type, if that can give it one.
static Operand settle(Body *body, Operand arm, Operand other) {
    if (arm.kind == OPERAND_VALUE) return arm;
    if (!conversion_to_arm(body, other, arm).kind) return operand_failed(other) ? other : operand_value(body, arm);
    if (arm.kind == OPERAND_ENUMERATORS) stock_check(body->checker, LIBERTY_SHARED_ENUMERATOR, arm.span);
    if (arm.kind == OPERAND_LAMBDA) stock_check(body->checker, LIBERTY_LAMBDA_OPERAND, arm.span);
    return arm;
}

Operand check_conditional(Body *body, const AstExpr *syntax) {
    Span span = syntax->span;
    TypedExpr *condition = check_condition(body, syntax->conditional.condition);
    Operand then = operand_read(body, check_operand(body, syntax->conditional.if_true));
    Operand otherwise = operand_read(body, check_operand(body, syntax->conditional.if_false));
    then = settle(body, then, otherwise);
    otherwise = settle(body, otherwise, then);
    if (condition->kind == TYPED_ERROR || operand_failed(then) || operand_failed(otherwise) ||
        !unify(body, &then, &otherwise, span))
        return operand_error(body, span);

    // Elsewhere the result must not be a constant, since that would change the sign that arithmetic on it has.
    if (body->wants_constant && condition->kind == TYPED_CONSTANT)
        return condition->constant.integer ? then : otherwise;
    bool is_place = then.is_assignable && otherwise.is_assignable;
    // What is never copied is either referred to in one of two places, or taken over from each arm.
    if (!is_place && type_is_never_copied(then.type)) {
        then = take_value(body, then);
        otherwise = take_value(body, otherwise);
        if (operand_failed(then) || operand_failed(otherwise)) return operand_error(body, span);
    }
    TypedExpr *expr = build_conditional(body->checker, condition, then.expr, otherwise.expr, span);
    if (then.type->kind == TYPE_CAPABILITY && otherwise.type->target->is_const) expr->type = otherwise.type;
    if (type_is_inline(then.type) || is_place)
        expr->type = body_with_const(body, expr->type, is_place && (then.type->is_const || otherwise.type->is_const));
    Operand result = operand_of(body, expr);
    result.is_assignable = is_place;
    result.is_handle = then.is_handle || otherwise.is_handle;
    if (is_place && type_is_never_copied(then.type)) result.expr = operand_target(body, result);
    return result;
}
