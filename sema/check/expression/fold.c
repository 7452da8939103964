// Arithmetic on constants, with the results that the same operations have at run time.
#include <math.h>

#include "haft/constant.h"

unsigned constant_bit_count(const Type *type) {
    switch (type->kind == TYPE_ENUM ? type->target->kind : type->kind) {
    case TYPE_BOOL:
    case TYPE_INT8:
    case TYPE_UINT8: return 8;
    case TYPE_INT16:
    case TYPE_UINT16: return 16;
    case TYPE_INT32:
    case TYPE_UINT32:
    case TYPE_FLOAT: return 32;
    default: return 64;
    }
}

static uint64_t zero_extend(uint64_t bits, unsigned width) {
    return width == 64 ? bits : bits & ((UINT64_C(1) << width) - 1);
}

static uint64_t sign_extend(uint64_t bits, unsigned width) {
    uint64_t sign = UINT64_C(1) << (width - 1);
    return (zero_extend(bits, width) ^ sign) - sign;
}

static Constant wrapped(uint64_t bits, const Type *type) {
    unsigned width = constant_bit_count(type);
    return (Constant){.integer = (int64_t)(type_is_signed(type) ? sign_extend(bits, width) : zero_extend(bits, width))};
}

static Constant rounded(double value, const Type *type) {
    return (Constant){.real = type->kind == TYPE_FLOAT ? (double)(float)value : value};
}

// Goes through the signed type of 32 or 64 bits, whose least value stands for everything out of range. An unsigned type
// of that width also keeps the upper half of its own range.
static Constant truncated(double value, const Type *type) {
    bool is_wide = constant_bit_count(type) == 64;
    double limit = is_wide ? 0x1p63 : 0x1p31;
    double whole = trunc(value);
    if (whole >= -limit && whole < limit) return wrapped((uint64_t)(int64_t)whole, type);
    if (!type_is_signed(type) && constant_bit_count(type) >= 32 && whole >= limit && whole < 2 * limit)
        return wrapped((uint64_t)whole, type);
    return wrapped(UINT64_C(1) << (is_wide ? 63 : 31), type);
}

Constant constant_convert(Constant value, const Type *from, const Type *to) {
    if (type_is_real(from)) return type_is_real(to) ? rounded(value.real, to) : truncated(value.real, to);
    if (!type_is_real(to)) return wrapped((uint64_t)value.integer, to);
    // Straight to the target, since going through double would round twice.
    if (to->kind == TYPE_FLOAT)
        return (Constant){.real = type_is_signed(from) ? (float)value.integer : (float)(uint64_t)value.integer};
    return (Constant){.real = type_is_signed(from) ? (double)value.integer : (double)(uint64_t)value.integer};
}

Constant constant_unary(Operator operation, const Type *type, Constant operand) {
    if (operation == OPERATOR_NOT) return (Constant){.integer = !operand.integer};
    if (type_is_real(type)) return (Constant){.real = -operand.real};
    uint64_t bits = (uint64_t)operand.integer;
    return wrapped(operation == OPERATOR_NEGATE ? 0 - bits : ~bits, type);
}

// An unordered pair counts as greater.
static int order_of(const Type *type, Constant left, Constant right) {
    if (type_is_real(type)) return left.real < right.real ? -1 : left.real != right.real;
    if (left.integer == right.integer) return 0;
    bool is_less =
        type_is_signed(type) ? left.integer < right.integer : (uint64_t)left.integer < (uint64_t)right.integer;
    return is_less ? -1 : 1;
}

static bool order_satisfies(Operator operation, int order) {
    switch (operation) {
    case OPERATOR_EQUAL: return order == 0;
    case OPERATOR_NOT_EQUAL: return order != 0;
    case OPERATOR_LESS: return order < 0;
    case OPERATOR_LESS_EQUAL: return order <= 0;
    case OPERATOR_GREATER: return order > 0;
    default: return order >= 0;
    }
}

