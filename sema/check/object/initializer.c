#include "check/object/initializer.h"

#include "check/call/argument.h"
#include "check/conversion/conversion.h"
#include "check/expression/assignment.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "check/object/construct.h"
#include "check/object/copy.h"

// The interpreter evaluates the argument of a declared `opAssign` before it makes the object, and that of a generated
// one after.
static TypedExpr *with_argument_first(Body *body, TypedExpr *assignment, TypedExpr *whole) {
    const Function *function = assignment->kind == TYPED_CALL ? assignment->call.function : NULL;
    if (!function || function->linkage != LINKAGE_SCRIPT || function_info(function)->generated) return whole;
    TypedExpr **argument = &assignment->call.arguments.items[0];
    TypedExpr *value = *argument;
    Passing passing = function->parameters.items[0].passing;
    bool is_place = passing == PASS_OUT || (passing == PASS_INOUT && value->type->kind != TYPE_OBJECT);
    if (is_place || value->kind == TYPED_CONSTANT || value->kind == TYPED_VARIABLE || value->kind == TYPED_MOVE ||
        type_is_linear(value->type) || type_mentions_region(value->type))
        return whole;
    Variable *early = body_temporary(body, value->type, value->span);
    *argument = build_variable(body->checker, early, value->span);
    return build_let(body->checker, early, value, whole);
}

static Operand default_then_assign(Body *body, const Type *type, Operand value, bool is_handle) {
    Checker *checker = body->checker;
    Span span = value.span;
    Operand made = create_default(body, type, span);
    if (operand_failed(made)) return made;
    Variable *variable = body_temporary(body, type->unqualified, span);
    Operand target = operand_place(body, build_variable(checker, variable, span));
    target.is_handle = is_handle;
    Operand assignment = apply_assignment(body, AST_OP_NONE, target, value, span);
    if (operand_failed(assignment)) return assignment;
    TypedExpr *steps = build_sequence(checker, TYPED_LIST(checker, assignment.expr, target.expr), span);
    return operand_created(body,
                           with_argument_first(body, assignment.expr, build_let(checker, variable, made.expr, steps)));
}

static Operand initial_object(Body *body, const Type *type, Operand value, Initialization how) {
    bool is_same = value.type->kind == TYPE_OBJECT && value.type->class == type->class && !value.is_handle;
    if (type->class->is_borrowed) return convert(body, value, type, CONVERT_NO_OBJECT);
    // The interpreter takes this null for a handle to the object to copy, and so raises.
    if (value.type->kind == TYPE_NULL && type->class->kind == CLASS_SCRIPT)
        value = operand_of(
            body, build_zero(body->checker, type_handle_to(body->checker->types, type->unqualified), value.span));

    if (!is_same) return default_then_assign(body, type, value, false);
    bool is_own = value.is_temporary && value.expr->kind != TYPED_DEREFERENCE;
    if (is_own && how == INITIALIZE_ADOPTING && type->class->kind == CLASS_SCRIPT &&
        (type->is_const || !value.type->is_const))
        return value;
    if (how != INITIALIZE_PLAIN && value.expr->kind == TYPED_NEW) return value;
    if (is_own && type_is_copied_unseen(type)) return value;
    // To the interpreter `T(...)` is a handle, and the object of a handle is assigned, not copy-constructed.
    bool is_assigned = value.expr->kind == TYPED_NEW && type->class->kind == CLASS_SCRIPT &&
                       (body->checker->options->stock || (type_has_default(body, type) && assignment_of(body, type)));
    const Function *constructor = is_assigned ? NULL : copy_constructor_for(body, value);
    if (constructor && !function_info(constructor)->is_explicit) return copy_with(body, constructor, value);
    return default_then_assign(body, type, value, false);
}

static Operand refuse_without_handle(Body *body, const Type *type, Span span) {
    return operand_fail(body, CODE_TYPE_MISMATCH, span, "to give a '%s' a handle, declare it with '@'",
                        body_spell(body, type));
}

static Operand initial_inline(Body *body, const Type *type, Operand value, Initialization how) {
    bool is_same = value.kind == OPERAND_VALUE && value.type->unqualified == type->unqualified;
    bool assigns = !is_same && !type_is_linear(type) && type_has_default(body, type) &&
                   methods_named(body, type, how == INITIALIZE_HANDLE ? "opHndlAssign" : "opAssign");
    if (assigns) return default_then_assign(body, type, value, how == INITIALIZE_HANDLE);
    if (!is_same && type_acts_as_handle(type) && how != INITIALIZE_HANDLE)
        return refuse_without_handle(body, type, value.span);
    return take_value(body, convert(body, value, type, CONVERT_COPIED));
}

Initialization initialization_for(const Type *type, const AstVariable *syntax, Initialization usual) {
    return type_acts_as_handle(type) && syntax && syntax->type->kind == AST_TYPE_HANDLE ? INITIALIZE_HANDLE : usual;
}

