// Literals, the dispatch to the other kinds of expression, and the finishing of operands.
#include "check/expression/expression.h"

#include "check/call/call.h"
#include "check/conversion/cast.h"
#include "check/conversion/conversion.h"
#include "check/expression/assignment.h"
#include "check/expression/closure.h"
#include "check/expression/conditional.h"
#include "check/expression/index.h"
#include "check/expression/lambda.h"
#include "check/expression/name.h"
#include "check/expression/operator.h"
#include "check/expression/property.h"
#include "check/expression/region.h"
#include "check/expression/unary.h"
#include "check/leniency.h"
#include "check/managed/managed.h"
#include "check/names/resolve.h"
#include "check/object/init_list.h"

static TypeKind integer_literal_kind(uint64_t value, bool is_unsigned) {
    if (is_unsigned) return value <= UINT32_MAX ? TYPE_UINT32 : TYPE_UINT64;
    if (value <= INT32_MAX) return TYPE_INT32;
    return value <= INT64_MAX ? TYPE_INT64 : TYPE_UINT64;
}

static TypedExpr *literal(Body *body, const AstExpr *syntax) {
    Checker *checker = body->checker;
    Span span = syntax->span;
    switch (syntax->kind) {
    case AST_EXPR_INTEGER: {
        TypeKind kind = integer_literal_kind(syntax->integer.value, syntax->integer.is_unsigned);
        return build_integer(checker, kind, (int64_t)syntax->integer.value, span);
    }
    case AST_EXPR_REAL: {
        const Type *type = body_primitive(body, syntax->real.is_float ? TYPE_FLOAT : TYPE_DOUBLE);
        return build_constant(checker, type, (Constant){.real = syntax->real.value}, span);
    }
    case AST_EXPR_BOOL: return build_integer(checker, TYPE_BOOL, syntax->boolean, span);
    case AST_EXPR_STRING: return build_string(checker, syntax->string.bytes, syntax->string.length, span);
    default: return build_zero(checker, body_primitive(body, TYPE_NULL), span);
    }
}

static Operand check_literal(Body *body, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_STRING && !require_string_factory(body->checker, syntax->span))
        return operand_error(body, syntax->span);
    TypedExpr *expr = literal(body, syntax);
    expr->is_literal = true;
    return operand_of(body, expr);
}

static Operand check_match(Body *body, const AstExpr *syntax) {
    Operand operand = check_value(body, syntax->cast.operand);
    const Type *type = resolve_type(body->checker, &body->scope, syntax->cast.type);
    if (operand_failed(operand) || type->kind == TYPE_ERROR) return operand_error(body, syntax->span);
    return operand_of(body, managed_match(body->checker, operand.expr, type, syntax->span));
}

static Operand refuse_tuple(Body *body, const AstExpr *syntax) {
    return operand_fail(body, CODE_INVALID_EXPRESSION, syntax->span,
                        "a tuple can only be returned, from a function that has one as its result");
}

Operand check_operand(Body *body, const AstExpr *syntax) {
    switch (syntax->kind) {
    case AST_EXPR_INTEGER:
    case AST_EXPR_REAL:
    case AST_EXPR_BOOL:
    case AST_EXPR_STRING:
    case AST_EXPR_NULL: return check_literal(body, syntax);
    case AST_EXPR_VOID: return operand_open(body, OPERAND_DISCARD, syntax->span);
    case AST_EXPR_NAME: return check_name_operand(body, syntax, NAME_READ);
    case AST_EXPR_MEMBER: return check_member(body, syntax, NAME_READ);
    case AST_EXPR_CALL: return check_call(body, syntax);
    case AST_EXPR_INDEX: return check_index(body, syntax);
    case AST_EXPR_TYPED_NULL: return check_typed_null(body, syntax);
    case AST_EXPR_CONSTRUCT: return check_construct(body, syntax);
    case AST_EXPR_CAST: return check_cast(body, syntax);
    case AST_EXPR_MATCH: return check_match(body, syntax);
    case AST_EXPR_UNARY: return check_unary(body, syntax);
    case AST_EXPR_BINARY: return check_binary(body, syntax);
    case AST_EXPR_ASSIGN: return check_assignment(body, syntax);
    case AST_EXPR_CONDITIONAL: return check_conditional(body, syntax);
    case AST_EXPR_LIST: return check_list(body, syntax);
    case AST_EXPR_LAMBDA: return check_lambda(body, syntax);
    case AST_EXPR_TUPLE: return refuse_tuple(body, syntax);
    case AST_EXPR_ERROR: break;
    }
    return operand_error(body, syntax->span);
}

Operand operand_read(Body *body, Operand operand) {
    return operand.kind == OPERAND_PROPERTY ? property_read(body, operand) : operand;
}

