#include "check/call/call.h"

#include "check/call/builtin.h"
#include "check/conversion/cast.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/expression/place.h"
#include "check/expression/region.h"
#include "check/locals.h"
#include "check/names/resolve.h"
#include "check/object/member_init.h"
#include "check/stock.h"
#include "check/template.h"

bool function_is_usable(Body *body, const Function *function, Span span) {
    const FunctionInfo *info = function_info(function);
    if (!body->scope.is_shared || info->is_shared || function->owner || body->is_generated) return true;
    Diagnostic *error =
        body_error(body, CODE_SHARED, span, "shared code cannot use '%s', which is not shared", function->name->text);
    note_declaration(body->checker, error, function->span, function->name->text);
    return false;
}

static Operand receiver_for(Body *body, const Function *method, Operand receiver) {
    receiver.kind = OPERAND_VALUE;
    receiver.type = receiver.expr->type;
    receiver.span = receiver.expr->span;
    if (method->is_finalizing) return consume(body, receiver);
    if (type_is_inline(receiver.type) && !method->is_const) receiver.expr = operand_target(body, receiver);
    return receiver;
}

Operand call_function(Body *body, const Function *function, Operand receiver, Arguments arguments, Span span) {
    require_access(body, function, span);
    if (function->owner && function_info(function)->is_extension) stock_check(body->checker, LIBERTY_BUILT_IN, span);
    TypedExpr *object = receiver.expr ? receiver_for(body, function, receiver).expr : NULL;
    TypedExprs bound;
    if (!arguments_bind(body, function, object, arguments, span, &bound) || !function_is_usable(body, function, span) ||
        (object && object->kind == TYPED_ERROR))
        return operand_error(body, span);
    if (object && function->linkage == LINKAGE_LIBRARY && function->result.type->class != function->owner &&
        !function_info(function)->is_property)
        local_note_harmless(body, object);
    TypedExpr *call = build_call(body->checker, function, object, bound, span);
    if (receiver.is_direct && function->owner && function->owner->kind != CLASS_INTERFACE)
        call->call.is_virtual = false;
    Operand result = operand_of(body, call);
    result.is_assignable = function->result.passing != PASS_VALUE;
    result.is_temporary = !result.is_assignable;
    return result;
}

static const char *callee_name(const Function *function) {
    const Class *owner = function->owner;
    return owner && owner->call == function && owner->name ? owner->name->text : function->name->text;
}

void warn_of_forgotten_const(Body *body, const Function *method, Span span) {
    if (stock_check(body->checker, LIBERTY_CONST_METHOD_CALLS_OTHER, span)) return;
    check_warning(body->checker, CODE_CONST_OBJECT, span, "a const method calls '%s', which is not const",
                  method->name->text);
}

Operand call_overloads(Body *body, const Functions *candidates, Operand receiver, Arguments arguments, Span span) {
    Overloads overloads = {.candidates = candidates, .arguments = arguments};
    bool forgets_const = receiver.is_bare && receiver.expr->type->kind == TYPE_OBJECT && receiver.expr->type->is_const;
    if (receiver.expr) overloads.receiver = forgets_const ? receiver.expr->type->unqualified : receiver.expr->type;
    const Function *function = overload_resolve(body, &overloads, callee_name(candidates->items[0]), span);
    if (!function) return operand_error(body, span);
    overloads.receiver = forgets_const ? receiver.expr->type : NULL;
    if (forgets_const && !overload_choose(body, &overloads).function) warn_of_forgotten_const(body, function, span);
    return call_function(body, function, receiver, arguments, span);
}

static bool is_handle_to_value(const AstType *syntax, const AstNames *names, const Type *const *types) {
    if (!syntax || syntax->kind != AST_TYPE_HANDLE || syntax->element->kind != AST_TYPE_NAMED) return false;
    for (uint32_t i = 0; i < names->count; i++)
        if (names->items[i].name == syntax->element->path.name.name)
            return !type_is_counted(types[i]) && !type_acts_as_handle(types[i]);
    return false;
}

// Whether the signature has `T@`, where the type argument for `T` has no handles.
static bool takes_handle_to_value(const FunctionInfo *instance, const Type *const *types) {
    const AstFunction *syntax = instance->syntax;
    for (uint32_t i = 0; i < syntax->parameters.count; i++)
        if (is_handle_to_value(syntax->parameters.items[i].type, &syntax->type_parameters, types)) return true;
    return is_handle_to_value(syntax->result, &syntax->type_parameters, types);
}

// The instances of the template functions among `generics` that take these type arguments. False after a report.
static bool instantiate(Body *body, const Functions *generics, const AstTypes *syntax, Span span,
                        Functions *instances) {
    Checker *checker = body->checker;
    const Type **types = ARENA_ARRAY(checker->arena, const Type *, syntax->count);
    for (uint32_t i = 0; i < syntax->count; i++) {
        types[i] = resolve_type(checker, &body->scope, syntax->items[i]);
        if (types[i]->kind == TYPE_ERROR) return false;
    }
    for (uint32_t i = 0; i < generics->count; i++) {
        if (!function_info(generics->items[i])->is_generic) continue;
        Function *instance = template_function_instance(checker, generics->items[i], types, syntax->count, span);
        if (instance && takes_handle_to_value(function_info(instance), types))
            stock_check(checker, LIBERTY_HANDLE_TO_TYPE_ARGUMENT, span);
        if (instance) VECTOR_PUSH(checker->arena, instances, instance);
    }
    if (instances->count == 0)
        body_error(body, CODE_NO_OVERLOAD, span, "no overload of '%s' takes %u type argument%s",
                   generics->items[0]->name->text, syntax->count, syntax->count == 1 ? "" : "s");
    return instances->count > 0;
}

