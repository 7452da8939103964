#include "check/conversion/cast.h"

#include "check/call/argument.h"
#include "check/conversion/conversion.h"
#include "check/conversion/user_defined.h"
#include "check/expression/closure.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "check/object/construct.h"
#include "check/stock.h"

static Operand at(Operand operand, Span span) {
    operand.span = span;
    return operand;
}

static bool is_one_value(Body *body, const Type *type, Arguments arguments, Span span) {
    if (arguments.count == 1 && !arguments.syntax) return true;
    body_error(body, CODE_INVALID_ARGUMENT, span, "'%s(...)' takes one value to convert", body_spell(body, type));
    return false;
}

static Operand call_funcdef_type(Body *body, const Type *type, Operand value, Span span) {
    if (value.kind == OPERAND_METHODS) return delegate_create(body, value, type->class, span);
    if (value.type->kind == TYPE_NULL)
        return operand_fail(body, CODE_INVALID_ARGUMENT, value.span, "a delegate needs a method, not 'null'");
    if (value.kind != OPERAND_TYPE && value.type->class == type->class &&
        !host_doubts(body->checker, DOUBT_ENGINE_VERSION))
        return operand_fail(body, CODE_INVALID_ARGUMENT, value.span, "this is a '%s' already", body_spell(body, type));
    return convert(body, value, type_handle_to(body->checker->types, type), CONVERT_EXPLICIT);
}

// The value's own way to become the type comes before the type's constructors.
static bool converts_by_itself(Body *body, Operand value, const Type *type, Conversion *conversion) {
    if (!type_has_members(value.type) || value.type->class == type->class || value.kind == OPERAND_TYPE) return false;
    *conversion = conversion_find(body, value, type, CONVERT_EXPLICIT | CONVERT_COPIED);
    return conversion->kind && conversion->kind != CONVERSION_CONSTRUCTOR;
}

Operand call_type(Body *body, const Type *type, Arguments arguments, Span span) {
    if (type->kind == TYPE_ERROR || arguments_failed(arguments)) return operand_error(body, span);
    if (type->kind == TYPE_HANDLE)
        return operand_fail(body, CODE_INVALID_EXPRESSION, span, "a handle has no constructor; use 'cast<%s>(...)'",
                            body_spell(body, type->target));
    if (type_is_primitive(type) || type_is_function(type)) {
        if (!is_one_value(body, type, arguments, span)) return operand_error(body, span);
        if (type_is_function(type)) return at(call_funcdef_type(body, type, arguments.items[0], span), span);
        return at(convert(body, arguments.items[0], type, CONVERT_EXPLICIT), span);
    }
    if (type->kind == TYPE_VALUE && type->class->is_wrapper) return wrapper_create(body, type, arguments, span);
    Conversion conversion;
    if (arguments.count == 1 && !arguments.syntax && converts_by_itself(body, arguments.items[0], type, &conversion))
        return at(conversion_apply(body, arguments.items[0], type, conversion), span);
    return create(body, type, arguments, span);
}

Operand check_construct(Body *body, const AstExpr *syntax) {
    const Type *type = resolve_type(body->checker, &body->scope, syntax->construct.type);
    return call_type(body, type, check_arguments(body, &syntax->construct.arguments), syntax->span);
}

static bool is_in_hierarchy(const Class *class) {
    return class->kind == CLASS_SCRIPT || class->kind == CLASS_INTERFACE;
}

// Whether an object of one class may turn out to be of the other. A host's file may leave out how its classes relate.
static bool may_be_cast(const Class *from, const Class *to) {
    if (class_is_a(to, from) || (is_in_hierarchy(from) && is_in_hierarchy(to))) return true;
    bool is_open_source = class_doubts(from, DOUBT_BASES) || from->kind == CLASS_INTERFACE;
    return (is_open_source && is_in_hierarchy(to)) || (class_doubts(to, DOUBT_BASES) && is_in_hierarchy(from)) ||
           (class_doubts(from, DOUBT_BASES) && class_doubts(to, DOUBT_BASES));
}

// `keeps_const` says that the result of a conversion method is as const as the value.
static Operand cast_value(Body *body, Operand value, const Type *type, bool keeps_const, Span span) {
    Checker *checker = body->checker;
    Conversion direct = conversion_find(body, value, type, CONVERT_NO_OBJECT);
    if (direct.kind && direct.kind != CONVERSION_CAST_METHOD) return conversion_apply(body, value, type, direct);
    if (value.kind != OPERAND_VALUE) return convert(body, value, type, CONVERT_NO_OBJECT);
    const Function *method = user_conversion_to_handle(body, value.type, type, true);
    if (method) {
        Operand result = user_conversion_call(body, value, method, type, true);
        TypedExpr *handle = build_handle(checker, result.expr);
        if (type_referent(value.type)->is_const && keeps_const && !operand_failed(result))
            handle = build_convert(checker, handle,
                                   type_handle_to(checker->types, body_with_const(body, handle->type->target, true)));
        return operand_of(body, handle);
    }
    bool may_succeed = type_is_counted(value.type) && may_be_cast(value.type->class, type->class);
    // AngelScript lets a script's object be cast to anything that has a handle.
    if (!may_succeed && type_is_counted(value.type) && is_in_hierarchy(value.type->class) &&
        type->class->kind != CLASS_MANAGED)
        return operand_of(
            body, build_sequence(checker, TYPED_LIST(checker, value.expr, build_zero(checker, type, span)), span));
    if (!may_succeed)
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "cannot cast %s to '%s'", operand_describe(body, value),
                            body_spell(body, type));
    if (!may_be_shared(body, value.expr)) return operand_error(body, span);
    return operand_of(body, build_wrapper(checker, TYPED_CAST, type, build_handle(checker, value.expr)));
}

Operand check_cast(Body *body, const AstExpr *syntax) {
    Span span = syntax->span;
    const Type *type = resolve_type(body->checker, &body->scope, syntax->cast.type);
    Operand value = operand_read(body, check_operand(body, syntax->cast.operand));
    if (type->kind == TYPE_ERROR || operand_failed(value)) return operand_error(body, span);
    if (!type_is_counted(type) || class_info(type->class)->handles == HANDLES_NONE) {
        const char *name = body_spell(body, type);
        Diagnostic *error = body_error(body, CODE_INVALID_TYPE, syntax->cast.type->span,
                                       "'cast' gives a handle, and '%s' has none", name);
        diagnostic_hint(error, "to convert a value, write '%s(...)'", name);
        return operand_error(body, span);
    }
    const Type *object = type_referent(type);
    if (type_is_counted(value.type) && type_referent(value.type)->is_const)
        object = body_with_const(body, object, true);
    bool keeps_const = type->kind != TYPE_HANDLE && stock_lacks(body->checker, LIBERTY_CAST_DROPS_CONST);
    Operand result = cast_value(body, value, type_handle_to(body->checker->types, object), keeps_const, span);
    result.is_assignable = result.is_handle = false;
    result.expr->span = span;
    return at(result, span);
}
