#include "check/names/member.h"

#include "check/assumed.h"
#include "check/names/namespace.h"
#include "check/signature.h"
#include "check/template.h"

// Remembers that a class has no member of some name.
static const Symbol NO_MEMBER;

static const Symbol *own_member(Checker *checker, Class *class, const Name *name) {
    if (class_info(class)->template) template_declare_members(checker, class, name);
    const Symbol *symbol = map_get(&class_info(class)->own_members, name);
    const Name *other = symbol ? NULL : assume_library_name(checker, class, name);
    return other ? own_member(checker, class, other) : symbol;
}

const Symbol *class_member_type(Checker *checker, Class *class, const Name *name) {
    for (; class; class = class->base) {
        if (class_info(class)->template) template_declare_funcdef(checker, class, name);
        const Symbol *symbol = map_get(&class_info(class)->own_members, name);
        if (symbol && symbol->type) return symbol;
    }
    return NULL;
}

// Whether one of the first `count` methods has the same signature.
static bool has_equal_method(const Functions *methods, uint32_t count, const Function *method) {
    for (uint32_t i = 0; i < count; i++) {
        const Function *other = methods->items[i];
        if (other == method || (other->is_const == method->is_const && signatures_match(other, method))) return true;
    }
    return false;
}

// Only interfaces can bring the same method by two ways.
static void inherit_methods(Checker *checker, const Class *class, Functions *into, const Functions *inherited,
                            bool may_repeat) {
    uint32_t earlier = may_repeat ? into->count : 0;
    into->capacity = into->count; // the items are shared until the first push
    for (uint32_t i = 0; i < inherited->count; i++) {
        Function *method = inherited->items[i];
        if (function_info(method)->generated || map_get(&class->implementations, method)) continue;
        if (!has_equal_method(into, earlier, method)) VECTOR_PUSH(checker->arena, into, method);
    }
}

// An override of an accessor is one too, whether or not it says so.
static void inherit_accessors(Checker *checker, const Class *class, Functions *into, const Functions *inherited) {
    uint32_t earlier = into->capacity = into->count;
    for (uint32_t i = 0; i < inherited->count; i++) {
        Function *accessor = (Function *)class_implementation(class, inherited->items[i]);
        if (!has_equal_method(into, earlier, accessor)) VECTOR_PUSH(checker->arena, into, accessor);
    }
}

static Symbol *inherit(Checker *checker, Class *class, Symbol *into, const Symbol *inherited, bool may_repeat) {
    if (!inherited) return into;
    if (!into) {
        into = ARENA_NEW(checker->arena, Symbol);
        *into = (Symbol){.name = inherited->name, .span = inherited->span, .origin = inherited->origin, .owner = class};
    }
    if (!into->field) into->field = inherited->field;
    if (!into->type) into->type = inherited->type;
    into->is_poisoned |= inherited->is_poisoned;
    inherit_methods(checker, class, &into->functions, &inherited->functions, may_repeat);
    inherit_accessors(checker, class, &into->getters, &inherited->getters);
    inherit_accessors(checker, class, &into->setters, &inherited->setters);
    return into;
}

static bool is_empty(const Symbol *symbol) {
    return !symbol->field && !symbol->type && !symbol->is_poisoned && !symbol->functions.count &&
           !symbol->getters.count && !symbol->setters.count;
}

// Whether the class's members of that name are just its base's.
static bool adds_nothing(Checker *checker, Class *class, const Name *name) {
    return !class_info(class)->member_sources.count && !own_member(checker, class, name);
}

const Symbol *class_member(Checker *checker, Class *class, const Name *name) {
    ClassInfo *info = class_info(class);
    const Classes *sources = &info->member_sources;
    if (!class->base && !sources->count) return own_member(checker, class, name);
    const Symbol *known = map_get(&info->visible_members, name);
    if (known) return known == &NO_MEMBER ? NULL : known;

    const Symbol *own = own_member(checker, class, name);
    Symbol *merged = own ? arena_copy(checker->arena, own, sizeof *own) : NULL;
    Class *base = class->base;
    while (base && adds_nothing(checker, base, name)) base = base->base;
    if (base) merged = inherit(checker, class, merged, class_member(checker, base, name), false);
    for (uint32_t i = 0; i < sources->count; i++)
        merged = inherit(checker, class, merged, class_member(checker, sources->items[i], name), true);
    if (merged && is_empty(merged)) merged = NULL;
    map_put(checker->arena, &info->visible_members, name, merged ? merged : &NO_MEMBER);
    return merged;
}

