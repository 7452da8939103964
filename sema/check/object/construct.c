#include "check/object/construct.h"

#include "check/call/argument.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/expression/regex_literal.h"
#include "check/leniency.h"
#include "check/managed/managed.h"
#include "check/names/member.h"
#include "check/recovery.h"

Operand operand_created(Body *body, TypedExpr *expr) {
    Operand operand = operand_of(body, expr);
    operand.is_temporary = true;
    operand.is_assignable = expr->type->kind == TYPE_OBJECT;
    return operand;
}

Operand create_with(Body *body, const Function *constructor, Arguments arguments, Span span) {
    const Class *class = constructor->owner;
    require_access(body, constructor, span);
    TypedExprs bound;
    if (!arguments_bind(body, constructor, NULL, arguments, span, &bound) ||
        !regex_literal_is_valid(body, constructor, &bound))
        return operand_error(body, span);
    return operand_created(body, build_new(body->checker, class, constructor, bound, span));
}

bool type_defaults_to_zero(Body *body, const Type *type) {
    if (type->kind == TYPE_OBJECT || type->kind == TYPE_TOKEN || type->kind == TYPE_CAPABILITY) return false;
    if (type->kind != TYPE_VALUE || type->unqualified == body->checker->program->string_type) return true;
    return !type_is_linear(type) && class_constructors(body->checker, type->class)->count == 0;
}

bool class_is_instantiable(const Class *class) {
    return class->derivation != DERIVATION_ABSTRACT && class->kind != CLASS_INTERFACE && !class->call;
}

bool type_has_default(Body *body, const Type *type) {
    if (type_defaults_to_zero(body, type)) return true;
    return type_has_members(type) && class_is_instantiable(type->class) &&
           class_default_constructor(body->checker, type->class);
}

static bool may_be_made(Body *body, const Type *type, Arguments arguments, Span span) {
    const char *name = body_spell(body, type->unqualified);
    if (type->kind == TYPE_TOKEN)
        body_error(body, CODE_MISSING_TOKEN, span, "a '%s' token cannot be made; it comes from a parameter of 'main'",
                   name);
    else if (type->kind == TYPE_CAPABILITY)
        body_error(body, CODE_NULL_ACCESS, span, "a '%s' is never null, so it needs a value", name);
    else if (!type_has_members(type))
        body_error(body, CODE_INVALID_EXPRESSION, span, "'%s' has no constructor", name);
    else if (!class_is_instantiable(type->class))
        body_error(body, CODE_ABSTRACT, span, "cannot make an object of '%s', which is %s", name,
                   type->class->kind == CLASS_INTERFACE ? "an interface" : "abstract");
    else if (type->class->kind == CLASS_STRUCT && type_mentions_region(type))
        body_error(body, CODE_REGION_ESCAPE, span, "'%s' holds region handles, so it lives only in a region", name);
    else
        return type->class->kind != CLASS_MANAGED ||
               managed_may_construct(body->checker, type->class, arguments.count ? arguments.items[0].type : NULL,
                                     span);
    return false;
}

bool generated_is_deleted(const Type *type, GeneratedMember member) {
    return class_info(type->class)->deleted & (1U << member);
}

static Operand report_no_default(Body *body, const Type *type, Span span) {
    const char *name = body_spell(body, type->unqualified);
    if (class_may_lack_operations(type->class)) return operand_error(body, span);
    if (generated_is_deleted(type, GENERATED_DEFAULT_CONSTRUCTOR))
        return operand_fail(body, CODE_DELETED, span, "the default constructor of '%s' is deleted", name);
    Diagnostic *error = body_error(body, CODE_NO_OVERLOAD, span, "'%s' has no default constructor", name);
    note_declaration(body->checker, error, type->class->span, name);
    if (type->class->kind == CLASS_SCRIPT) hint_engine_option(body->checker, error, "always_impl_default_construct=1");
    return operand_error(body, span);
}

Operand create_default(Body *body, const Type *type, Span span) {
    if (type->kind == TYPE_ERROR) return operand_error(body, span);
    if (type_defaults_to_zero(body, type)) return operand_of(body, build_zero(body->checker, type->unqualified, span));
    if (!may_be_made(body, type, (Arguments){0}, span)) return operand_error(body, span);
    const Function *constructor = class_default_constructor(body->checker, type->class);
    return constructor ? create_with(body, constructor, (Arguments){0}, span) : report_no_default(body, type, span);
}

Operand create_temporary(Body *body, Operand value) {
    Variable *copy = body_temporary(body, value.type->unqualified, value.span);
    TypedExpr *result = build_variable(body->checker, copy, value.span);
    return operand_created(body, build_let(body->checker, copy, take_value(body, value).expr, result));
}

Operand create(Body *body, const Type *type, Arguments arguments, Span span) {
    if (!may_be_made(body, type, arguments, span) || !group_may_be_made(body, type, span))
        return operand_error(body, span);
    const Functions *constructors = class_constructors(body->checker, type->class);
    Overloads overloads = {.candidates = constructors, .arguments = arguments};
    if (arguments.count == 0 && !overload_choose(body, &overloads).rival) {
        Operand made = create_default(body, type, span);
        return operand_is_constant(made) ? create_temporary(body, made) : made;
    }
    bool is_copy = arguments.count == 1 && !arguments.syntax && arguments.items[0].kind != OPERAND_TYPE &&
                   arguments.items[0].type->class == type->class && !type_is_linear(type);
    if (is_copy && type->kind == TYPE_VALUE && arguments.items[0].type->kind == TYPE_VALUE)
        return create_temporary(body, operand_read(body, arguments.items[0]));
    if (is_copy && generated_is_deleted(type, GENERATED_COPY_CONSTRUCTOR) &&
        !overload_choose(body, &overloads).function)
        return operand_fail(body, CODE_DELETED, span, "the copy constructor of '%s' is deleted",
                            body_spell(body, type));
    const Function *constructor = overload_resolve(body, &overloads, body_spell(body, type->unqualified), span);
    return constructor ? create_with(body, constructor, arguments, span) : operand_error(body, span);
}