static Operand refuse_enumerators(Body *body, Operand operand) {
    const Symbol *symbol = operand.symbol;
    const char *name = symbol->name->text;
    const char *first = symbol->enumerators.items[0]->owner->name->text;
    Diagnostic *error = body_error(body, CODE_AMBIGUOUS, operand.span, "'%s' is a value of both '%s' and '%s'", name,
                                   first, symbol->enumerators.items[1]->owner->name->text);
    diagnostic_hint(error, "name the enum, as in '%s::%s'", first, name);
    return operand_error(body, operand.span);
}

static Operand refuse_open(Body *body, Operand operand, const char *problem, const char *hint) {
    Diagnostic *error =
        body_error(body, CODE_INVALID_EXPRESSION, operand.span, "%s %s", operand_describe(body, operand), problem);
    diagnostic_hint(error, "%s", hint);
    return operand_error(body, operand.span);
}

Operand operand_value(Body *body, Operand operand) {
    switch (operand.kind) {
    case OPERAND_VALUE: return operand;
    case OPERAND_PROPERTY: return property_read(body, operand);
    case OPERAND_FUNCTIONS: return function_as_value(body, operand);
    case OPERAND_ENUMERATORS: return refuse_enumerators(body, operand);
    case OPERAND_METHODS:
        return refuse_open(body, operand, "is not a value", "call it, or make a delegate: 'Funcdef(object.method)'");
    case OPERAND_LAMBDA:
        return refuse_open(body, operand, "has no type here", "give it to a function handle, or write 'Funcdef(...)'");
    case OPERAND_LIST: return refuse_open(body, operand, "has no type here", "name one, as in 'array<int> = {1, 2}'");
    case OPERAND_TYPE: return refuse_open(body, operand, "is a type, not a value", "add '()' to make a value of it");
    case OPERAND_DISCARD: break;
    }
    return refuse_open(body, operand, "is not a value", "it can only be the argument for an '&out' parameter");
}

Operand check_value(Body *body, const AstExpr *syntax) {
    return operand_value(body, check_operand(body, syntax));
}

Operand operand_object(Body *body, Operand operand) {
    if (operand.type->kind != TYPE_HANDLE) return operand;
    Operand object = operand_place(body, build_object(body->checker, operand.expr));
    object.is_temporary = operand.is_temporary;
    return object;
}

// A class's conversion to bool counts only if it is a value type, unless the engine says otherwise.
static Conversion conversion_to_condition(Body *body, Operand operand) {
    const Type *type = operand.type;
    const Type *bool_type = body->checker->bool_type;
    if (body->checker->options->bool_conversion_mode == 1)
        return conversion_find(body, operand, bool_type, CONVERT_EXPLICIT);
    if (type_is_counted(type) && !class_doubts(type->class, DOUBT_VALUE_TYPE)) return (Conversion){0};
    return conversion_find(body, operand, bool_type, CONVERT_IMPLICIT);
}

static const char *condition_hint(const Type *type) {
    if (type->kind == TYPE_HANDLE) return "to test a handle, add '!is null'";
    return type_is_number(type) ? "to test a number, add '!= 0'" : NULL;
}

Operand operand_condition(Body *body, Operand operand) {
    Checker *checker = body->checker;
    operand = operand_value(body, operand);
    if (operand.type->kind == TYPE_BOOL || operand_failed(operand)) return operand_of(body, operand.expr);
    if (operand.type->kind == TYPE_REGION_HANDLE) {
        TypedExpr *test = build_is_null(checker, operand.expr);
        test->operation.operator= OPERATOR_NOT_EQUAL;
        return operand_of(body, test);
    }
    Conversion conversion = conversion_to_condition(body, operand);
    if (conversion.kind) return conversion_apply(body, operand, checker->bool_type, conversion);
    Diagnostic *error = body_error(body, CODE_TYPE_MISMATCH, operand.span, "a condition must be a 'bool', not %s",
                                   operand_describe(body, operand));
    const char *hint = condition_hint(operand.type);
    if (hint) diagnostic_hint(error, "%s", hint);
    return operand_error(body, operand.span);
}

TypedExpr *check_condition(Body *body, const AstExpr *syntax) {
    return operand_condition(body, check_operand(body, syntax)).expr;
}

TypedExpr *check_effect(Body *body, const AstExpr *syntax) {
    Operand operand = check_operand(body, syntax);
    if (operand.kind == OPERAND_DISCARD) return build_sequence(body->checker, (TypedExprs){0}, syntax->span);
    if (operand.kind == OPERAND_FUNCTIONS || operand.kind == OPERAND_METHODS)
        return refuse_open(body, operand, "is named but not called", "add '()' to call it").expr;
    TypedExpr *expr = operand_value(body, operand).expr;
    if (expr->kind == TYPED_CALL && expr->type->kind != TYPE_VOID && function_info(expr->call.function)->is_nodiscard)
        check_warning(body->checker, CODE_UNUSED_RESULT, expr->span, "the result of '%s' is not used",
                      expr->call.function->name->text);
    return expr;
}
