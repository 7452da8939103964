#include "check/call/argument.h"

#include <assert.h>
#include <string.h>

#include "check/conversion/conversion.h"
#include "check/expression/assignment.h"
#include "check/expression/expression.h"
#include "check/expression/lambda.h"
#include "check/expression/linear.h"
#include "check/expression/place.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "check/object/construct.h"
#include "check/object/copy.h"
#include "check/signature.h"
#include "check/stock.h"
#include "haft/check.h"

// A default argument is checked anew at each call, and may itself make calls that have defaults.
struct DefaultInUse {
    const AstExpr *syntax;
    const DefaultInUse *outer;
    uint32_t depth, length; // of the chain that ends here: its defaults, and the bytes of their text
};

// The text bounds how deep the tree of a chain can be.
enum { DEFAULT_COUNT_LIMIT = 10000, DEFAULT_LENGTH_LIMIT = 1 << 18 };

static bool has_valid_name(Body *body, const AstArguments *syntax, uint32_t index, Map *names) {
    const AstArgument *argument = &syntax->items[index];
    const Name *name = argument->name.name;
    if (!name && names->count > 0) {
        body_error(body, CODE_INVALID_ARGUMENT, argument->value->span,
                   "an argument without a name cannot follow a named one");
        return false;
    }
    if (name && map_get(names, name)) {
        body_error(body, CODE_INVALID_ARGUMENT, argument->name.span, "'%s' already has an argument", name->text);
        return false;
    }
    if (name) map_put(body->checker->arena, names, name, name);
    return true;
}

Arguments check_arguments(Body *body, const AstArguments *syntax) {
    Arguments arguments = {ARENA_ARRAY(body->checker->arena, Operand, syntax->count), NULL, syntax->count};
    Map names = {0};
    for (uint32_t i = 0; i < syntax->count; i++) {
        Operand *argument = &arguments.items[i];
        *argument = check_operand(body, syntax->items[i].value);
        if (argument->kind == OPERAND_TYPE) *argument = operand_value(body, *argument);
        if (!has_valid_name(body, syntax, i, &names)) *argument = operand_error(body, argument->span);
    }
    if (names.count > 0) arguments.syntax = syntax->items;
    return arguments;
}

bool arguments_failed(Arguments arguments) {
    for (uint32_t i = 0; i < arguments.count; i++)
        if (operand_failed(arguments.items[i])) return true;
    return false;
}

bool variant_accepts(Body *body, const Type *type, bool is_output, Span span) {
    bool is_plain = type->kind == TYPE_NULL || (type->kind == TYPE_OBJECT && !type->class->is_borrowed);
    if (!is_plain && check_position(body->checker, type, POSITION_CONTAINER, span)->kind == TYPE_ERROR) return false;
    type_require_hooks(body->checker, type);
    return signature_survives_variant(body->checker, type, is_output, span);
}

// Without `@` a handle stands for its object, unless objects of its kind are never values.
static bool goes_as_handle(const Body *body, Operand operand) {
    if (!type_is_counted(operand.type)) return false;
    const Class *class = operand.type->class;
    return operand.is_handle || class->call || class->kind == CLASS_MANAGED ||
           class_info(class)->handles == HANDLES_IMPLICIT ||
           (body->checker->options->disallow_value_assign_for_ref_type && !class_doubts(class, DOUBT_VALUE_TYPE));
}

// In a list, `T(...)` gives a handle to the new object, which is so stored without a copy.
static bool is_listed_as_handle(Operand operand) {
    if (operand.type->kind != TYPE_OBJECT) return operand.type->kind == TYPE_HANDLE;
    return operand.expr->kind == TYPED_NEW && class_info(operand.type->class)->handles != HANDLES_NONE;
}

Operand variant_input(Body *body, Operand operand, VariantMode mode) {
    operand = operand_value(body, operand);
    if (operand_failed(operand) || !may_be_shared(body, operand.expr)) return operand_error(body, operand.span);
    if (mode == VARIANT_ELEMENT) check_stock_copy(body, operand);
    if (mode == VARIANT_ELEMENT) mode = is_listed_as_handle(operand) ? VARIANT_HANDLE : VARIANT_COPY;
    if (type_is_counted(operand.type) && (mode == VARIANT_HANDLE || goes_as_handle(body, operand)))
        operand = operand_of(body, build_handle(body->checker, operand.expr));
    else
        operand = operand_object(body, operand);
    if (!variant_accepts(body, operand.type, false, operand.span)) return operand_error(body, operand.span);
    // Only a script's class can tell that the copy is made.
    bool is_scripts = operand.type->kind == TYPE_OBJECT && operand.type->class->kind == CLASS_SCRIPT;
    return mode == VARIANT_COPY && is_scripts && !operand.is_temporary ? create_copy(body, operand) : operand;
}

