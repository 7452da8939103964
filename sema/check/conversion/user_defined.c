#include "check/conversion/user_defined.h"

#include "check/call/call.h"
#include "check/expression/expression.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/object/construct.h"

enum { UNRELATED = 1 << 20, SERVES_EVERY_TYPE = 1 << 10 };

// How far a method's result is from the type that is wanted; the nearest is chosen.
typedef unsigned Distance(const Function *method, const Type *to);

static unsigned size_step(const Type *type) {
    return (unsigned)__builtin_ctz(constant_bit_count(type) / 8);
}

// For an integer: the same size, the larger ones upward, the smaller ones downward, each first with the same sign,
// and then double and float. For a real: the other real, then the integers from the largest, each first signed.
static unsigned number_distance(const Type *result, const Type *to) {
    if (type_is_real(result)) return type_is_real(to) ? 1 : 20 + (result->kind == TYPE_FLOAT);
    unsigned size = size_step(result);
    unsigned wanted = size_step(to);
    if (type_is_real(to)) return 2 + (2 * (3 - size)) + !type_is_signed(result);
    unsigned steps = size >= wanted ? size - wanted : 4 + wanted - size;
    return (2 * steps) + (type_is_signed(result) != type_is_signed(to));
}

static bool is_arithmetic(const Type *type) {
    return type_is_integer(type) || type_is_real(type);
}

static unsigned primitive_distance(const Function *method, const Type *to) {
    const Type *result = method->result.type;
    if (result->unqualified == to->unqualified) return 0;
    return is_arithmetic(result) && is_arithmetic(to) ? number_distance(result, to) : UNRELATED;
}

static unsigned enum_distance(const Function *method, const Type *to) {
    (void)to;
    return method->result.type->kind == TYPE_ENUM ? 0 : UNRELATED;
}

static unsigned class_distance(const Function *method, const Type *to) {
    const Type *result = method->result.type;
    return type_has_members(result) && result->class == to->class ? 0 : UNRELATED;
}

static unsigned handle_distance(const Function *method, const Type *to) {
    const Type *result = method->result.type;
    if (!type_is_counted(result)) return UNRELATED;
    if (result->class == to->class) return 0;
    return function_doubts(method, DOUBT_BASES) && class_is_a(result->class, to->class) ? 1 : UNRELATED;
}

static bool serves_every_type(const Function *method) {
    if (method->parameters.count != 1) return false;
    const Parameter *parameter = &method->parameters.items[0];
    return parameter->type->kind == TYPE_VARIANT && parameter->passing == PASS_OUT;
}

typedef struct {
    const Function *method;
    unsigned rank;
} Nearest;

// Of equally near methods, the one that is as const as the object wins; then, for a primitive, the one declared first.
static void consider(Nearest *nearest, const Functions *methods, const Type *from, const Type *to, Distance *distance) {
    for (uint32_t i = 0; methods && i < methods->count; i++) {
        const Function *method = methods->items[i];
        bool changes_const =
            type_referent(from)->is_const && !method->is_const && !function_doubts(method, DOUBT_CONST);
        if (function_info(method)->is_generic || (changes_const && distance == handle_distance)) continue;
        unsigned steps = serves_every_type(method) ? SERVES_EVERY_TYPE : UNRELATED;
        if (method->parameters.count == 0) steps = distance(method, to);
        unsigned rank = (2 * steps) + (method->is_const != type_referent(from)->is_const);
        bool wins_tie = nearest->method && type_is_primitive(to) && method->span.start < nearest->method->span.start;
        if (steps != UNRELATED && (!nearest->method || rank < nearest->rank + wins_tie))
            *nearest = (Nearest){method, rank};
    }
}

static const Function *find_method(Body *body, const Type *from, const Type *to, const char *implicit_name,
                                   const char *explicit_name, Distance *distance) {
    Nearest nearest = {0};
    if (explicit_name) consider(&nearest, methods_named(body, from, explicit_name), from, to, distance);
    consider(&nearest, methods_named(body, from, implicit_name), from, to, distance);
    return nearest.method;
}

const Function *user_conversion_to_primitive(Body *body, const Type *from, const Type *to, bool is_explicit) {
    return find_method(body, from, to, "opImplConv", is_explicit ? "opConv" : NULL, primitive_distance);
}

const Function *user_conversion_to_enum(Body *body, const Type *from) {
    return find_method(body, from, body_primitive(body, TYPE_INT32), "opImplConv", NULL, enum_distance);
}

const Function *user_conversion_to_class(Body *body, const Type *from, const Type *to, bool is_explicit) {
    return find_method(body, from, to, "opImplConv", is_explicit ? "opConv" : NULL, class_distance);
}

const Function *user_conversion_to_handle(Body *body, const Type *from, const Type *to, bool is_explicit) {
    return find_method(body, from, to, "opImplCast", is_explicit ? "opCast" : NULL, handle_distance);
}

static Operand call_with_output(Body *body, Operand object, const Function *method, const Type *type) {
    Checker *checker = body->checker;
    Span span = object.span;
    Operand initial = create_default(body, type, span);
    if (operand_failed(initial) || !variant_accepts(body, type, true, span)) return operand_error(body, span);
    Variable *result = body_temporary(body, type, span);
    TypedExpr *place = build_variable(checker, result, span);
    TypedExpr *argument = place;
    if (type->kind != TYPE_OBJECT) {
        argument = build_expr(checker, TYPED_OUTPUT, type, span);
        argument->output.variable = body_temporary(body, type, span);
        argument->output.write_back =
            build_assign(checker, place, build_variable(checker, argument->output.variable, span), span);
    }
    TypedExpr *call = build_call(checker, method, object.expr, TYPED_LIST(checker, argument), span);
    TypedExpr *steps = build_sequence(checker, TYPED_LIST(checker, call, place), span);
    Operand converted = operand_of(body, build_let(checker, result, initial.expr, steps));
    converted.is_temporary = true;
    return converted;
}

// As in AngelScript, an `opConv` can be called on a const object even if it is not const itself.
static Operand call_on(Body *body, Operand object, const Function *method, const Type *to, bool is_cast) {
    if (method->parameters.count == 0) return call_function(body, method, object, (Arguments){0}, object.span);
    const Type *type = is_cast ? type_handle_to(body->checker->types, type_referent(to)) : to->unqualified;
    return call_with_output(body, object, method, type);
}

Operand user_conversion_call(Body *body, Operand operand, const Function *method, const Type *to, bool is_cast) {
    Checker *checker = body->checker;
    if (!is_cast || operand.type->kind != TYPE_HANDLE)
        return call_on(body, operand_object(body, operand), method, to, is_cast);

    Variable *source = body_temporary(body, operand.type, operand.span);
    TypedExpr *handle = build_variable(checker, source, operand.span);
    Operand cast = call_on(body, operand_object(body, operand_of(body, handle)), method, to, true);
    if (operand_failed(cast)) return cast;
    TypedExpr *result = build_handle(checker, cast.expr);
    TypedExpr *null = build_zero(checker, result->type, operand.span);
    TypedExpr *choice = build_conditional(checker, build_is_null(checker, handle), null, result, operand.span);
    return operand_of(body, build_let(checker, source, operand.expr, choice));
}
