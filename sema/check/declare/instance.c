#include "check/declare/instance.h"

#include "check/declare/base.h"
#include "check/declare/collect.h"
#include "check/declare/function.h"
#include "check/declare/member.h"
#include "check/host/assume.h"
#include "check/host/native.h"
#include "check/intern.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/names/resolve.h"
#include "check/recovery.h"

static const Bindings *bind(Checker *checker, const AstNames *names, const Type *const *types, const Bindings *outer) {
    Bindings bindings = {names, types, outer};
    return arena_copy(checker->arena, &bindings, sizeof bindings);
}

// A part of the template as it stands in one instance.
static Declaration bound_part(Checker *checker, Class *instance, uint32_t index) {
    Declaration part = class_info(instance)->template->parts.items[index];
    part.scope.class = instance;
    part.scope.bindings = bind(checker, &part.syntax->record.type_parameters, instance->template_arguments.items, NULL);
    return part;
}

static void declare_once(Checker *checker, Class *instance, TemplateMember member) {
    ClassInfo *info = class_info(instance);
    if (map_get(&info->instantiated, member.syntax)) return;
    map_put(checker->arena, &info->instantiated, member.syntax, member.syntax);
    if (!definition_enter(checker, member.syntax->name.span)) return;
    Declaration part = bound_part(checker, instance, member.part);
    if (member.syntax->kind == AST_DECL_FUNCDEF) {
        Class *funcdef = collect_funcdef(checker, &part.scope, member.syntax);
        if (funcdef) declare_funcdef_signature(checker, funcdef);
    } else {
        declare_member(checker, &part, member.syntax);
    }
    definition_leave(checker);
}

void template_declare_members(Checker *checker, Class *instance, const Name *name) {
    const TemplateMembers *members = map_get(&class_info(instance)->template->members, name);
    if (members && map_get(&class_info(instance)->instantiated, members) != VECTOR_LAST(members).syntax) {
        map_put(checker->arena, &class_info(instance)->instantiated, members, VECTOR_LAST(members).syntax);
        for (uint32_t i = 0; i < members->count; i++) declare_once(checker, instance, members->items[i]);
        // The optimizer asks for the length of any array that is used.
        if (class_info(instance)->template == checker->default_array)
            template_declare_members(checker, instance, check_name(checker, "length"));
    }
    if (instance->kind == CLASS_HOST && name == check_name(checker, "opAssign")) assume_assignment(checker, instance);
}

void template_declare_funcdef(Checker *checker, Class *instance, const Name *name) {
    const TemplateMembers *members = map_get(&class_info(instance)->template->members, name);
    for (uint32_t i = 0; members && i < members->count; i++)
        if (members->items[i].syntax->kind == AST_DECL_FUNCDEF) declare_once(checker, instance, members->items[i]);
}

void template_declare_constructors(Checker *checker, Class *instance) {
    ClassInfo *info = class_info(instance);
    if (info->has_constructors) return;
    info->has_constructors = true;
    const TemplateMembers *constructors = &info->template->constructors;
    for (uint32_t i = 0; i < constructors->count; i++) declare_once(checker, instance, constructors->items[i]);
    if (instance->kind == CLASS_HOST) assume_constructors(checker, instance);
}

static Class *make_instance(Checker *checker, Template *template, const Type *const *arguments, uint32_t count) {
    const Declaration *first = &template->parts.items[0];
    ClassKind kind = first->scope.origin == ORIGIN_PRELUDE ? CLASS_LIBRARY : CLASS_HOST;
    const AstName *name = &first->syntax->name;
    Class *class = make_class(checker, &first->scope, kind, template->type_kind, name->name, name->span);
    ClassInfo *info = class_info(class);
    info->template = template;
    info->syntax = first->syntax;
    for (uint32_t i = 0; i < count; i++) {
        VECTOR_PUSH(checker->arena, &class->template_arguments, arguments[i]);
        if (kind == CLASS_LIBRARY) type_require_hooks(checker, arguments[i]);
    }
    info->scope = bound_part(checker, class, 0).scope;
    for (uint32_t i = 0; i < template->parts.count; i++)
        native_describe_class(checker, &template->parts.items[i].scope, class,
                              &template->parts.items[i].syntax->metadata);
    return class;
}

static void complete_instance(Checker *checker, Class *class) {
    const Template *template = class_info(class)->template;
    for (uint32_t i = 0; i < template->layout.count; i++) declare_once(checker, class, template->layout.items[i]);
    for (uint32_t i = 0; i < template->parts.count; i++) {
        if (!template->parts.items[i].syntax->record.bases.count || !definition_enter(checker, class->span)) continue;
        Declaration part = bound_part(checker, class, i);
        inherit_from_list(checker, class, &part);
        definition_leave(checker);
    }
}

static bool has_plain_constructor(Checker *checker, Class *class) {
    const Function *constructor = class_default_constructor(checker, class);
    return (constructor && !constructor->parameters.count) || class_may_lack_operations(class);
}

