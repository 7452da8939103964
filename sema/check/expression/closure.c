#include "check/expression/closure.h"

#include "check/call/call.h"
#include "check/leniency.h"
#include "check/signature.h"
#include "check/stock.h"

static bool can_be_value(const Function *function) {
    if (function_info(function)->is_generic || function_info(function)->availability == UNAVAILABLE ||
        function->is_variadic)
        return false;
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].type->kind == TYPE_VARIANT) return false;
    return true;
}

// The interpreter's versions disagree on whether the callback of `array<T@>` takes `const T@ &in` or
// `const T@ const &in`. The library declares the second, and the first does too. A host's file may not even say whether
// its template makes the object const.
bool parameter_only_lacks_const(const Parameter *offered, const Parameter *wanted, const Class *funcdef) {
    if (offered->passing != PASS_IN || wanted->passing != PASS_IN || offered->type->kind != TYPE_HANDLE ||
        wanted->type->kind != TYPE_HANDLE || !wanted->type->is_const)
        return false;
    if (funcdef->origin == ORIGIN_PRELUDE) return offered->type->target == wanted->type->target;
    return funcdef->enclosing && funcdef->enclosing->template_arguments.count &&
           function_doubts(funcdef->call, DOUBT_ELEMENT_CONST) && offered->type->class == wanted->type->class;
}

bool function_can_be_adapted(const Function *function, const Class *funcdef) {
    const Function *call = funcdef->call;
    if (function->parameters.count != call->parameters.count ||
        parameter_word(&function->result) != parameter_word(&call->result))
        return false;
    for (uint32_t i = 0; i < call->parameters.count; i++)
        if (!parameter_only_lacks_const(&function->parameters.items[i], &call->parameters.items[i], funcdef))
            return false;
    return true;
}

// Of a method's const and other overload, the one that is as const as the receiver wins.
static const Function *find_fitting(const Functions *functions, const Class *funcdef, const Type *receiver) {
    const Function *found = NULL;
    for (uint32_t i = 0; i < functions->count; i++) {
        const Function *function = functions->items[i];
        if (!can_be_value(function)) continue;
        if (!signatures_match(function, funcdef->call) && !function_can_be_adapted(function, funcdef)) continue;
        if (receiver && receiver->is_const && !function->is_const && !function_doubts(function, DOUBT_CONST)) continue;
        if (!found || (found->is_const && !function->is_const)) found = function;
    }
    return found;
}

const Function *function_fitting(const Symbol *symbol, const Class *funcdef) {
    return find_fitting(&symbol->functions, funcdef, NULL);
}

static TypedExpr *forward_parameter(Checker *checker, Function *call, uint32_t position) {
    const Parameter *parameter = &call->parameters.items[position];
    TypedExpr *variable = build_variable(checker, call->parameter_variables.items[position], call->span);
    if (parameter->qualifiers & (QUALIFIER_CONSUME | QUALIFIER_ONCE | QUALIFIER_DEDICATED))
        return build_move(checker, variable);
    if (parameter->passing != PASS_OUT || parameter->type->kind == TYPE_OBJECT) return variable;
    TypedExpr *output = build_expr(checker, TYPED_OUTPUT, parameter->type, call->span);
    Variable *written = make_variable(checker, call, VARIABLE_LOCAL, NULL, parameter->type, call->span);
    output->output.variable = written;
    if (type_is_inline(parameter->type)) output->output.initial = variable;
    output->output.write_back =
        build_assign(checker, variable, build_variable(checker, written, call->span), call->span);
    return output;
}

static void write_forwarding(Checker *checker, Class *closure, const Function *target) {
    Function *call = closure->call;
    Span span = call->span;
    call->provenance = PROVENANCE_GENERATED;
    function_make_variables(checker, call);
    TypedExpr *receiver = NULL;
    if (closure->fields.count > 0) {
        receiver = build_field(checker, build_variable(checker, call->receiver, span), closure->fields.items[0], span);
        receiver->type = closure->fields.items[0]->type;
    }
    TypedExprs arguments = {0};
    for (uint32_t i = 0; i < call->parameters.count; i++)
        VECTOR_PUSH(checker->arena, &arguments, forward_parameter(checker, call, i));
    call->body = build_stmt(checker, TYPED_BLOCK, span);
    block_append(checker, call->body,
                 build_return(checker, build_call(checker, target, receiver, arguments, span), span));
}

static bool has_valid_signature(const Function *function) {
    for (uint32_t i = 0; i < function->parameters.count; i++)
        if (function->parameters.items[i].type->kind == TYPE_ERROR) return false;
    return function->result.type->kind != TYPE_ERROR;
}

