#include "check/expression/arithmetic.h"

#include <assert.h>

#include "check/conversion/conversion.h"
#include "check/conversion/user_defined.h"
#include "check/expression/place.h"
#include "check/stock.h"

static unsigned conversion_cost(const Type *from, const Type *to) {
    if (type_is_real(from) != type_is_real(to)) return type_is_real(to) ? COST_TO_REAL : COST_TO_INTEGER;
    if (type_is_signed(from) != type_is_signed(to)) return type_is_signed(to) ? COST_TO_SIGNED : COST_TO_UNSIGNED;
    unsigned from_bits = constant_bit_count(from);
    unsigned to_bits = constant_bit_count(to);
    if (from->kind == TYPE_ENUM) return from_bits == to_bits ? COST_ENUM_SAME_SIZE : COST_ENUM_OTHER_SIZE;
    return from_bits < to_bits ? COST_WIDER : COST_NARROWER;
}

bool number_converts(const Type *from, const Type *to, bool is_explicit, unsigned *cost) {
    assert(type_is_primitive(from) && type_is_primitive(to));
    *cost = 0;
    if (from->unqualified == to->unqualified) return true;
    if (!type_is_number(from) || !type_is_number(to) || (to->kind == TYPE_ENUM && !is_explicit)) return false;
    *cost = conversion_cost(from, to);
    return true;
}

// A change of sign that keeps the bits is how masks and colours are written, so it does not count.
static bool changes_constant(Constant value, const Type *from, const Type *to) {
    Constant back = constant_convert(constant_convert(value, from, to), to, from);
    if (type_is_real(from)) return back.real != value.real;
    unsigned bits = constant_bit_count(to);
    if (bits >= constant_bit_count(from)) return false;
    return value.integer >> bits != 0 && value.integer >> (bits - 1) != -1;
}

void number_warn_of_loss(Body *body, const TypedExpr *value, const Type *to) {
    const Type *from = value->type;
    if (!type_is_integer(to) || from->unqualified == to->unqualified) return;
    const char *name = body_spell(body, to->unqualified);
    Diagnostic *warning = NULL;
    if (value->kind == TYPED_CONSTANT && changes_constant(value->constant, from, to))
        warning =
            check_warning(body->checker, CODE_CONVERSION, value->span, "converting to '%s' changes this value", name);
    else if (value->kind != TYPED_CONSTANT && type_is_real(from))
        warning =
            check_warning(body->checker, CODE_CONVERSION, value->span, "converting '%s' to '%s' drops the fraction",
                          body_spell(body, from->unqualified), name);
    if (warning) diagnostic_hint(warning, "if that is meant, write '%s(...)'", name);
}

const Type *number_integer(Body *body, unsigned bit_count, bool is_signed) {
    TypeKind first = is_signed ? TYPE_INT8 : TYPE_UINT8;
    return body_primitive(body, (TypeKind)(first + (unsigned)__builtin_ctz(bit_count / 8)));
}

const Type *number_promoted(Body *body, const Type *type) {
    return number_integer(body, constant_bit_count(type) == 64 ? 64 : 32, type_is_signed(type));
}

Operator operator_of(AstOperator op) {
    _Static_assert(AST_OP_GREATER_EQUAL - AST_OP_ADD == OPERATOR_GREATER_EQUAL, "both list the operators in one order");
    return (Operator)(op - AST_OP_ADD);
}

Operand report_operands(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    if (operand_may_lack_operations(left) || operand_may_lack_operations(right)) return operand_error(body, span);
    Diagnostic *error =
        body_error(body, CODE_TYPE_MISMATCH, span, "'%s' does not apply to %s and %s", ast_operator_spelling(op),
                   operand_describe(body, left), operand_describe(body, right));
    if ((op == AST_OP_EQUAL || op == AST_OP_NOT_EQUAL) && type_is_counted(left.type) && type_is_counted(right.type))
        diagnostic_hint(error, "to compare handles use '%s'; to compare objects, declare 'opEquals' or 'opCmp'",
                        op == AST_OP_EQUAL ? "is" : "!is");
    if ((op == AST_OP_EQUAL || op == AST_OP_NOT_EQUAL) && left.type->kind == TYPE_REGION_HANDLE)
        diagnostic_hint(error, "to compare handles use '%s'", op == AST_OP_EQUAL ? "is" : "!is");
    if ((op == AST_OP_BIT_AND || op == AST_OP_BIT_OR) && left.type->kind == TYPE_BOOL && right.type->kind == TYPE_BOOL)
        diagnostic_hint(error, "for conditions use '%s'", op == AST_OP_BIT_AND ? "&&" : "||");
    return operand_error(body, span);
}

