#include "check/expression/operator.h"

#include "check/call/call.h"
#include "check/conversion/conversion.h"
#include "check/conversion/user_defined.h"
#include "check/expression/arithmetic.h"
#include "check/expression/expression.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/stock.h"

typedef struct {
    const char *plain, *reversed, *assigning;
} OperatorMethods;

#define METHODS(word) {"op" #word, "op" #word "_r", "op" #word "Assign"}

static const OperatorMethods operator_methods[] = {
    [AST_OP_NONE] = {.assigning = "opAssign"},
    [AST_OP_ADD] = METHODS(Add),
    [AST_OP_SUBTRACT] = METHODS(Sub),
    [AST_OP_MULTIPLY] = METHODS(Mul),
    [AST_OP_DIVIDE] = METHODS(Div),
    [AST_OP_REMAINDER] = METHODS(Mod),
    [AST_OP_POWER] = METHODS(Pow),
    [AST_OP_BIT_AND] = METHODS(And),
    [AST_OP_BIT_OR] = METHODS(Or),
    [AST_OP_BIT_XOR] = METHODS(Xor),
    [AST_OP_SHIFT_LEFT] = METHODS(Shl),
    [AST_OP_SHIFT_RIGHT] = METHODS(Shr),
    [AST_OP_SHIFT_RIGHT_ARITHMETIC] = METHODS(UShr),
};

const char *assignment_method(AstOperator op) {
    return operator_methods[op].assigning;
}

bool try_operator(Body *body, const char *method, Operand receiver, Operand argument, TypeKind result_kind, Span span,
                  Operand *result) {
    const Functions *candidates = receiver.kind == OPERAND_VALUE ? methods_named(body, receiver.type, method) : NULL;
    if (!candidates) return false;
    Overloads overloads = {.candidates = candidates, .receiver = type_referent(receiver.type), .result = result_kind};
    overloads.arguments = (Arguments){&argument, NULL, 1};
    overloads.is_operator = true;
    Choice choice = overload_choose(body, &overloads);
    if (!choice.function || choice.cost >= COST_ASSUMED) return false;
    // A host may lack the library's operators that tie, and then has the one that takes the receiver's own type.
    if (choice.rival && host_doubts(body->checker, DOUBT_LIBRARY_MEMBERS) &&
        function_info(choice.rival)->availability != AVAILABLE &&
        user_conversion_to_class(body, argument.type, receiver.type, false))
        return try_operator(body, method, receiver, convert(body, argument, receiver.type->unqualified, CONVERT_COPIED),
                            result_kind, span, result);
    const Function *function = choice.rival ? overload_resolve(body, &overloads, method, span) : choice.function;
    *result = function ? call_function(body, function, operand_object(body, receiver), overloads.arguments, span)
                       : operand_error(body, span);
    return true;
}

typedef enum { SIDE_NONE, SIDE_LEFT, SIDE_RIGHT } Side;

// Says which operand's method was called.
static Side try_either(Body *body, OperatorMethods methods, Operand left, Operand right, TypeKind result_kind,
                       Span span, Operand *result) {
    if (try_operator(body, methods.plain, left, right, result_kind, span, result)) {
        if (!operand_failed(*result)) result->expr->call.order = ORDER_RECEIVER_FIRST;
        return SIDE_LEFT;
    }
    return try_operator(body, methods.reversed, right, left, result_kind, span, result) ? SIDE_RIGHT : SIDE_NONE;
}

static bool is_equality(AstOperator op) {
    return op == AST_OP_EQUAL || op == AST_OP_NOT_EQUAL || op == AST_OP_IS || op == AST_OP_NOT_IS;
}

static bool is_negated(AstOperator op) {
    return op == AST_OP_NOT_EQUAL || op == AST_OP_NOT_IS;
}

static bool try_equals(Body *body, AstOperator op, Operand left, Operand right, Span span, Operand *result) {
    OperatorMethods methods = {.plain = "opEquals", .reversed = "opEquals"};
    if (!try_either(body, methods, left, right, TYPE_BOOL, span, result)) return false;
    if (!operand_failed(*result))
        *result = operand_of(body, is_negated(op) ? build_not(body->checker, result->expr) : result->expr);
    return true;
}