static Class *make_forwarder(Checker *checker, const Function *target, const Class *funcdef) {
    Class *closure = make_closure(checker, &function_info(target)->scope, funcdef, target->name, target->span);
    if (target->owner) make_field(checker, closure, check_name(checker, "object"), target->owner->type, target->span);
    write_forwarding(checker, closure, target);
    return closure;
}

// A function has one closure class, so that its handles are identical, unless its signature has to be adapted.
static const Class *closure_of(Checker *checker, const Function *target, const Class *funcdef) {
    if (!signatures_match(target, funcdef->call)) return make_forwarder(checker, target, funcdef);
    Class *closure = map_get(&checker->bodies->closures, target);
    if (closure) return closure;
    closure = make_forwarder(checker, target, funcdef_of_function(checker, target));
    map_put(checker->arena, &checker->bodies->closures, target, closure);
    return closure;
}

Operand closure_create(Body *body, const Class *closure, TypedExprs fields, const Class *funcdef, Span span) {
    Checker *checker = body->checker;
    TypedExprKind kind = fields.count > 0 ? TYPED_AGGREGATE : TYPED_SINGLETON;
    TypedExpr *made = build_expr(checker, kind, type_handle_to(checker->types, closure->type), span);
    made->list = fields;
    return operand_of(body, build_convert(checker, made, type_handle_to(checker->types, funcdef->type)));
}

static bool may_stand_in(Body *body, const Function *function, const Class *funcdef, Span span) {
    if (funcdef->origin == ORIGIN_PRELUDE && !signatures_match(function, funcdef->call))
        stock_check(body->checker, LIBERTY_CALLBACK_WITHOUT_CONST, span);
    return has_valid_signature(function) && function_is_usable(body, function, span) &&
           signature_keeps_promises(body->checker, function, funcdef->call, span);
}

Operand function_handle(Body *body, const Function *function, const Class *funcdef, Span span) {
    if (!may_stand_in(body, function, funcdef, span)) return operand_error(body, span);
    return closure_create(body, closure_of(body->checker, function, funcdef), (TypedExprs){0}, funcdef, span);
}

Operand method_handle(Body *body, const Function *method, TypedExpr *object, const Class *funcdef, Span span) {
    if (!may_stand_in(body, method, funcdef, span)) return operand_error(body, span);
    return closure_create(body, closure_of(body->checker, method, funcdef), TYPED_LIST(body->checker, object), funcdef,
                          span);
}

Operand function_as_value(Body *body, Operand functions) {
    const Symbol *symbol = functions.symbol;
    const Function *function = symbol->functions.items[0];
    if (symbol->functions.count > 1) {
        Diagnostic *error = body_error(body, CODE_AMBIGUOUS, functions.span,
                                       "'%s' is overloaded, and nothing here says which is meant", symbol->name->text);
        diagnostic_hint(error, "choose with 'Funcdef(%s)'", symbol->name->text);
        return operand_error(body, functions.span);
    }
    if (!can_be_value(function))
        return operand_fail(body, CODE_INVALID_EXPRESSION, functions.span,
                            "no function handle can have the signature of '%s'", symbol->name->text);
    if (!has_valid_signature(function)) return operand_error(body, functions.span);
    return function_handle(body, function, funcdef_of_function(body->checker, function), functions.span);
}

Operand delegate_create(Body *body, Operand methods, const Class *funcdef, Span span) {
    const Type *receiver = methods.expr->type;
    if (receiver->kind != TYPE_OBJECT)
        return operand_fail(body, type_is_linear(receiver) ? CODE_RESOURCE_ALIAS : CODE_INVALID_EXPRESSION,
                            methods.span, "a delegate keeps a handle to its object, and '%s' has none",
                            body_spell(body, receiver));
    const Function *method = find_fitting(&methods.symbol->functions, funcdef, receiver);
    if (!method && methods.is_bare) {
        method = find_fitting(&methods.symbol->functions, funcdef, NULL);
        if (method) warn_of_forgotten_const(body, method, span);
    }
    if (!method) {
        bool drops_const = find_fitting(&methods.symbol->functions, funcdef, NULL) != NULL;
        return operand_fail(body, drops_const ? CODE_CONST_OBJECT : CODE_NO_OVERLOAD, methods.span,
                            "no %smethod '%s' has the signature '%s'", drops_const ? "const " : "",
                            methods.symbol->name->text, function_describe(body->checker, funcdef->call));
    }
    return method_handle(body, method, methods.expr, funcdef, span);
}