static void suggest_own_members(const Class *class, Suggestion *suggestion) {
    const ClassInfo *info = class_info(class);
    if (info->template) template_suggest_members(info->template, suggestion);
    for (uint32_t i = 0; i < info->own_member_list.count; i++)
        suggestion_offer(suggestion, info->own_member_list.items[i]->name->text);
}

void class_suggest_members(Checker *checker, Class *class, Suggestion *suggestion) {
    (void)checker;
    for (uint32_t i = 0; i < class->interfaces.count; i++) suggest_own_members(class->interfaces.items[i], suggestion);
    for (; class; class = class->base) suggest_own_members(class, suggestion);
}

const Functions *class_constructors(Checker *checker, Class *class) {
    if (class_info(class)->template) template_declare_constructors(checker, class);
    return &class_info(class)->constructors;
}

static bool is_copy_constructor(const Function *constructor) {
    if (constructor->parameters.count != 1) return false;
    const Parameter *source = &constructor->parameters.items[0];
    return source->type->unqualified == constructor->owner->type &&
           (source->passing == PASS_IN || source->passing == PASS_INOUT);
}

// The answers are kept once no declaration can change them.
static const ClassInfo *sort_constructors(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    const Functions *constructors = class_constructors(checker, class);
    if (info->sorted_constructor_count == constructors->count) return info;
    info->sorted_constructor_count = checker->bodies ? constructors->count : UINT32_MAX;
    info->default_constructor = info->copy_constructor = NULL;
    for (uint32_t i = 0; i < constructors->count; i++) {
        Function *constructor = constructors->items[i];
        if (!constructor->parameters.count ||
            (!info->default_constructor && !function_info(constructor)->required_count))
            info->default_constructor = constructor;
        if (!info->copy_constructor && is_copy_constructor(constructor)) info->copy_constructor = constructor;
    }
    return info;
}

Function *class_default_constructor(Checker *checker, Class *class) {
    return sort_constructors(checker, class)->default_constructor;
}

Function *class_copy_constructor(Checker *checker, Class *class) {
    return sort_constructors(checker, class)->copy_constructor;
}

Function *class_handle_constructor(Checker *checker, Class *class, bool is_const) {
    const Functions *constructors = class_constructors(checker, class);
    for (uint32_t i = 0; i < constructors->count; i++) {
        if (constructors->items[i]->parameters.count != 1) continue;
        const Parameter *source = &constructors->items[i]->parameters.items[0];
        if (source->passing == PASS_VALUE && source->type->kind == TYPE_HANDLE && source->type->class == class &&
            source->type->target->is_const == is_const)
            return constructors->items[i];
    }
    return NULL;
}

Function *class_copier_of_base(Checker *checker, Class *class) {
    Function *copier = class_copy_constructor(checker, class);
    return copier ? copier : class_handle_constructor(checker, class, true);
}

Function *class_list_constructor(Checker *checker, Class *class) {
    class_constructors(checker, class);
    return class_info(class)->list_constructor;
}

uint32_t class_state(const Class *class, const Name *name) {
    const AstName *state = map_get(&class_info(class)->states, name);
    return state ? (uint32_t)(state - class_info(class)->syntax->record.states.items) + 1 : 0;
}

bool field_access_is_allowed(const Scope *scope, const Class *class, const Field *field) {
    return field_info(field)->access == ACCESS_PUBLIC || scope->class == class;
}

bool access_is_allowed(const Checker *checker, const Scope *scope, const Class *owner, Access access) {
    if (access == ACCESS_PUBLIC || scope->class == owner) return true;
    if (access == ACCESS_PRIVATE && !checker->options->private_prop_as_protected) return false;
    return scope->class && class_is_a(scope->class, owner);
}