static bool try_compare(Body *body, AstOperator op, Operand left, Operand right, Span span, Operand *result) {
    OperatorMethods methods = {.plain = "opCmp", .reversed = "opCmp"};
    Side side = try_either(body, methods, left, right, TYPE_INT32, span, result);
    if (!side || operand_failed(*result)) return side != SIDE_NONE;
    TypedExpr *order = result->expr;
    TypedExpr *zero = build_integer(body->checker, TYPE_INT32, 0, span);
    *result = operand_of(body, build_operation(body->checker, operator_of(op), side == SIDE_LEFT ? order : zero,
                                               side == SIDE_LEFT ? zero : order, span));
    return true;
}

static bool try_methods(Body *body, AstOperator op, Operand left, Operand right, Span span, Operand *result) {
    if (op < AST_OP_EQUAL) return try_either(body, operator_methods[op], left, right, TYPE_ERROR, span, result);
    return (is_equality(op) && try_equals(body, op, left, right, span, result)) ||
           try_compare(body, op, left, right, span, result);
}

// An open operand takes the other's type if it can, and must else mean something by itself. As in AngelScript, that
// type does not choose among overloads.
static Operand settle(Body *body, Operand operand, Operand other) {
    if (operand.kind == OPERAND_VALUE) return operand;
    Conversion conversion = {0};
    bool is_overloaded = operand.kind == OPERAND_FUNCTIONS && operand.symbol->functions.count > 1;
    if (other.kind == OPERAND_VALUE && !is_overloaded)
        conversion = conversion_find(body, operand, other.type, CONVERT_IMPLICIT);
    if (conversion.kind == CONVERSION_LAMBDA) stock_check(body->checker, LIBERTY_LAMBDA_OPERAND, operand.span);
    return conversion.kind ? conversion_apply(body, operand, other.type, conversion) : operand_value(body, operand);
}

static bool has_identity(const Type *type) {
    return type_is_counted(type) || type->kind == TYPE_REGION_HANDLE || type->kind == TYPE_NULL;
}

// Makes a pointer comparable with `other`, by a conversion that constructs nothing.
static bool try_common_type(Body *body, Operand *operand, const Type *other) {
    if (other->kind == TYPE_NULL) return false;
    if (type_is_counted(other)) other = type_handle_to(body->checker->types, type_referent(other));
    Conversion conversion = conversion_find(body, *operand, other, CONVERT_ANY_CONST);
    if (conversion.kind == CONVERSION_CONSTRUCTOR || conversion.kind == CONVERSION_ADAPTER) return false;
    // Pointers compare whatever their types, so only a call or the literal needs converting.
    if (conversion.kind == CONVERSION_CAST_METHOD || conversion.kind == CONVERSION_METHOD ||
        (conversion.kind && operand->type->kind == TYPE_NULL))
        *operand = conversion_apply(body, *operand, other, conversion);
    return conversion.kind != CONVERSION_NONE;
}

static bool may_be_related(const Type *first, const Type *second) {
    return type_is_counted(first) && type_is_counted(second) && class_doubts(first->class, DOUBT_BASES) &&
           class_doubts(second->class, DOUBT_BASES);
}

static Operand compare_pointers(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    Checker *checker = body->checker;
    if (left.type->kind == TYPE_NULL && right.type->kind == TYPE_NULL)
        return operand_of(body, build_integer(checker, TYPE_BOOL, !is_negated(op), span));
    if (!try_common_type(body, &right, left.type) && !try_common_type(body, &left, right.type) &&
        !may_be_related(left.type, right.type))
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "%s and %s are unrelated, and cannot be the same object",
                            operand_describe(body, left), operand_describe(body, right));
    if (operand_failed(left) || operand_failed(right)) return operand_error(body, span);
    Operator operation = is_negated(op) ? OPERATOR_NOT_EQUAL : OPERATOR_EQUAL;
    return operand_of(body, build_operation(checker, operation, build_handle(checker, left.expr),
                                            build_handle(checker, right.expr), span));
}

