#include "check/host/assume.h"

#include <string.h>

#include "check/host/merge.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/names/namespace.h"
#include "check/names/resolve.h"

const Type *assume_class(Checker *checker, const Scope *scope, AstName name) {
    Class *class = map_get(&checker->host.assumed_types, name.name);
    if (class) return class->type;
    Scope global = {.space = checker->global_space, .origin = scope->origin, .doubts = scope->doubts};
    class = make_class(checker, &global, CLASS_HOST, TYPE_OBJECT, name.name, name.span);
    assume_members(checker, class);
    map_put(checker->arena, &checker->host.assumed_types, name.name, class);
    if (!lookup_in(global.space, name.name, ORIGIN_SCRIPT))
        namespace_symbol(checker, &global, name)->type = class->type;
    return class->type;
}

const Type *assume_type(Checker *checker, const Scope *scope, const AstPath *path) {
    const Namespace *home = map_get(&checker->host.type_homes, path->name.name);
    const Symbol *symbol = home ? lookup_in(home, path->name.name, ORIGIN_HOST) : NULL;
    if (symbol && (symbol->type || symbol->template)) return resolve_type_symbol(checker, scope, symbol, path);
    return assume_class(checker, scope, path->name);
}

void assume_base(Checker *checker, const AstPath *path) {
    Span span = ast_path_span(path);
    check_guess(checker, span, "this base class");
    const char *name = spell_path(checker, path);
    const Name *key = check_name(checker, name);
    if (map_get(&checker->host.assumed_bases, key)) return;
    map_put(checker->arena, &checker->host.assumed_bases, key, path);
    Diagnostic *warning =
        check_warning(checker, CODE_UNKNOWN_NAME, span, "unknown base class '%s' is taken to be the host's", name);
    diagnostic_hint(warning, "declare it in a second '--host' file, so that uses of its members are checked");
}

typedef struct {
    const char *class, *second, *first;
} SecondName;

static const SecondName SECOND_NAMES[] = {
    {"array", "size", "length"},          {"array", "empty", "isEmpty"},      {"array", "push_back", "insertLast"},
    {"array", "pop_back", "removeLast"},  {"array", "insert", "insertAt"},    {"array", "erase", "removeAt"},
    {"dictionary", "size", "getSize"},    {"dictionary", "empty", "isEmpty"}, {"dictionary", "erase", "delete"},
    {"dictionary", "clear", "deleteAll"},
};

// No generator would leave out a container's `opIndex`.
static bool is_listed_in_part(Checker *checker, const Class *class) {
    const AstDecl *syntax = host_redeclaration(checker, class);
    const Name *index = check_name(checker, "opIndex");
    for (uint32_t i = 0; syntax && i < syntax->record.members.count; i++)
        if (syntax->record.members.items[i]->name.name == index) return false;
    return syntax != NULL;
}

const Name *assume_library_name(Checker *checker, const Class *class, const Name *name) {
    if (!host_doubts(checker, DOUBT_LIBRARY_MEMBERS) || class->kind != CLASS_LIBRARY) return NULL;
    for (size_t i = 0; i < COUNT_OF(SECOND_NAMES); i++)
        if (strcmp(name->text, SECOND_NAMES[i].second) == 0 && strcmp(class->name->text, SECOND_NAMES[i].class) == 0)
            return is_listed_in_part(checker, class) ? check_name(checker, SECOND_NAMES[i].first) : NULL;
    return NULL;
}

static Function *assume(Checker *checker, Class *class, GeneratedMember member) {
    Function *function = make_special_member(checker, class, member, PASS_IN);
    function->linkage = LINKAGE_HOST;
    function->provenance = PROVENANCE_ASSUMED;
    return function;
}

static Function *assume_constructor(Checker *checker, Class *class, GeneratedMember member) {
    Function *function = assume(checker, class, member);
    VECTOR_PUSH(checker->arena, &class_info(class)->constructors, function);
    return function;
}

static const Type *any_type(Checker *checker) {
    return type_with_const(checker->types, type_primitive(checker->types, TYPE_VARIANT), true);
}

static void assume_any_arguments(Checker *checker, Class *class) {
    Function *function = assume_constructor(checker, class, GENERATED_DEFAULT_CONSTRUCTOR);
    function_add_parameter(checker, function, (Parameter){.type = any_type(checker), .passing = PASS_IN});
    function->is_variadic = function_info(function)->is_explicit = true;
    class_info(class)->any_constructor = function;
}

static const ListPattern *pattern_around(Checker *checker, AstPatternKind kind, const ListPattern *part) {
    ListPattern *pattern = ARENA_NEW(checker->arena, ListPattern);
    pattern->kind = kind;
    VECTOR_PUSH(checker->arena, &pattern->parts, part);
    return pattern;
}

// A template with one parameter most likely takes a list of that.
static void assume_any_list(Checker *checker, Class *class) {
    ListPattern *element = ARENA_NEW(checker->arena, ListPattern);
    element->kind = AST_PATTERN_TYPE;
    element->type = class->template_arguments.count == 1 ? class->template_arguments.items[0] : any_type(checker);
    Function *function = assume(checker, class, GENERATED_DEFAULT_CONSTRUCTOR);
    function_info(function)->list_pattern =
        pattern_around(checker, AST_PATTERN_LIST, pattern_around(checker, AST_PATTERN_REPEAT, element));
    class_info(class)->list_constructor = function;
}

static bool may_omit_members(const Class *class) {
    return class_doubts(class, DOUBT_CONSTRUCTORS) || class_info(class)->is_plain;
}

void assume_constructors(Checker *checker, Class *class) {
    const ClassInfo *info = class_info(class);
    if (!may_omit_members(class)) return;
    bool lists_none = !info->constructors.count;
    if (!class_default_constructor(checker, class)) assume_constructor(checker, class, GENERATED_DEFAULT_CONSTRUCTOR);
    if (!class_copy_constructor(checker, class)) assume_constructor(checker, class, GENERATED_COPY_CONSTRUCTOR);
    if (!class_doubts(class, DOUBT_CONSTRUCTORS)) return;
    if (lists_none) assume_any_arguments(checker, class);
    if (!info->list_constructor) assume_any_list(checker, class);
}

void assume_assignment(Checker *checker, Class *class) {
    if (!may_omit_members(class)) return;
    Symbol *symbol = class_own_symbol(checker, class, (AstName){check_name(checker, "opAssign"), class->span});
    for (uint32_t i = 0; i < symbol->functions.count; i++) {
        const Function *method = symbol->functions.items[i];
        if (method->parameters.count == 1 && method->parameters.items[0].type->class == class) return;
    }
    VECTOR_PUSH(checker->arena, &symbol->functions, assume(checker, class, GENERATED_ASSIGNMENT));
}

void assume_members(Checker *checker, Class *class) {
    assume_constructors(checker, class);
    assume_assignment(checker, class);
}