static Operand write_back(Body *body, Operand target, Variable *variable) {
    Operand value = operand_of(body, build_variable(body->checker, variable, target.span));
    check_stock_copy(body, target);
    bool rebinds = target.type->kind == TYPE_HANDLE || type_acts_as_handle(target.type);
    target.is_handle = rebinds && (variable->type->kind == TYPE_HANDLE || type_acts_as_handle(variable->type));
    if (target.kind == OPERAND_VALUE && !target.is_assignable)
        return operand_fail(body, CODE_NOT_ASSIGNABLE, target.span,
                            "an '&out' argument must be something assignable, or 'void'");
    if (target.kind == OPERAND_VALUE && target.expr->kind == TYPED_NEW)
        return operand_fail(body, CODE_NOT_ASSIGNABLE, target.span, "a temporary object cannot receive an output");
    return apply_assignment(body, AST_OP_NONE, target, value, target.span);
}

// The callee writes a fresh variable, which is assigned to the argument after the call.
static Operand bind_output(Body *body, const Type *type, Operand argument) {
    Span span = argument.span;
    Operand initial = create_default(body, type, span);
    if (operand_failed(initial)) return initial;
    TypedExpr *output = build_expr(body->checker, TYPED_OUTPUT, type, span);
    output->output.variable = body_temporary(body, type, span);
    output->output.initial = initial.expr;
    if (argument_is_discarded(argument)) return operand_of(body, output);
    Operand assignment = write_back(body, argument, output->output.variable);
    output->output.write_back = assignment.expr;
    return operand_failed(assignment) ? assignment : operand_of(body, output);
}

static VariantMode variant_mode(const Function *function, const Parameter *parameter) {
    const char *name = function->name->text;
    if (function->owner && type_acts_as_handle(function->owner->type) &&
        (function->kind == FUNCTION_CONSTRUCTOR || strcmp(name, "opHndlAssign") == 0 || strcmp(name, "opEquals") == 0))
        return VARIANT_HANDLE;
    bool may_write =
        parameter->passing == PASS_IN && !parameter->type->is_const && !function_doubts(function, DOUBT_CONST);
    return may_write ? VARIANT_COPY : VARIANT_OBJECT;
}

static Operand bind_variant(Body *body, const Function *function, const Parameter *parameter, Operand argument) {
    if (parameter->passing != PASS_OUT) return variant_input(body, argument, variant_mode(function, parameter));
    if (argument.kind == OPERAND_DISCARD || argument.type->kind == TYPE_NULL)
        return operand_of(body, build_zero(body->checker, body_primitive(body, TYPE_NULL), argument.span));
    if (argument.kind != OPERAND_PROPERTY) argument = operand_value(body, argument);
    const Type *type = argument.type;
    if (type->kind == TYPE_HANDLE && !goes_as_handle(body, argument)) type = type->target;
    if (operand_failed(argument) || !variant_accepts(body, type, true, argument.span))
        return operand_error(body, argument.span);
    return bind_output(body, body_with_const(body, type, false), argument);
}

static bool is_nonnull_variable(const TypedExpr *place, const void *unused) {
    (void)unused;
    return place->kind == TYPED_VARIABLE && (place->variable->qualifiers & QUALIFIER_NONNULL);
}