static bool is_written_as_handle(Operand operand) {
    if (operand.type->kind == TYPE_HANDLE && class_info(operand.type->class)->handles == HANDLES_IMPLICIT) return true;
    return operand.is_handle || operand.type->kind == TYPE_NULL;
}

static Operand compare_identity(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    Operand result;
    if (!is_equality(op)) return report_operands(body, op, left, right, span);
    if ((op == AST_OP_EQUAL || op == AST_OP_NOT_EQUAL) &&
        !(is_written_as_handle(left) && is_written_as_handle(right)) &&
        (type_is_counted(left.type) || type_is_counted(right.type)))
        diagnostic_hint(check_warning(body->checker, CODE_CONVERSION, span,
                                      "'%s' compares the handles here, not the objects", ast_operator_spelling(op)),
                        "write '%s'", op == AST_OP_EQUAL ? "is" : "!is");
    if (type_acts_as_handle(left.type) || type_acts_as_handle(right.type))
        return try_equals(body, op, left, right, span, &result) ? result : report_operands(body, op, left, right, span);
    left = settle(body, left, right);
    right = settle(body, right, left);
    if (operand_failed(left) || operand_failed(right)) return operand_error(body, span);
    if (has_identity(left.type) && has_identity(right.type)) return compare_pointers(body, op, left, right, span);
    return operand_fail(body, CODE_TYPE_MISMATCH, span, "only handles have an identity to compare, and this is %s",
                        operand_describe(body, has_identity(left.type) ? right : left));
}

static bool is_identity_operand(Operand operand) {
    return operand.is_handle || (operand.kind == OPERAND_VALUE && operand.type->kind == TYPE_NULL);
}

Operand apply_binary(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    left = operand_read(body, left);
    right = operand_read(body, right);
    if (operand_failed(left) || operand_failed(right)) return operand_error(body, span);
    if (op == AST_OP_IS || op == AST_OP_NOT_IS || is_identity_operand(left) || is_identity_operand(right))
        return compare_identity(body, op, left, right, span);
    Operand result;
    if (try_methods(body, op, left, right, span, &result)) return result;
    if (is_equality(op) && is_written_as_handle(left) && is_written_as_handle(right))
        return compare_identity(body, op, left, right, span);
    if (type_has_members(left.type) && type_has_members(right.type))
        return report_operands(body, op, left, right, span);
    left = settle(body, left, right);
    right = settle(body, right, left);
    return number_binary(body, op, left, right, span);
}

static Operand check_logical(Body *body, const AstExpr *syntax) {
    Checker *checker = body->checker;
    AstOperator op = syntax->binary.op;
    TypedExpr *left = check_condition(body, syntax->binary.left);
    TypedExpr *right = check_condition(body, syntax->binary.right);
    if (left->kind == TYPED_ERROR || right->kind == TYPED_ERROR) return operand_error(body, syntax->span);
    if (left->kind == TYPED_CONSTANT && right->kind == TYPED_CONSTANT) {
        int64_t true_count = left->constant.integer + right->constant.integer;
        bool holds = op == AST_OP_OR ? true_count > 0 : true_count == (op == AST_OP_AND ? 2 : 1);
        return operand_of(body, build_integer(checker, TYPE_BOOL, holds, syntax->span));
    }
    TypedExpr *expr = build_operation(checker, OPERATOR_NOT_EQUAL, left, right, syntax->span);
    if (op != AST_OP_XOR) expr->kind = op == AST_OP_AND ? TYPED_AND : TYPED_OR;
    return operand_of(body, expr);
}

Operand check_binary(Body *body, const AstExpr *syntax) {
    AstOperator op = syntax->binary.op;
    if (op == AST_OP_AND || op == AST_OP_OR || op == AST_OP_XOR) return check_logical(body, syntax);
    Operand left = check_operand(body, syntax->binary.left);
    return apply_binary(body, op, left, check_operand(body, syntax->binary.right), syntax->span);
}