static bool check_element(Checker *checker, const Class *instance, Span span) {
    const Template *template = class_info(instance)->template;
    const Type *element = instance->template_arguments.items[0];
    const char *problem = NULL;
    const char *hint = NULL;
    if (template->needs_class) {
        ClassKind kind = element->kind == TYPE_OBJECT ? element->class->kind : CLASS_LIBRARY;
        if (kind != CLASS_SCRIPT && kind != CLASS_HOST && kind != CLASS_MANAGED) problem = "is not a script's class";
    } else if (template->needs_default && (element->kind == TYPE_OBJECT || element->kind == TYPE_VALUE) &&
               element->class->kind != CLASS_STRUCT && !element->class->is_borrowed &&
               !has_plain_constructor(checker, element->class)) {
        problem = "has no constructor without parameters";
        if (element->kind == TYPE_OBJECT) hint = "hold handles instead: add '@' after the type";
    }
    if (!problem) return true;
    Diagnostic *error = check_error(checker, CODE_INVALID_TYPE, span, "'%s' cannot hold '%s', which %s",
                                    instance->name->text, spell_type(checker, element), problem);
    if (hint) diagnostic_hint(error, "%s", hint);
    if (hint && element->class->kind == CLASS_SCRIPT)
        hint_engine_option(checker, error, "always_impl_default_construct=1");
    return false;
}

// What a template does with a class is its own affair: an array of an abstract class is fine while it stays empty.
static bool check_positions(Checker *checker, const Type *const *arguments, uint32_t count, bool is_job, Span span) {
    Position position = is_job ? POSITION_JOB_RESULT : POSITION_CONTAINER;
    for (uint32_t i = 0; i < count; i++)
        if ((is_job || arguments[i]->kind != TYPE_OBJECT) &&
            check_position(checker, arguments[i], position, span)->kind == TYPE_ERROR)
            return false;
    return true;
}

void template_check_uses(Checker *checker) {
    Declarer *declarer = checker->declarer;
    for (uint32_t i = 0; i < declarer->instance_uses.count; i++) {
        InstanceUse use = declarer->instance_uses.items[i];
        const Class *instance = use.instance;
        if (!use.needs_positions ||
            check_positions(checker, instance->template_arguments.items, instance->template_arguments.count,
                            instance->is_borrowed, use.span))
            check_element(checker, instance, use.span);
    }
    declarer->instance_uses.count = 0;
}

// False if an argument is the error type.
static bool make_key(Checker *checker, Key *key, const void *generic, const Type *const *arguments, uint32_t count) {
    key_add(checker, key, (uintptr_t)generic);
    for (uint32_t i = 0; i < count; i++) {
        if (arguments[i]->kind == TYPE_ERROR) return false;
        key_add(checker, key, arguments[i]->id);
    }
    return true;
}

uint32_t template_parameter_count(const Template *template) {
    return template->parts.items[0].syntax->record.type_parameters.count;
}

const Type *template_instance(Checker *checker, Template *template, const Type *const *arguments, uint32_t count,
                              Span span) {
    const AstDecl *syntax = template->parts.items[0].syntax;
    uint32_t wanted = template_parameter_count(template);
    if (count != wanted) {
        check_error(checker, CODE_INVALID_TYPE, span, "'%s' takes %u type argument%s", syntax->name.name->text, wanted,
                    wanted == 1 ? "" : "s");
        return checker->error_type;
    }
    Key key = {0};
    if (!make_key(checker, &key, template, arguments, count)) return checker->error_type;
    Stage stage = checker->declarer->stage;
    bool is_judged = span_is_in_script(checker, span);
    if (is_judged && stage != STAGE_TYPES && !check_positions(checker, arguments, count, template->is_borrowed, span))
        return checker->error_type;

    void **slot = intern_slot(checker, &checker->instances, &key);
    if (!*slot) {
        *slot = make_instance(checker, template, arguments, count);
        complete_instance(checker, *slot);
    }
    Class *instance = *slot;
    if (is_judged && stage != STAGE_COMPLETE && !template->needs_class) {
        VECTOR_PUSH(checker->arena, &checker->declarer->instance_uses,
                    (InstanceUse){instance, span, stage == STAGE_TYPES});
    } else if (is_judged && !check_element(checker, instance, span)) {
        return checker->error_type;
    }
    return instance->type;
}

const Type *template_array_of(Checker *checker, const Type *element, Span span) {
    return template_instance(checker, checker->default_array, &element, 1, span);
}

Function *template_function_instance(Checker *checker, const Function *generic, const Type *const *arguments,
                                     uint32_t count, Span span) {
    const FunctionInfo *info = function_info(generic);
    if (count != info->syntax->type_parameters.count) return NULL;
    const Type **types = arena_copy(checker->arena, (const void *)arguments, count * sizeof *arguments);
    Key key = {0};
    key_add(checker, &key, (uintptr_t)generic);
    for (uint32_t i = 0; i < count; i++) {
        if (!check_positions(checker, &types[i], 1, generic->owner && generic->owner->is_borrowed, span))
            types[i] = checker->error_type;
        key_add(checker, &key, types[i]->id);
    }
    void **slot = intern_slot(checker, &checker->instances, &key);
    if (*slot) return *slot;
    Scope scope = info->scope;
    scope.bindings = bind(checker, &info->syntax->type_parameters, types, scope.bindings);
    Function *instance = read_function(checker, &scope, info->declaration, generic->kind);
    for (uint32_t i = 0; i < count; i++) VECTOR_PUSH(checker->arena, &instance->template_arguments, types[i]);
    *slot = instance;
    return instance;
}
