#include "check/declare/parameter.h"

#include "check/declare/name.h"
#include "check/declare/purity.h"
#include "check/declare/region.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "check/signature.h"

static const Passing PASSINGS[] = {
    [AST_PASS_VALUE] = PASS_VALUE, [AST_PASS_IN] = PASS_IN, [AST_PASS_OUT] = PASS_OUT, [AST_PASS_INOUT] = PASS_INOUT};

// Types that cannot be referred to, whichever way the reference goes.
static bool check_referent(Checker *checker, const Type *type, Span span) {
    const char *name = type->kind == TYPE_ERROR ? NULL : spell_type(checker, type);
    if (type_is_linear(type)) {
        Diagnostic *error =
            check_error(checker, CODE_RESOURCE_ALIAS, span, "the resource '%s' cannot have a reference", name);
        diagnostic_hint(error, "a plain parameter borrows it, and a 'consume' parameter takes it");
    } else if (type->kind == TYPE_TOKEN) {
        check_error(checker, CODE_MISSING_TOKEN, span, "the token '%s' can only be passed by value", name);
    } else if (type->kind == TYPE_REGION) {
        check_error(checker, CODE_REGION_ESCAPE, span,
                    "a region cannot have a reference; a plain parameter borrows it");
    } else if (type->kind == TYPE_CAPABILITY) {
        check_error(checker, CODE_CAPABILITY_STORED, span, "the capability '%s' cannot have a reference", name);
    } else if (type->kind == TYPE_VALUE && type->class->is_borrowed) {
        check_error(checker, CODE_BORROW_ESCAPE, span, "'%s' cannot have a reference; a plain parameter borrows it",
                    name);
    } else if (type->kind == TYPE_VOID || type_is_tuple(type)) {
        check_error(checker, CODE_INVALID_TYPE, span, "'%s' cannot have a reference", name);
    } else {
        return true;
    }
    return false;
}

static bool is_plain_referent(const Type *type) {
    return type_is_counted(type) || type_is_primitive(type) || type->kind == TYPE_ERROR;
}

static bool check_inout(Checker *checker, const Type *type, Span span) {
    if (type->kind == TYPE_ERROR || (type->kind == TYPE_OBJECT && type->class->kind != CLASS_FUNCDEF)) return true;
    bool is_unsafe = !type_mentions_region(type) && type->kind != TYPE_OBJECT;
    if (is_unsafe && checker->options->allow_unsafe_references) return true;
    // Hosts with a patched engine allow it on value types, and their files do not say so.
    if (is_unsafe && type->kind == TYPE_VALUE && host_doubts(checker, DOUBT_ENGINE_OPTIONS)) {
        check_guess(checker, span, "the engine option 'allow_unsafe_references', which this parameter needs");
        return true;
    }
    Diagnostic *error =
        check_error(checker, CODE_INVALID_TYPE, span, "'%s' is not a reference type, so it cannot be '&inout'",
                    spell_type(checker, type));
    diagnostic_hint(error, "use '&in' or '&out'%s",
                    is_unsafe ? ", or '--engine allow_unsafe_references=1' if the host sets that" : "");
    return false;
}

static const Type *check_parameter_type(Checker *checker, const Type *type, Passing passing, Span span,
                                        bool is_defined) {
    if (passing != PASS_VALUE && !is_plain_referent(type) && !check_referent(checker, type, span))
        return checker->error_type;
    if (passing == PASS_INOUT && !check_inout(checker, type, span)) return checker->error_type;
    if (type->kind == TYPE_OBJECT && (passing == PASS_INOUT || !is_defined)) return type;
    return check_position(checker, type, POSITION_PARAMETER, span);
}