static Operand bind_reference(Body *body, const Function *function, const Parameter *parameter, Operand argument) {
    const Type *type = parameter->type;
    argument = operand_read(body, argument);
    if (type->kind == TYPE_OBJECT || argument.kind == OPERAND_LIST)
        return convert(body, argument, type, parameter_mode(function, parameter));
    bool may_be_temporary = type->is_const || type_is_inline(type) || function_doubts(function, DOUBT_REFERENCE);
    if (may_be_temporary && argument.type->is_const && !type->is_const) return create_temporary(body, argument);
    if (may_be_temporary && (!argument.is_assignable || argument.type->is_const)) return argument;
    if (!operand_may_be_assigned(body, argument)) return operand_error(body, argument.span);
    TypedExpr *place = operand_target(body, argument);
    if (place_find(place, is_nonnull_variable, NULL))
        return operand_fail(body, CODE_NULL_ACCESS, argument.span,
                            "a 'nonnull' variable cannot be passed by reference");
    if (!type_is_inline(type) && !may_be_replaced(body, argument)) return operand_error(body, argument.span);
    note_rebound(place);
    return operand_of(body, place);
}

// A function that cannot be seen to write to its input is trusted not to.
static bool gets_own_object(const Function *function, const Parameter *parameter) {
    if (parameter->type->kind != TYPE_OBJECT || (parameter->qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE)))
        return false;
    if (parameter->passing == PASS_VALUE) return true;
    return !parameter->type->is_const && function->linkage != LINKAGE_LIBRARY &&
           !function_doubts(function, DOUBT_CONST);
}

static Operand bind_input(Body *body, const Function *function, const Parameter *parameter, Operand argument) {
    const Type *type = parameter->type;
    if ((parameter->qualifiers & QUALIFIER_ONCE) && argument.kind == OPERAND_LAMBDA)
        return lambda_create(body, argument, type->class, true);
    if (parameter->qualifiers & (QUALIFIER_ONCE | QUALIFIER_DEDICATED))
        argument = hand_over(body, argument, parameter->qualifiers);
    if (argument.type->kind == TYPE_NULL && type_acts_as_handle(type) && type->is_const &&
        function->origin == ORIGIN_SCRIPT)
        stock_check(body->checker, LIBERTY_NULL_TO_REF, argument.span);
    argument = convert(body, argument, type, parameter_mode(function, parameter));
    if (operand_failed(argument)) return argument;
    if (parameter->qualifiers & QUALIFIER_CONSUME) return consume(body, argument);
    if (gets_own_object(function, parameter) && !argument.is_temporary) return create_copy(body, argument);
    return operand_of(body, promise_nonnull(body, argument.expr, parameter->qualifiers));
}

static Operand bind(Body *body, const Function *function, const Parameter *parameter, Operand argument) {
    if (parameter->type->kind == TYPE_ERROR || operand_failed(argument)) return operand_error(body, argument.span);
    if (parameter->type->kind == TYPE_VARIANT) return bind_variant(body, function, parameter, argument);
    if (parameter->passing == PASS_OUT)
        return bind_output(body, body_with_const(body, parameter->type, false), argument);
    if (parameter->passing == PASS_INOUT) return bind_reference(body, function, parameter, argument);
    return bind_input(body, function, parameter, argument);
}

static Operand check_default(Body *body, const Function *function, uint32_t position) {
    const FunctionInfo *info = function_info(function);
    const Parameter *parameter = &function->parameters.items[position];
    Body outside = body_create(body->checker, body->function, &info->scope);
    outside.global_uses = body->global_uses;
    outside.scope.is_shared = body->scope.is_shared;
    // AngelScript gives a default argument the access of the caller.
    if (body->checker->options->stock && function->origin == ORIGIN_SCRIPT) outside.scope.class = body->scope.class;
    Operand value = check_operand(&outside, info->defaults[position]);
    if (value.kind == OPERAND_DISCARD && parameter->passing != PASS_OUT) return operand_value(body, value);
    if (parameter->passing == PASS_INOUT && parameter->type->kind != TYPE_VARIANT)
        value = convert(&outside, value, parameter->type, parameter_mode(function, parameter));
    return bind(&outside, function, parameter, value);
}

// What a host's file gives as a default may name things that the file lacks.
static Operand assume_default(Body *body, const Function *function, uint32_t position, Span span) {
    Checker *checker = body->checker;
    DiagnosticMark mark = diagnostics_mark(checker->diagnostics);
    uint32_t failure_count = checker->bodies->failure_count;
    Operand value = check_default(body, function, position);
    const Parameter *parameter = &function->parameters.items[position];
    if (!diagnostics_discard(checker->diagnostics, mark) && !operand_failed(value)) return value;
    if (parameter->type->kind == TYPE_ERROR) return value;
    checker->bodies->failure_count = failure_count;
    const Type *type = parameter->type->kind == TYPE_VARIANT ? body_primitive(body, TYPE_NULL) : parameter->type;
    if (type->kind == TYPE_OBJECT)
        return operand_of(body, build_new(checker, type->class, NULL, (TypedExprs){0}, span));
    return operand_of(body, build_zero(checker, type, span));
}

