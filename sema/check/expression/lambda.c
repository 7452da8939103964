// A lambda becomes a closure class: its captures are the fields and its body is the `call` method.
#include "check/expression/lambda.h"

#include "check/expression/closure.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/host/merge.h"
#include "check/leniency.h"
#include "check/locals.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/object/copy.h"
#include "check/signature.h"
#include "check/statement/function.h"
#include "check/stock.h"

struct Lambda {
    const AstExpr *syntax;
    Parameter *parameters; // with a NULL type where none is written
};

Operand check_lambda(Body *body, const AstExpr *syntax) {
    Checker *checker = body->checker;
    const AstParameters *parameters = &syntax->lambda.function->parameters;
    Lambda *lambda = ARENA_NEW(checker->arena, Lambda);
    *lambda = (Lambda){syntax, ARENA_ARRAY(checker->arena, Parameter, parameters->count)};
    for (uint32_t i = 0; i < parameters->count; i++) {
        if (!parameters->items[i].type) continue;
        lambda->parameters[i] = resolve_parameter(checker, &body->scope, &parameters->items[i]);
        if (lambda->parameters[i].type->kind == TYPE_ERROR) return operand_error(body, syntax->span);
    }
    Operand operand = operand_open(body, OPERAND_LAMBDA, syntax->span);
    operand.lambda = lambda;
    return operand;
}

// A host's file may be wrong about const, and about whether a class is passed as a handle.
static bool parameter_agrees(const Parameter *written, const Parameter *wanted, const Class *funcdef) {
    if (!written->type || wanted->type->kind == TYPE_ERROR) return true;
    if (written->passing != wanted->passing) return false;
    if (written->type == wanted->type || parameter_only_lacks_const(written, wanted, funcdef)) return true;
    bool ignores_const = function_doubts(funcdef->call, DOUBT_CONST) ||
                         (written->passing == PASS_VALUE && written->type->kind != TYPE_HANDLE);
    return ignores_const && written->type->unqualified == wanted->type->unqualified;
}

bool lambda_fits(const Lambda *lambda, const Type *type) {
    if (!type_is_function(type)) return false;
    const Function *call = type->class->call;
    if (call->parameters.count != lambda->syntax->lambda.function->parameters.count) return false;
    for (uint32_t i = 0; i < call->parameters.count; i++)
        if (!parameter_agrees(&lambda->parameters[i], &call->parameters.items[i], type->class)) return false;
    return true;
}

// AngelScript reads a lone name as the parameter's type if there is such a type.
static bool names_other_type(Body *body, AstName name, const Type *wanted) {
    if (!name.name || !stock_lacks(body->checker, LIBERTY_PARAMETER_NAMED_LIKE_TYPE)) return false;
    const Symbol *symbol = lookup_type(body->checker, &body->scope, &(AstPath){.name = name});
    return symbol && symbol->type && symbol->type != wanted && !symbol_is_extension(body->checker, symbol);
}

static bool adopt_parameters(Body *body, const Lambda *lambda, Function *call, const Class *funcdef) {
    const AstParameters *syntax = &lambda->syntax->lambda.function->parameters;
    bool adds_qualifiers = false;
    for (uint32_t i = 0; i < syntax->count; i++) {
        Parameter *parameter = &call->parameters.items[i];
        const Parameter *written = &lambda->parameters[i];
        parameter->name = syntax->items[i].name.name;
        parameter->span = parameter->name ? syntax->items[i].name.span : syntax->items[i].span;
        if (parameter->type->kind == TYPE_VARIANT) {
            body_error(body, CODE_INVALID_TYPE, parameter->span, "a lambda cannot have a '?' parameter");
            return false;
        }
        if (!written->type && names_other_type(body, syntax->items[i].name, parameter->type))
            stock_check(body->checker, LIBERTY_PARAMETER_NAMED_LIKE_TYPE, parameter->span);
        if (!written->type) continue;
        if (written->type != parameter->type && funcdef->origin == ORIGIN_PRELUDE &&
            parameter_only_lacks_const(written, parameter, funcdef))
            stock_check(body->checker, LIBERTY_CALLBACK_WITHOUT_CONST, parameter->span);
        adds_qualifiers |= (written->qualifiers & ~parameter->qualifiers) != 0;
        if (!parameter_only_lacks_const(written, parameter, funcdef)) parameter->type = written->type;
        parameter->qualifiers |= written->qualifiers;
    }
    return !adds_qualifiers || signature_keeps_promises(body->checker, call, funcdef->call, lambda->syntax->span);
}

static Operand captured_operand(Body *body, AstName name) {
    AstPath path = {.name = name};
    Operand meaning;
    if (!name_meaning(body, &path, name.span, NAME_READ, &meaning))
        return name_unknown(body, &path, name.span, NAME_READ);
    bool is_member =
        body->self && (name_is_this(name.name) || class_member(body->checker, body->self->type->class, name.name));
    if (local_find(body, name.name) || is_member) return operand_value(body, meaning);
    Diagnostic *error = body_error(body, CODE_INVALID_EXPRESSION, name.span,
                                   "'%s' is not a local or a member, so it cannot be captured", name.name->text);
    diagnostic_hint(error, "a lambda can use it without that");
    return operand_error(body, name.span);
}

