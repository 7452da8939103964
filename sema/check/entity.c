#include "check/entity.h"

#include <assert.h>

#include "check/intern.h"
#include "haft/text.h"

Function *make_function(Checker *checker, const Scope *scope, FunctionKind kind, Class *owner, const Name *name,
                        Span span) {
    assert((kind == FUNCTION_FREE) == (owner == NULL));
    FunctionInfo *info = ARENA_NEW(checker->arena, FunctionInfo);
    info->scope = *scope;
    info->is_shared = scope->is_shared || scope->origin != ORIGIN_SCRIPT;
    info->access_owner = owner;
    Function *function = &info->function;
    function->id = checker->program->functions.count;
    function->kind = kind;
    function->origin = scope->origin;
    function->name = name;
    function->span = span;
    function->space = owner ? owner->space : scope->space;
    function->owner = owner;
    function->result = (Parameter){.type = checker->void_type, .span = span};
    VECTOR_PUSH(checker->arena, &checker->program->functions, function);
    if (owner && kind == FUNCTION_DESTRUCTOR) {
        owner->destructor = function;
    } else if (owner) {
        VECTOR_PUSH(checker->arena, &owner->methods, function);
    }
    return function;
}

Function *make_special_member(Checker *checker, Class *class, GeneratedMember member, Passing source) {
    bool is_assignment = member == GENERATED_ASSIGNMENT;
    Function *function =
        make_function(checker, &class_info(class)->scope, is_assignment ? FUNCTION_METHOD : FUNCTION_CONSTRUCTOR, class,
                      is_assignment ? check_name(checker, "opAssign") : class->name, class->span);
    if (is_assignment) function->result = (Parameter){.type = class->type, .passing = PASS_INOUT, .span = class->span};
    if (member != GENERATED_DEFAULT_CONSTRUCTOR) {
        const Type *type = type_with_const(checker->types, class->type, true);
        function_add_parameter(checker, function, (Parameter){.span = class->span, .type = type, .passing = source});
    }
    return function;
}

void function_add_parameter(Checker *checker, Function *function, Parameter parameter) {
    VECTOR_PUSH(checker->arena, &function->parameters, parameter);
    function_info(function)->required_count = function->parameters.count;
}

void function_override(Checker *checker, Class *class, Function *overrider, Function *overridden) {
    map_put(checker->arena, &class->implementations, overridden, overrider);
    // Several classes may each name an interface that one inherited method implements.
    for (uint32_t i = 0; overrider->owner != class && i < overrider->overridden.count; i++)
        if (overrider->overridden.items[i] == overridden) return;
    VECTOR_PUSH(checker->arena, &overrider->overridden, overridden);
    VECTOR_PUSH(checker->arena, &overridden->overriders, overrider);
}

Variable *make_variable(Checker *checker, Function *function, VariableKind kind, const Name *name, const Type *type,
                        Span span) {
    Variable variable = {.kind = kind, .index = function->variable_count++, .name = name, .span = span, .type = type};
    return arena_copy(checker->arena, &variable, sizeof variable);
}

void function_make_variables(Checker *checker, Function *function) {
    assert(!function->receiver && function->parameter_variables.count == 0);
    if (function->kind != FUNCTION_FREE) {
        const Type *type = type_with_const(checker->types, function->owner->type, function->is_const);
        function->receiver =
            make_variable(checker, function, VARIABLE_THIS, check_name(checker, "this"), type, function->span);
    }
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        const Parameter *parameter = &function->parameters.items[i];
        Variable *variable =
            make_variable(checker, function, VARIABLE_PARAMETER, parameter->name, parameter->type, parameter->span);
        variable->qualifiers = parameter->qualifiers;
        VECTOR_PUSH(checker->arena, &function->parameter_variables, variable);
    }
}

void function_require(Checker *checker, const Function *function) {
    FunctionInfo *info = function_info(function);
    if (info->is_required) return;
    info->is_required = true;
    VECTOR_PUSH(checker->arena, &checker->unchecked, &info->function);
}

static void describe_parameter(Checker *checker, Text *text, const Function *function, uint32_t index) {
    static const char *const PASSINGS[] = {"", " &in", " &out", " &inout"};
    const Parameter *parameter = &function->parameters.items[index];
    if (parameter->qualifiers & QUALIFIER_CONSUME) text_append(text, "consume ");
    text_format(text, "%s%s", spell_type(checker, parameter->type), PASSINGS[parameter->passing]);
    AstExpr *const *defaults = function_info(function)->defaults;
    if (defaults && defaults[index])
        text_format(text, " = %s", source_text(checker->session->sources, defaults[index]->span, checker->arena));
}