// Why this default cannot be checked within those that are under way; NULL if it can.
static const char *find_excess(const DefaultInUse *use, uint32_t count) {
    for (const DefaultInUse *outer = use->outer; outer; outer = outer->outer)
        if (outer->syntax == use->syntax) return "need others without end";
    bool is_deep = use->depth > LIMIT_DEFINITION_DEPTH || (use->outer && use->length > DEFAULT_LENGTH_LIMIT);
    return is_deep || count > DEFAULT_COUNT_LIMIT ? "need too many others" : NULL;
}

static Operand bind_default(Body *body, const Function *function, uint32_t position, Span span) {
    BodyChecker *bodies = body->checker->bodies;
    const DefaultInUse *outer = bodies->default_in_use;
    if (!outer) bodies->default_count = 0;
    if (bodies->default_count > DEFAULT_COUNT_LIMIT) return operand_error(body, span);
    DefaultInUse use = {.syntax = function_info(function)->defaults[position], .outer = outer};
    use.depth = 1 + (outer ? outer->depth : 0);
    use.length = use.syntax->span.end - use.syntax->span.start + (outer ? outer->length : 0);
    const char *excess = find_excess(&use, ++bodies->default_count);
    if (excess) {
        bodies->default_count = DEFAULT_COUNT_LIMIT + 1; // so that the rest of this call's defaults stay silent
        return operand_fail(body, CODE_LIMIT, span, "the default arguments of '%s' %s", function->name->text, excess);
    }
    const Diagnostics *diagnostics = body->checker->diagnostics;
    DiagnosticMark mark = diagnostics_mark(diagnostics);
    bodies->default_in_use = &use;
    Operand value = function_doubts(function, DOUBT_VALUES) ? assume_default(body, function, position, span)
                                                            : check_default(body, function, position);
    bodies->default_in_use = outer;
    if (!outer && diagnostics_failed_since(diagnostics, mark))
        diagnostic_note(VECTOR_LAST(&diagnostics->reported), span, "this call needs the default argument");
    // Whatever is said about the argument later belongs to the call.
    value.expr->span = span;
    return value;
}

bool arguments_bind(Body *body, const Function *function, const TypedExpr *receiver, Arguments arguments, Span span,
                    TypedExprs *bound) {
    uint32_t fixed_count = function->parameters.count - function->is_variadic;
    if (function->is_variadic && arguments.count <= fixed_count && function->provenance != PROVENANCE_ASSUMED)
        stock_check(body->checker, LIBERTY_EMPTY_VARIADIC, span);
    uint32_t count = arguments.count > fixed_count ? arguments.count : fixed_count;
    *bound = (TypedExprs){ARENA_ARRAY(body->checker->arena, TypedExpr *, count), count, count};
    for (uint32_t i = 0; i < arguments.count; i++) {
        uint32_t position = (uint32_t)argument_position(body, function, arguments, i);
        assert(position < function->parameters.count); // since the function was chosen for these arguments
        if (argument_name(arguments, i) && !function->parameters.items[position].name)
            check_guess(body->checker, arguments.items[i].span, "the parameter that this name means");
        Operand value = bind(body, function, &function->parameters.items[position], arguments.items[i]);
        bound->items[position < fixed_count || i < position ? position : i] = value.expr;
    }
    bool is_whole = true;
    for (uint32_t i = 0; i < count; i++) {
        const AstExpr *const *defaults = (const AstExpr *const *)function_info(function)->defaults;
        if (!bound->items[i] && defaults && i < function->parameters.count && defaults[i])
            bound->items[i] = bind_default(body, function, i, span).expr;
        if (!bound->items[i])
            bound->items[i] =
                operand_fail(body, CODE_INVALID_ARGUMENT, span, "a variadic argument cannot be named").expr;
        is_whole &= bound->items[i]->kind != TYPED_ERROR;
    }
    return is_whole && arguments_are_exclusive(body, function, receiver, bound);
}