static bool is_shift(AstOperator op) {
    return op >= AST_OP_SHIFT_LEFT && op <= AST_OP_SHIFT_RIGHT_ARITHMETIC;
}

static bool is_bitwise(AstOperator op) {
    return op >= AST_OP_BIT_AND && op <= AST_OP_BIT_XOR;
}

static bool is_comparison(AstOperator op) {
    return op >= AST_OP_EQUAL;
}

// An object takes part as the best number that it converts to, or else in a comparison as the other's type.
static Operand as_primitive(Body *body, AstOperator op, Operand operand, const Type *other) {
    if (!type_has_members(operand.type)) return operand;
    const Type *wanted = body_primitive(body, is_bitwise(op) || is_shift(op) ? TYPE_INT32 : TYPE_DOUBLE);
    const Function *method = user_conversion_to_primitive(body, operand.type, wanted, false);
    if (is_comparison(op) && type_is_primitive(other) && (!method || other->kind == TYPE_BOOL)) {
        wanted = other;
        method = user_conversion_to_primitive(body, operand.type, wanted, false);
    }
    if (!method) method = user_conversion_to_enum(body, operand.type);
    return method ? user_conversion_call(body, operand, method, wanted, false) : operand;
}

static bool is_signed_variable(Operand operand) {
    return type_is_signed(operand.type) && !operand_is_constant(operand);
}

static bool is_float_beside_constant(Operand variable, Operand constant) {
    return variable.type->kind == TYPE_FLOAT && !operand_is_constant(variable) && operand_is_constant(constant);
}

static unsigned common_bit_count(const Type *left, const Type *right) {
    return constant_bit_count(left) == 64 || constant_bit_count(right) == 64 ? 64 : 32;
}

static const Type *arithmetic_type(Body *body, Operand left, Operand right) {
    const Type *first = left.type;
    const Type *second = right.type;
    if (is_float_beside_constant(left, right) || is_float_beside_constant(right, left))
        return body_primitive(body, TYPE_FLOAT);
    if (first->kind == TYPE_DOUBLE || second->kind == TYPE_DOUBLE) return body_primitive(body, TYPE_DOUBLE);
    if (first->kind == TYPE_FLOAT || second->kind == TYPE_FLOAT) return body_primitive(body, TYPE_FLOAT);
    bool is_signed =
        is_signed_variable(left) || is_signed_variable(right) || (type_is_signed(first) && type_is_signed(second));
    return number_integer(body, common_bit_count(first, second), is_signed);
}

// The type that the operator computes in; NULL if it does not apply.
static const Type *operation_type(Body *body, AstOperator op, Operand left, Operand right) {
    const Type *first = left.type;
    const Type *second = right.type;
    if (first->kind == TYPE_BOOL && second->kind == TYPE_BOOL)
        return op == AST_OP_EQUAL || op == AST_OP_NOT_EQUAL ? first->unqualified : NULL;
    if (!type_is_number(first) || !type_is_number(second)) return NULL;
    if (is_shift(op)) return type_is_real(first) ? NULL : number_promoted(body, first);
    if (!is_bitwise(op)) {
        const Type *type = arithmetic_type(body, left, right);
        bool is_real_division = op == AST_OP_DIVIDE && body->checker->options->disable_integer_division;
        return is_real_division && !type_is_real(type) ? body_primitive(body, TYPE_DOUBLE) : type;
    }
    if (type_is_real(first) || type_is_real(second)) return NULL;
    return number_integer(body, common_bit_count(first, second), type_is_signed(first));
}

static TypedExpr *right_operand(Body *body, AstOperator op, const Type *left, TypedExpr *right, const Type *type) {
    if (is_shift(op)) right = build_convert(body->checker, right, body_primitive(body, TYPE_UINT32));
    if (op == AST_OP_POWER && left->kind == TYPE_DOUBLE && !type_is_real(right->type))
        right = build_convert(body->checker, right, body_primitive(body, TYPE_INT32));
    return build_convert(body->checker, right, type);
}