Operand create_initial(Body *body, const Type *type, Operand value, Initialization how) {
    value = value.kind == OPERAND_TYPE ? operand_value(body, value) : operand_read(body, value);
    if (type->kind == TYPE_ERROR || operand_failed(value)) return operand_error(body, value.span);
    if (value.kind != OPERAND_LIST && type->kind == TYPE_OBJECT) return initial_object(body, type, value, how);
    if (value.kind != OPERAND_LIST && type->kind == TYPE_VALUE) return initial_inline(body, type, value, how);
    return take_value(body, convert(body, value, type, CONVERT_COPIED));
}

static Operand create_declared(Body *body, const Type *type, const AstVariable *syntax) {
    Arguments arguments = check_arguments(body, &syntax->arguments);
    if (type->kind == TYPE_ERROR || arguments_failed(arguments)) return operand_error(body, syntax->span);
    if (type->kind == TYPE_VALUE && type->class->is_wrapper) return wrapper_create(body, type, arguments, syntax->span);
    if (type->kind == TYPE_OBJECT || type->kind == TYPE_VALUE || type->kind == TYPE_TOKEN)
        return arguments.count == 0 ? create_default(body, type, syntax->span)
                                    : create(body, type, arguments, syntax->span);
    if (type->kind == TYPE_HANDLE && class_info(type->class)->handles == HANDLES_IMPLICIT)
        return convert(body, create(body, type->target, arguments, syntax->span), type, CONVERT_IMPLICIT);
    Diagnostic *error = body_error(body, CODE_INVALID_DECLARATION, syntax->span,
                                   "'%s' has no constructor to take arguments", body_spell(body, type));
    diagnostic_hint(error, "write '%s = ...'", syntax->name.name->text);
    return operand_error(body, syntax->span);
}

TypedExpr *check_initializer(Body *body, const Type *type, const AstVariable *syntax, const Operand *value,
                             Initialization how) {
    if (syntax->has_arguments) return create_declared(body, type, syntax).expr;
    if (!syntax->initializer) {
        if (type->kind != TYPE_VALUE && type->kind != TYPE_ERROR && type_defaults_to_zero(body, type)) return NULL;
        return create_default(body, type, syntax->name.span).expr;
    }
    how = initialization_for(type, syntax, how);
    if (type_acts_as_handle(type) && how != INITIALIZE_HANDLE && !value && !methods_named(body, type, "opAssign"))
        return refuse_without_handle(body, type, syntax->span).expr;
    return create_initial(body, type, value ? *value : check_operand(body, syntax->initializer), how).expr;
}

Operand check_deduced_value(Body *body, const AstVariable *syntax) {
    if (!syntax->initializer)
        return operand_fail(body, CODE_INVALID_TYPE, syntax->name.span, "'auto' needs an initializer");
    Operand value = check_operand(body, syntax->initializer);
    if (value.kind != OPERAND_FUNCTIONS) return operand_value(body, value);
    Diagnostic *error = body_error(body, CODE_INVALID_TYPE, value.span, "'auto' cannot take its type from a function");
    diagnostic_hint(error, "declare a 'funcdef' with its signature, and use a handle of that");
    return operand_error(body, value.span);
}

const Type *deduce_type(Body *body, const AstType *syntax, Operand *value) {
    Checker *checker = body->checker;
    // A class of a host's file may really be a value type, of which `auto` makes a copy.
    if (type_is_counted(value->type) && class_doubts(value->type->class, DOUBT_VALUE_TYPE)) {
        const Type *copy = type_referent(value->type)->unqualified;
        if (value->type->kind == TYPE_OBJECT)
            *value = operand_of(body, build_convert(checker, value->expr, copy));
        else if (value->expr->kind == TYPED_CONDITIONAL && !value->is_handle)
            *value = operand_of(body, build_convert(checker, value->expr, type_handle_to(checker->types, copy)));
    }
    const Type *type = value->type;
    if (type->kind == TYPE_NULL || type->kind == TYPE_VOID)
        return operand_fail(body, CODE_INVALID_TYPE, value->span, "'auto' cannot take its type from %s",
                            type->kind == TYPE_NULL ? "'null'" : "an expression that has no value")
            .type;
    bool is_handle = syntax->kind == AST_TYPE_HANDLE,
         is_const = is_handle ? syntax->element->is_const : syntax->is_const;
    if (type->kind == TYPE_ERROR) return type;
    if (!type_is_counted(type)) {
        if (is_handle) type = resolve_handle_to(checker, type, syntax->span);
        bool is_librarys = type->kind == TYPE_VALUE && type->class->kind == CLASS_LIBRARY && !type->class->is_borrowed;
        return body_with_const(body, type,
                               is_const || (is_librarys && type->is_const && !host_doubts(checker, DOUBT_CONST)));
    }
    const Type *object = type_referent(type);
    // As in AngelScript, only one `const` counts: the handle's, if `const auto` gets a handle or `@ const` is written.
    bool is_fixed = syntax->is_const && (is_handle || type->kind == TYPE_HANDLE);
    if (is_const && !is_fixed) object = body_with_const(body, object, true);
    const ClassInfo *info = class_info(type->class);
    if (!is_handle && (info->handles == HANDLES_NONE || type->class->is_borrowed)) return object;
    return body_with_const(body, resolve_handle_to(checker, object, syntax->span), is_fixed);
}