// A function is always held through a handle, so the `const less &in` of the library and of hosts becomes one.
static void normalize_native(Checker *checker, const Scope *scope, const AstParameter *syntax, Parameter *parameter) {
    const Type *type = parameter->type;
    if (syntax->if_handle_then_const && type->kind == TYPE_HANDLE) {
        const Type *handle = type_handle_to(checker->types, type_with_const(checker->types, type->target, true));
        parameter->type = type_with_const(checker->types, handle, type->is_const);
    }
    if (type->kind == TYPE_VARIANT && (parameter->passing == PASS_VALUE || parameter->passing == PASS_INOUT))
        parameter->passing = PASS_IN;
    if (type->kind != TYPE_OBJECT) return;
    bool is_function = type->class->kind == CLASS_FUNCDEF;
    bool lost_its_at =
        scope_doubts(scope, DOUBT_AT_SIGN) && parameter->passing == PASS_VALUE && type->class->kind == CLASS_INTERFACE;
    if (!is_function && !lost_its_at) return;
    parameter->type = type_handle_to(checker->types, is_function ? type->unqualified : type);
    if (parameter->passing != PASS_OUT) parameter->passing = PASS_VALUE;
    if (scope->origin == ORIGIN_PRELUDE) parameter->qualifiers |= QUALIFIER_NONNULL;
}

static unsigned check_combination(Checker *checker, const Parameter *parameter, unsigned qualifiers) {
    const unsigned taking = QUALIFIER_CONSUME | QUALIFIER_DEDICATED | QUALIFIER_ONCE;
    const char *problem = NULL;
    if (qualifiers && parameter->passing == PASS_OUT) {
        problem = "an '&out' parameter cannot have a qualifier";
    } else if ((qualifiers & taking) && parameter->passing != PASS_VALUE) {
        problem = "a parameter that takes its argument cannot be a reference";
    } else if ((qualifiers & taking) && (qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE))) {
        problem = "a parameter cannot both borrow and take its argument";
    }
    if (!problem) return qualifiers;
    check_error(checker, CODE_INVALID_TYPE, parameter->span, "%s", problem);
    return 0;
}

static unsigned implied_qualifiers(const Parameter *parameter) {
    const Type *type = parameter->type;
    unsigned qualifiers = parameter->qualifiers;
    if (parameter->passing == PASS_OUT || !type->class) return qualifiers;
    if (type->class->is_inplace && !(qualifiers & QUALIFIER_DEDICATED)) qualifiers |= QUALIFIER_INPLACE;
    bool is_lent = (type_is_linear(type) || type->class->is_borrowed) && !(qualifiers & QUALIFIER_CONSUME);
    return is_lent || (qualifiers & QUALIFIER_INPLACE) ? qualifiers | QUALIFIER_BORROW : qualifiers;
}

static Parameter read_parameter(Checker *checker, const Scope *scope, const AstParameter *syntax, bool is_defined) {
    Parameter parameter = {.name = syntax->name.name, .passing = PASSINGS[syntax->passing]};
    parameter.span = syntax->name.name ? syntax->name.span : syntax->span;
    parameter.type = resolve_type(checker, scope, syntax->type);
    if (scope->origin == ORIGIN_SCRIPT) {
        parameter.type =
            check_parameter_type(checker, parameter.type, parameter.passing, syntax->type->span, is_defined);
    } else {
        normalize_native(checker, scope, syntax, &parameter);
    }
    unsigned written = resolve_qualifiers(checker, syntax->type, parameter.type, POSITION_PARAMETER);
    parameter.qualifiers |= check_combination(checker, &parameter, written);
    parameter.qualifiers = implied_qualifiers(&parameter);
    parameter.state = resolve_state(checker, syntax->type, parameter.type);
    parameter.defaults_to_null = syntax->default_value && syntax->default_value->kind == AST_EXPR_NULL;
    return parameter;
}

Parameter resolve_parameter(Checker *checker, const Scope *scope, const AstParameter *syntax) {
    return read_parameter(checker, scope, syntax, true);
}

static Parameter describe_result(Checker *checker, const AstType *syntax, const Type *type) {
    return (Parameter){.span = syntax->span,
                       .type = type,
                       .qualifiers = resolve_qualifiers(checker, syntax, type, POSITION_RESULT),
                       .state = resolve_state(checker, syntax, type)};
}

static const Type *check_result_type(Checker *checker, const AstFunction *syntax, const Type *type) {
    Span span = syntax->result->span;
    if (syntax->returns_reference && !is_plain_referent(type) && !check_referent(checker, type, span))
        return checker->error_type;
    if (syntax->returns_reference && type_mentions_region(type)) {
        check_error(checker, CODE_REGION_ESCAPE, span, "'%s' cannot be returned by reference",
                    spell_type(checker, type));
        return checker->error_type;
    }
    if (type->kind == TYPE_OBJECT && (syntax->returns_reference || !syntax->body)) return type;
    return check_position(checker, type, POSITION_RESULT, span);
}