static FoldResult fold_real(Operator operation, const Type *type, double left, double right, Constant *result) {
    double value = 0;
    switch (operation) {
    case OPERATOR_ADD: value = left + right; break;
    case OPERATOR_SUBTRACT: value = left - right; break;
    case OPERATOR_MULTIPLY: value = left * right; break;
    case OPERATOR_POWER:
        value = type->kind == TYPE_FLOAT ? powf((float)left, (float)right) : pow(left, right);
        if (isinf(value)) return FOLD_POWER_OVERFLOW;
        break;
    default:
        if (right == 0) return FOLD_DIVIDE_BY_ZERO;
        value = operation == OPERATOR_DIVIDE ? left / right : fmod(left, right);
    }
    *result = rounded(value, type);
    return FOLD_DONE;
}

static FoldResult fold_division(Operator operation, const Type *type, int64_t left, int64_t right, uint64_t *bits) {
    bool is_quotient = operation == OPERATOR_DIVIDE;
    if (right == 0) return FOLD_DIVIDE_BY_ZERO;
    if (!type_is_signed(type)) {
        *bits = is_quotient ? (uint64_t)left / (uint64_t)right : (uint64_t)left % (uint64_t)right;
        return FOLD_DONE;
    }
    int64_t least = wrapped(UINT64_C(1) << (constant_bit_count(type) - 1), type).integer;
    if (left == least && right == -1) return FOLD_DIVISION_OVERFLOW;
    *bits = (uint64_t)(is_quotient ? left / right : left % right);
    return FOLD_DONE;
}

static FoldResult fold_power(const Type *type, int64_t base, int64_t exponent, uint64_t *bits) {
    bool is_signed = type_is_signed(type);
    bool is_reciprocal = is_signed && exponent < 0;
    if (base == 0 && (exponent == 0 || is_reciprocal)) return FOLD_POWER_OVERFLOW;
    *bits = 0;
    if (exponent == 1) *bits = (uint64_t)base;
    if (base == 0 || exponent == 1 || is_reciprocal) return FOLD_DONE;

    bool is_base_negative = is_signed && base < 0;
    bool is_negative = is_base_negative && (exponent & 1);
    uint64_t factor = is_base_negative ? 0 - (uint64_t)base : (uint64_t)base;
    uint64_t limit = zero_extend(UINT64_MAX, constant_bit_count(type) - is_signed);
    uint64_t magnitude = 1;
    for (uint64_t round = 0; factor > 1 && round < (uint64_t)exponent; round++) {
        if (magnitude > limit / factor) return FOLD_POWER_OVERFLOW;
        magnitude *= factor;
    }
    *bits = is_negative ? 0 - magnitude : magnitude;
    return FOLD_DONE;
}

static uint64_t fold_shift(Operator operation, unsigned width, uint64_t bits, uint64_t count) {
    count %= width;
    if (operation == OPERATOR_SHIFT_LEFT) return bits << count;
    uint64_t shifted = zero_extend(bits, width) >> count;
    return operation == OPERATOR_SHIFT_RIGHT ? shifted : sign_extend(shifted, width - (unsigned)count);
}

static FoldResult fold_integer(Operator operation, const Type *type, int64_t left, int64_t right, uint64_t *bits) {
    uint64_t first = (uint64_t)left;
    uint64_t second = (uint64_t)right;
    switch (operation) {
    case OPERATOR_ADD: *bits = first + second; break;
    case OPERATOR_SUBTRACT: *bits = first - second; break;
    case OPERATOR_MULTIPLY: *bits = first * second; break;
    case OPERATOR_BIT_AND: *bits = first & second; break;
    case OPERATOR_BIT_OR: *bits = first | second; break;
    case OPERATOR_BIT_XOR: *bits = first ^ second; break;
    case OPERATOR_DIVIDE:
    case OPERATOR_REMAINDER: return fold_division(operation, type, left, right, bits);
    case OPERATOR_POWER: return fold_power(type, left, right, bits);
    default: *bits = fold_shift(operation, constant_bit_count(type), first, second);
    }
    return FOLD_DONE;
}

FoldResult constant_binary(Operator operation, const Type *type, Constant left, Constant right, Constant *result) {
    if (operation >= OPERATOR_EQUAL) {
        *result = (Constant){.integer = order_satisfies(operation, order_of(type, left, right))};
        return FOLD_DONE;
    }
    if (type_is_real(type)) return fold_real(operation, type, left.real, right.real, result);
    uint64_t bits = 0;
    FoldResult outcome = fold_integer(operation, type, left.integer, right.integer, &bits);
    *result = wrapped(bits, type);
    return outcome;
}