static Operand call_named(Body *body, Operand callee, const AstTypes *type_arguments, Arguments arguments, Span span) {
    const Functions *candidates = &callee.symbol->functions;
    Functions instances = {0};
    if (type_arguments->count == 0) return call_overloads(body, candidates, callee, arguments, span);
    if (!instantiate(body, candidates, type_arguments, callee.span, &instances)) return operand_error(body, span);
    return call_overloads(body, &instances, callee, arguments, span);
}

static Operand call_value(Body *body, Operand callee, Arguments arguments, Span span) {
    if (callee.kind == OPERAND_FUNCTIONS || callee.kind == OPERAND_METHODS)
        return operand_fail(body, CODE_INVALID_EXPRESSION, callee.span, "%s can only be called by its bare name",
                            operand_describe(body, callee));
    callee = operand_value(body, callee);
    if (operand_failed(callee)) return operand_error(body, span);
    if (type_is_function(callee.type)) {
        Function *call = callee.type->class->call;
        Operand closure = operand_object(body, hand_over(body, callee, QUALIFIER_ONCE));
        if (operand_failed(closure)) return closure;
        Overloads overloads = {.candidates = &(Functions){&call, 1, 1}, .arguments = arguments};
        if (!overload_resolve(body, &overloads, callee_name(call), span)) return operand_error(body, span);
        return call_function(body, call, closure, arguments, span);
    }
    const Functions *operators = methods_named(body, callee.type, "opCall");
    if (operators) return call_overloads(body, operators, operand_object(body, callee), arguments, span);
    if (operand_may_lack_operations(callee)) return operand_error(body, span);
    return operand_fail(body, CODE_TYPE_MISMATCH, callee.span, "cannot call a value of type '%s'",
                        body_spell(body, callee.type));
}

static Operand call_meaning(Body *body, Operand callee, const AstTypes *type_arguments, Arguments arguments,
                            Span span) {
    if (callee.kind == OPERAND_FUNCTIONS || callee.kind == OPERAND_METHODS)
        return call_named(body, callee, type_arguments, arguments, span);
    if (callee.kind == OPERAND_TYPE) return call_type(body, callee.type, arguments, span);
    if (type_arguments->count > 0 && !operand_failed(callee))
        return operand_fail(body, CODE_INVALID_EXPRESSION, callee.span, "only a template takes type arguments");
    return call_value(body, callee, arguments, span);
}

// A program's function wins over a built-in one if it fits.
static bool leaves_room_for_builtin(Body *body, Operand callee, const AstPath *path, Arguments arguments) {
    if (callee.kind != OPERAND_FUNCTIONS && callee.kind != OPERAND_METHODS) return false;
    const Functions *candidates = &callee.symbol->functions;
    if (path->type_arguments.count > 0) return !function_info(candidates->items[0])->is_generic;
    return !overload_choose(body, &(Overloads){.candidates = candidates, .arguments = arguments}).function;
}

static Operand call_path(Body *body, const AstExpr *syntax, Arguments arguments) {
    const AstExpr *name = syntax->call.callee;
    const AstPath *path = &name->path;
    if (member_init_means_super(body, path)) return member_init_call_super(body, arguments, syntax->span);
    Operand callee;
    Operand result;
    bool is_known = name_meaning(body, path, name->span, NAME_CALLED, &callee);
    if (builtin_exists(path) && (!is_known || leaves_room_for_builtin(body, callee, path, arguments)) &&
        builtin_call(body, path, arguments, syntax->span, !is_known, &result))
        return result;
    if (!is_known) return name_unknown(body, path, name->span, NAME_CALLED);
    return call_meaning(body, callee, &path->type_arguments, arguments, syntax->span);
}

static Operand call_member(Body *body, const AstExpr *syntax, Arguments arguments) {
    const AstExpr *member = syntax->call.callee;
    Operand object = check_value(body, member->member.object);
    if (object.type->kind == TYPE_SLICE) return slice_call(body, object, member->member.name, arguments, syntax->span);
    Operand callee = member_access(body, object, member->member.name, member->span, NAME_CALLED);
    return call_meaning(body, callee, &member->member.type_arguments, arguments, syntax->span);
}

Operand check_call(Body *body, const AstExpr *syntax) {
    const AstExpr *callee = syntax->call.callee;
    Arguments arguments = check_arguments(body, &syntax->call.arguments);
    if (callee->kind == AST_EXPR_NAME && !callee->is_parenthesized) return call_path(body, syntax, arguments);
    if (callee->kind == AST_EXPR_MEMBER && !callee->is_parenthesized) return call_member(body, syntax, arguments);
    return call_value(body, check_operand(body, callee), arguments, syntax->span);
}