static void read_result(Checker *checker, Function *function) {
    const FunctionInfo *info = function_info(function);
    const AstType *syntax = info->syntax->result;
    const Type *type = resolve_type(checker, &info->scope, syntax);
    bool is_reference = info->syntax->returns_reference && type->kind != TYPE_VOID;
    if (function->origin == ORIGIN_SCRIPT) {
        type = check_result_type(checker, info->syntax, type);
    } else if (type->kind == TYPE_OBJECT &&
               (type->class->kind == CLASS_FUNCDEF || (type->class->kind == CLASS_INTERFACE && !is_reference))) {
        type = type_handle_to(checker->types, type);
        is_reference = false;
    }
    function->result = describe_result(checker, syntax, type);
    function->result.passing = is_reference ? PASS_INOUT : PASS_VALUE;
    if (is_reference && function->result.qualifiers) {
        check_error(checker, CODE_INVALID_TYPE, syntax->span, "a result that is a reference cannot have a qualifier");
        function->result.qualifiers = 0;
    }
    for (uint32_t i = 0; syntax->kind == AST_TYPE_TUPLE && type->kind != TYPE_ERROR && i < syntax->parts.count; i++)
        VECTOR_PUSH(checker->arena, &function->result_parts,
                    describe_result(checker, syntax->parts.items[i], type->class->fields.items[i]->type));
}

static void read_defaults(Checker *checker, Function *function, const AstParameter *syntax) {
    FunctionInfo *info = function_info(function);
    uint32_t count = function->parameters.count;
    for (uint32_t i = 0; i < count; i++) {
        if (syntax[i].default_value) {
            if (!info->defaults) info->defaults = ARENA_ARRAY(checker->arena, AstExpr *, count);
            if (info->required_count > i) info->required_count = i;
            info->defaults[i] = syntax[i].default_value;
        } else if (info->defaults && !syntax[i].is_variadic) {
            if (!scope_doubts(&info->scope, DOUBT_FORM))
                check_error(checker, CODE_INVALID_DECLARATION, syntax[i].span,
                            "this parameter needs a default, as an earlier one has one");
            info->defaults = NULL;
            info->required_count = count;
            if (!scope_doubts(&info->scope, DOUBT_FORM)) return;
        }
    }
}

static void check_distinct_names(Checker *checker, const Function *function) {
    enum { FEW = 8 };
    const Parameter *parameters = function->parameters.items;
    Map seen = {0};
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Name *name = parameters[i].name;
        const Parameter *earlier = name ? map_get(&seen, name) : NULL;
        for (uint32_t j = 0; name && j < i && j < FEW; j++)
            if (parameters[j].name == name) earlier = &parameters[j];
        if (earlier) report_redefinition(checker, name, earlier->span, parameters[i].span);
        if (name && i >= FEW) map_put(checker->arena, &seen, name, &parameters[i]);
    }
}

void read_signature(Checker *checker, Function *function, uint32_t hidden_count) {
    const FunctionInfo *info = function_info(function);
    const AstFunction *syntax = info->syntax;
    if (syntax->result && function->kind != FUNCTION_CONSTRUCTOR) read_result(checker, function);
    const AstParameter *parameters = hidden_count ? syntax->parameters.items + hidden_count : syntax->parameters.items;
    uint32_t count = syntax->parameters.count - hidden_count;
    function->parameters.items = ARENA_ARRAY(checker->arena, Parameter, count);
    function->parameters.capacity = count;
    for (uint32_t i = 0; i < count; i++) {
        Parameter parameter = read_parameter(checker, &info->scope, &parameters[i], syntax->body != NULL);
        parameter.qualifiers |= read_parameter_purity(checker, function, parameters[i].purity, parameter.type);
        function_add_parameter(checker, function, parameter);
        function->is_variadic = parameters[i].is_variadic;
    }
    read_defaults(checker, function, parameters);
    if (syntax->body) check_distinct_names(checker, function);
    number_regions(checker, function, parameters);
    read_purity(checker, function, syntax->purity);
}