static unsigned qualifiers_of_source(const TypedExpr *source) {
    if (source->kind == TYPED_MOVE) source = source->operand;
    unsigned kept = QUALIFIER_NONNULL | QUALIFIER_ONCE;
    if (!type_is_inline(source->type)) kept |= QUALIFIER_BORROW | QUALIFIER_INPLACE | QUALIFIER_LOCAL;
    if (source->kind == TYPED_FIELD) return source->field.field->qualifiers & kept;
    return source->kind == TYPED_VARIABLE ? source->variable->qualifiers & kept : 0;
}

static bool is_lent_to_closures(const Body *body, const Type *type) {
    return type_is_linear(type) || type->kind == TYPE_REGION || type_is_task_group(body->checker->program, type);
}

// The value that goes into the closure, and how its field holds that.
static Operand capture_value(Body *body, const AstCapture *capture, bool is_once, unsigned *qualifiers) {
    Span span = capture->name.span;
    Operand value = captured_operand(body, capture->name);
    if (operand_failed(value)) return value;
    *qualifiers = qualifiers_of_source(value.expr);
    bool is_resource = type_is_linear(value.type) || (*qualifiers & QUALIFIER_ONCE);
    if (capture->is_move && is_resource && !is_once)
        return operand_fail(body, CODE_RESOURCE_ALIAS, span,
                            "only a 'once' argument or a job can take the resource '%s' with it",
                            capture->name.name->text);
    if (capture->is_move) {
        if (is_resource) *qualifiers |= QUALIFIER_CONSUME;
        return apply_move(body, value, span);
    }
    if (is_lent_to_closures(body, value.type)) {
        *qualifiers |= QUALIFIER_BORROW;
        return value;
    }
    if (!may_be_shared(body, value.expr)) return operand_error(body, span);
    if (value.type->kind == TYPE_OBJECT) return name_is_this(capture->name.name) ? value : create_copy(body, value);
    if (check_position(body->checker, value.type, POSITION_CAPTURE, span)->kind == TYPE_ERROR)
        return operand_error(body, span);
    return take_value(body, value);
}

// A resource that was moved in becomes a variable, which the body must consume like any other.
static void declare_capture(Body *inner, const Field *field) {
    Checker *checker = inner->checker;
    TypedExpr *place =
        build_field(checker, build_variable(checker, inner->function->receiver, field->span), field, field->span);
    bool is_frozen = type_is_inline(field->type) && !(field->qualifiers & (QUALIFIER_BORROW | QUALIFIER_CONSUME));
    place->type = is_frozen ? body_with_const(inner, field->type, true) : field->type;
    if (field->qualifiers & QUALIFIER_CONSUME) {
        Variable *variable =
            make_variable(checker, inner->function, VARIABLE_LOCAL, field->name, field->type, field->span);
        variable->qualifiers = field->qualifiers & ~(unsigned)QUALIFIER_CONSUME;
        body_emit(inner, build_declare(checker, variable, build_move(checker, place)));
        local_declare_variable(inner, variable);
    } else if (name_is_this(field->name) && field->type->kind != TYPE_ERROR) {
        inner->self = place;
    } else {
        local_declare(inner, (AstName){field->name, field->span}, place);
    }
}

static TypedExprs capture_all(Body *body, const AstCaptures *captures, Class *closure, bool is_once) {
    TypedExprs values = {0};
    for (uint32_t i = 0; i < captures->count; i++) {
        AstName name = captures->items[i].name;
        unsigned qualifiers = 0;
        Operand value = capture_value(body, &captures->items[i], is_once, &qualifiers);
        make_field(body->checker, closure, name.name, value.type, name.span)->qualifiers = qualifiers;
        VECTOR_PUSH(body->checker->arena, &values, value.expr);
    }
    return values;
}

Operand lambda_create(Body *body, Operand operand, const Class *funcdef, bool is_once) {
    Checker *checker = body->checker;
    const AstExpr *syntax = operand.lambda->syntax;
    uint32_t failure_count = checker->bodies->failure_count;
    Scope scope = body->scope;
    // As in AngelScript, a plain lambda is a stranger to the class that it is written in.
    if (!syntax->lambda.has_captures) scope.class = NULL;
    Class *closure = make_closure(checker, &scope, funcdef, check_name(checker, "lambda"), syntax->span);
    Function *call = closure->call;
    call->span = syntax->lambda.function->head;
    if (!adopt_parameters(body, operand.lambda, call, funcdef)) return operand_error(body, operand.span);
    TypedExprs values = capture_all(body, &syntax->lambda.captures, closure, is_once);

    Body inner = body_create(checker, call, &scope);
    inner.enclosing = body;
    FunctionBlock block = function_begin(&inner, syntax->lambda.function->body->span);
    for (uint32_t i = 0; i < closure->fields.count; i++) declare_capture(&inner, closure->fields.items[i]);
    function_check_statements(&inner, syntax->lambda.function->body);
    function_end(&inner, &block);
    if (!call->body || checker->bodies->failure_count != failure_count) {
        call->body = NULL;
        return operand_error(body, operand.span);
    }
    return closure_create(body, closure, values, funcdef, operand.span);
}
