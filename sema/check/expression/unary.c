#include "check/expression/unary.h"

#include "check/call/call.h"
#include "check/expression/arithmetic.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/expression/place.h"
#include "check/expression/region.h"
#include "check/leniency.h"
#include "check/stock.h"

static const char *const unary_methods[AST_OP_COUNT] = {
    [AST_OP_NEGATE] = "opNeg",           [AST_OP_COMPLEMENT] = "opCom",         [AST_OP_PRE_INCREMENT] = "opPreInc",
    [AST_OP_PRE_DECREMENT] = "opPreDec", [AST_OP_POST_INCREMENT] = "opPostInc", [AST_OP_POST_DECREMENT] = "opPostDec",
};

static Operand report_operand(Body *body, AstOperator op, Operand operand, Span span) {
    if (operand_may_lack_operations(operand)) return operand_error(body, span);
    Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, span, "'%s' does not apply to %s",
                                   ast_operator_spelling(op), operand_describe(body, operand));
    if (unary_methods[op] && type_has_members(operand.type) && operand.type->class->kind == CLASS_SCRIPT)
        diagnostic_hint(error, "declare the method '%s()'", unary_methods[op]);
    return operand_error(body, span);
}

static bool has_handles(const Type *type) {
    if (type_is_counted(type)) return class_info(type->class)->handles != HANDLES_NONE;
    return type->kind == TYPE_NULL || type_acts_as_handle(type);
}

Operand apply_handle_of(Body *body, Operand operand, Span span) {
    bool is_function =
        operand.kind == OPERAND_FUNCTIONS || operand.kind == OPERAND_METHODS || operand.kind == OPERAND_LAMBDA;
    if (!is_function && operand.kind != OPERAND_PROPERTY) operand = operand_value(body, operand);
    if (operand_failed(operand)) return operand;
    if (operand.is_handle) return operand_fail(body, CODE_INVALID_EXPRESSION, span, "this is a handle already");
    if (type_is_linear(operand.type))
        return operand_fail(body, CODE_RESOURCE_ALIAS, span, "%s is a resource, and has no handle",
                            operand_describe(body, operand));
    if (!is_function && !has_handles(operand.type))
        return operand_fail(body, CODE_INVALID_EXPRESSION, span, "%s cannot have a handle",
                            operand_describe(body, operand));
    if (operand.type->kind == TYPE_OBJECT) {
        if (operand.kind == OPERAND_VALUE) operand.expr = build_handle(body->checker, operand.expr);
        operand.type = type_handle_to(body->checker->types, operand.type);
        operand.is_assignable = false;
    }
    operand.is_handle = true;
    return operand;
}

static TypedExpr *operate(Body *body, Operator operation, TypedExpr *operand, const Type *type, Span span) {
    operand = build_convert(body->checker, operand, type);
    if (operand->kind != TYPED_CONSTANT) return build_operation(body->checker, operation, operand, NULL, span);
    return build_constant(body->checker, type, constant_unary(operation, type, operand->constant), span);
}

// `-` and `+` make an integer signed, and `~` makes it unsigned, at its own width. The first two keep an enum.
static Operand apply_to_number(Body *body, AstOperator op, Operand operand, Span span) {
    const Type *type = operand.type->unqualified;
    if (type_is_real(type) && op == AST_OP_COMPLEMENT) return report_operand(body, op, operand, span);
    const Type *computed =
        type_is_real(type) ? type : number_integer(body, constant_bit_count(type), op != AST_OP_COMPLEMENT);
    if (op == AST_OP_COMPLEMENT)
        return operand_of(body, operate(body, OPERATOR_COMPLEMENT, operand.expr, computed, span));
    TypedExpr *result =
        op == AST_OP_NEGATE ? operate(body, OPERATOR_NEGATE, operand.expr, computed, span) : operand.expr;
    return operand_of(body, build_convert(body->checker, result, type->kind == TYPE_ENUM ? type : computed));
}

static Operand apply_step(Body *body, AstOperator op, Operand operand, Span span) {
    Checker *checker = body->checker;
    if (!operand_may_be_assigned(body, operand)) return operand_error(body, span);
    const Type *type = type_is_real(operand.type) ? operand.type : number_promoted(body, operand.type);
    TypedExpr *one = build_convert(checker, build_integer(checker, TYPE_INT32, 1, span), type);
    bool adds = op == AST_OP_PRE_INCREMENT || op == AST_OP_POST_INCREMENT;
    TypedExpr *step =
        build_update(checker, adds ? OPERATOR_ADD : OPERATOR_SUBTRACT, operand_target(body, operand), one, span);
    bool is_postfix = op == AST_OP_POST_INCREMENT || op == AST_OP_POST_DECREMENT;
    step->assignment.result = is_postfix ? UPDATE_GIVES_OLD_VALUE : UPDATE_GIVES_NEW_VALUE;
    return operand_of(body, step);
}

// No default argument applies to an operator.
static uint32_t count_without_parameters(const Functions *methods) {
    uint32_t count = 0;
    for (uint32_t i = 0; methods && i < methods->count; i++) count += methods->items[i]->parameters.count == 0;
    return count;
}

static Operand apply_arithmetic(Body *body, AstOperator op, Operand operand, Span span) {
    bool is_step = op >= AST_OP_PRE_INCREMENT;
    if (is_step && operand.kind == OPERAND_PROPERTY && !type_has_members(operand.type)) {
        Diagnostic *error =
            body_error(body, CODE_PROPERTY, span, "'%s' does not apply to a property", ast_operator_spelling(op));
        diagnostic_hint(error, "write '%c= 1'", ast_operator_spelling(op)[0]);
        return operand_error(body, span);
    }
    operand = operand_value(body, operand);
    if (operand_failed(operand)) return operand;
    if (type_is_number(operand.type))
        return is_step ? apply_step(body, op, operand, span) : apply_to_number(body, op, operand, span);
    const Functions *methods = unary_methods[op] ? methods_named(body, operand.type, unary_methods[op]) : NULL;
    uint32_t count = count_without_parameters(methods);
    if (count == 0) return report_operand(body, op, operand, span);
    if (count > 1 && !type_referent(operand.type)->is_const && !class_doubts(operand.type->class, DOUBT_FORM))
        stock_check(body->checker, LIBERTY_UNARY_OVERLOADED_ON_CONST, span);
    return call_overloads(body, methods, operand_object(body, operand), (Arguments){0}, span);
}

static Operand apply_not(Body *body, Operand operand, Span span) {
    operand = operand_condition(body, operand);
    if (operand_failed(operand)) return operand;
    TypedExpr *negation = build_not(body->checker, operand.expr);
    negation->span = span;
    return operand_of(body, negation);
}

Operand check_unary(Body *body, const AstExpr *syntax) {
    AstOperator op = syntax->unary.op;
    Operand operand = check_operand(body, syntax->unary.operand);
    switch (op) {
    case AST_OP_NOT: return apply_not(body, operand, syntax->span);
    case AST_OP_HANDLE_OF: return apply_handle_of(body, operand, syntax->span);
    case AST_OP_MOVE: return apply_move(body, operand_value(body, operand), syntax->span);
    case AST_OP_READ:
    case AST_OP_WRITE: return apply_capability(body, op == AST_OP_WRITE, operand_value(body, operand), syntax->span);
    default: return apply_arithmetic(body, op, operand, syntax->span);
    }
}