const char *function_describe(Checker *checker, const Function *function) {
    Text text = {.arena = checker->arena};
    const Class *owner = function->owner;
    if (function_info(function)->is_generic)
        return arena_format(checker->arena, "%s<...>", function_qualified_name(checker->program, function));
    if (function->kind == FUNCTION_FREE || function->kind == FUNCTION_METHOD)
        text_format(&text, "%s %s", spell_type(checker, function->result.type),
                    function->result.passing == PASS_VALUE ? "" : "&");
    if (owner && (function->kind == FUNCTION_CONSTRUCTOR || function == owner->call)) {
        text_append(&text, class_qualified_name(checker->program, owner));
    } else {
        text_append(&text, function_qualified_name(checker->program, function));
    }
    text_append_char(&text, '(');
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        if (i) text_append(&text, ", ");
        describe_parameter(checker, &text, function, i);
    }
    text_append(&text, function->is_variadic ? " ...)" : ")");
    if (function->is_const && !(owner && function == owner->call)) text_append(&text, " const");
    return text_string(&text);
}

Class *make_class(Checker *checker, const Scope *scope, ClassKind kind, TypeKind type, const Name *name, Span span) {
    ClassInfo *info = ARENA_NEW(checker->arena, ClassInfo);
    Class *class = &info->class;
    class->id = checker->program->classes.count;
    class->kind = kind;
    class->origin = scope->origin;
    class->name = name;
    class->span = span;
    class->space = scope->space;
    class->type = type_of_new_class(checker->types, type, class);
    info->scope = *scope;
    info->scope.class = class;
    info->is_shared = scope->is_shared || scope->origin != ORIGIN_SCRIPT;
    VECTOR_PUSH(checker->arena, &checker->program->classes, class);
    return class;
}

void class_note_loss(const Class *class, Completeness loss) {
    if (class_info(class)->completeness < loss) class_info(class)->completeness = loss;
}

const Type *make_tuple(Checker *checker, const Type *const *parts, uint32_t count) {
    Key key = {0};
    key_add(checker, &key, CLASS_TUPLE);
    for (uint32_t i = 0; i < count; i++) {
        if (parts[i]->kind == TYPE_ERROR) return parts[i];
        key_add(checker, &key, type_with_const(checker->types, parts[i], false)->id);
    }
    void **slot = intern_slot(checker, &checker->instances, &key);
    if (*slot) return ((const Class *)*slot)->type;

    Scope scope = {.space = checker->global_space, .origin = ORIGIN_PRELUDE};
    Class *class = make_class(checker, &scope, CLASS_TUPLE, TYPE_VALUE, check_name(checker, "tuple"), (Span){0});
    class->derivation = DERIVATION_FINAL;
    for (uint32_t i = 0; i < count; i++) {
        const Name *name = check_name(checker, arena_format(checker->arena, "%u", i));
        make_field(checker, class, name, type_with_const(checker->types, parts[i], false), (Span){0});
    }
    *slot = class;
    return class->type;
}

void type_require_hooks(Checker *checker, const Type *type) {
    if (type->kind != TYPE_VALUE && !type_is_counted(type)) return;
    ClassInfo *info = class_info(type->class);
    HookNeed need = type->kind == TYPE_HANDLE ? HOOKS_COMPARE : HOOKS_ALL;
    if (info->hook_need >= need) return;
    info->hook_need = need;
    VECTOR_PUSH(checker->arena, &checker->hookless, type->class);
}

Field *make_field(Checker *checker, Class *owner, const Name *name, const Type *type, Span span) {
    FieldInfo *info = ARENA_NEW(checker->arena, FieldInfo);
    info->field =
        (Field){.id = checker->program->field_count++, .name = name, .span = span, .type = type, .owner = owner};
    info->field.origin = owner->origin;
    info->scope = &class_info(owner)->scope;
    VECTOR_PUSH(checker->arena, &owner->fields, &info->field);
    owner->needs_drop |= type_needs_drop(type);
    owner->mentions_region |= type_mentions_region(type);
    return &info->field;
}

Variable *make_global(Checker *checker, const Scope *scope, const Name *name, const Type *type, Span span) {
    GlobalInfo *info = ARENA_NEW(checker->arena, GlobalInfo);
    info->scope = *scope;
    info->variable = (Variable){.kind = VARIABLE_GLOBAL,
                                .index = checker->program->globals.count,
                                .name = name,
                                .span = span,
                                .origin = scope->origin,
                                .type = type,
                                .space = scope->space};
    VECTOR_PUSH(checker->arena, &checker->program->globals, &info->variable);
    return &info->variable;
}