static bool is_zero_divisor(AstOperator op, const TypedExpr *divisor) {
    if ((op != AST_OP_DIVIDE && op != AST_OP_REMAINDER) || divisor->kind != TYPED_CONSTANT) return false;

    return type_is_real(divisor->type) ? divisor->constant.real == 0 : divisor->constant.integer == 0;
}

static bool may_change_sign(Operand operand, const Type *type) {
    if (type_is_signed(operand.type) || constant_bit_count(operand.type) != constant_bit_count(type)) return false;
    return !operand_is_constant(operand) || constant_convert(operand.expr->constant, operand.type, type).integer < 0;
}

static void warn_of_signs(Body *body, Operand left, Operand right, const Type *type, Span span) {
    if (!type_is_signed(type) || (!may_change_sign(left, type) && !may_change_sign(right, type))) return;
    const char *name = body_spell(body, type);
    Diagnostic *warning =
        check_warning(body->checker, CODE_SIGN_COMPARE, span, "comparing '%s' with '%s' reads both as '%s'",
                      body_spell(body, left.type->unqualified), body_spell(body, right.type->unqualified), name);
    diagnostic_hint(warning, "give both one type, or convert with '%s(...)'", name);
}

static Operand fold(Body *body, TypedExpr *operation) {
    const TypedExpr *left = operation->operation.left;
    const TypedExpr *right = operation->operation.right;
    if (left->kind != TYPED_CONSTANT || right->kind != TYPED_CONSTANT) return operand_of(body, operation);
    Constant value = {0};
    FoldResult outcome =
        constant_binary(operation->operation.operator, left->type, left->constant, right->constant, &value);
    if (outcome == FOLD_POWER_OVERFLOW)
        return operand_fail(body, CODE_CONSTANT, operation->span, "this power overflows '%s'",
                            body_spell(body, left->type));
    // AngelScript folds the least integer over -1 to zero.
    if (outcome != FOLD_DONE) value = (Constant){0};
    TypedExpr *result = build_constant(body->checker, operation->type, value, operation->span);
    // It also folds an unsigned difference below zero to a signed one.
    if (operation->operation.operator== OPERATOR_SUBTRACT && type_is_integer(left->type) &&
        !type_is_signed(left->type) && (uint64_t)left->constant.integer < (uint64_t)right->constant.integer)
        result = build_convert(body->checker, result, number_integer(body, constant_bit_count(left->type), true));
    return operand_of(body, result);
}

// The right operand in the type of the operation, which is how the left one is wanted too.
static Operand prepare(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    Operand number = as_primitive(body, op, right, left.type);
    if (operand_failed(left) || operand_failed(number)) return operand_error(body, span);
    const Type *type = operation_type(body, op, left, number);
    if (!type) return report_operands(body, op, left, right, span);
    if (is_comparison(op)) warn_of_signs(body, left, number, type, span);
    TypedExpr *converted = right_operand(body, op, left.type, number.expr, type);
    if (is_zero_divisor(op, converted) && !operand_is_unknown(body, right))
        return operand_fail(body, CODE_CONSTANT, span, "division by zero");
    return operand_of(body, converted);
}

Operand number_binary(Body *body, AstOperator op, Operand left, Operand right, Span span) {
    bool was_object = type_has_members(left.type);
    left = as_primitive(body, op, left, right.type);
    if (is_shift(op) && was_object && type_is_primitive(left.type))
        stock_check(body->checker, LIBERTY_SHIFTED_OBJECT, left.span);
    right = prepare(body, op, left, right, span);
    if (operand_failed(right)) return right;
    TypedExpr *first = build_convert(body->checker, left.expr, right.type);
    return fold(body, build_operation(body->checker, operator_of(op), first, right.expr, span));
}

Operand number_update(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    value = prepare(body, op, target, value, span);
    if (operand_failed(value)) return value;
    if (target.type->kind == TYPE_ENUM) {
        const char *name = body_spell(body, target.type);
        Diagnostic *error =
            body_error(body, CODE_TYPE_MISMATCH, span, "'%s=' gives '%s', which does not convert to '%s'",
                       ast_operator_spelling(op), body_spell(body, value.type), name);
        diagnostic_hint(error, "write 'x = %s(x %s y)'", name, ast_operator_spelling(op));
        return operand_error(body, span);
    }
    TypedExpr *place = operand_target(body, target);
    return operand_place(body, build_update(body->checker, operator_of(op), place, value.expr, span));
}
