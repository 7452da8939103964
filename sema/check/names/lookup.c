// Looking up a path: level by level from the innermost namespace, each level with the namespaces that are open there.
#include "check/names/member.h"
#include "check/names/namespace.h"
#include "check/names/resolve.h"
#include "check/template.h"
#include "haft/text.h"

typedef struct {
    Checker *checker;
    const Scope *scope;
    const AstPath *path;
    bool wants_type;
    const Symbol *found;
    const Symbol *own; // what the level's own namespace gave, which wins over the opened ones
    Symbol *merged;    // `found`, once it is a copy
} Search;

// Found in a scope that has already had its error.
static const Symbol POISONED = {.is_poisoned = true};

static bool is_librarys(const Symbol *symbol) {
    return symbol && symbol->origin == ORIGIN_PRELUDE;
}

static bool names_type(const Symbol *symbol) {
    return symbol->type || symbol->template || symbol->mixin || symbol->is_poisoned;
}

bool symbol_is_part_of_language(const Symbol *symbol) {
    if (symbol->origin != ORIGIN_PRELUDE) return false;
    return symbol->template ? symbol->template->is_borrowed
                            : symbol->type && symbol->type->class && symbol->type->class->is_borrowed;
}

Enumerator *lookup_enumerator(const Enum *enumeration, const Name *name) {
    const Symbol *symbol = map_get(&enum_info(enumeration)->by_name, name);
    return symbol ? symbol->enumerators.items[0] : NULL;
}

static const Symbol *find_in_type(Search *search, const Type *type) {
    const Name *name = search->path->name.name;
    if (type->kind == TYPE_ENUM) return map_get(&enum_info(type->enumeration)->by_name, name);
    if (!type->class) return type->kind == TYPE_ERROR ? &POISONED : NULL;
    return (search->wants_type ? class_member_type : class_member)(search->checker, type->class, name);
}

static const Symbol *find_in_segment(Search *search, const Namespace *space, const AstSegment *segment) {
    const Symbol *symbol = lookup_in(space, segment->name.name, search->scope->origin);
    if (!symbol || !(symbol->type || (symbol->template && segment->type_arguments.count))) return NULL;
    AstPath path = {.name = segment->name, .type_arguments = segment->type_arguments};
    Scope unshared = *search->scope;
    // Shared code may use the values of any enum, though not its type.
    unshared.is_shared &= !search->wants_type && !(symbol->type && symbol->type->kind == TYPE_ENUM);
    return find_in_type(search, resolve_type_symbol(search->checker, &unshared, symbol, &path));
}

// Where `A::x` is in both the namespace and the enum `A`, Haft takes the namespace's, and AngelScript neither.
static void check_stock_twins(Search *search, const Namespace *parent, const Symbol *symbol) {
    const AstPath *path = search->path;
    const Symbol *outer = lookup_in(parent, VECTOR_LAST(&path->scope->segments).name.name, search->scope->origin);
    if (search->wants_type || search->scope->origin != ORIGIN_SCRIPT || !outer || !outer->type ||
        outer->type->kind != TYPE_ENUM || !(symbol->global || symbol->functions.count) ||
        !lookup_enumerator(outer->type->enumeration, path->name.name))
        return;
    check_error(search->checker, CODE_AMBIGUOUS, ast_path_span(path), "'%s' is in both the enum and the namespace '%s'",
                path->name.name->text, outer->name->text);
}

// The path read from exactly `space`. Its last scope may be both a namespace and a type.
static const Symbol *find_from(Search *search, const Namespace *space) {
    const AstScope *scope = search->path->scope;
    const Namespace *parent = NULL;
    uint32_t count = scope ? scope->segments.count : 0;
    for (uint32_t i = 0; i < count; i++) {
        if (!space) return NULL;
        parent = space;
        space = map_get(&namespace_info(space)->children, scope->segments.items[i].name.name);
    }
    const Symbol *symbol = space ? lookup_in(space, search->path->name.name, search->scope->origin) : NULL;
    if (symbol && search->wants_type && !names_type(symbol)) symbol = NULL;
    if (parent && symbol && search->checker->options->stock) check_stock_twins(search, parent, symbol);
    if (parent && (!symbol || is_librarys(symbol))) {
        const Symbol *member = find_in_segment(search, parent, &scope->segments.items[count - 1]);
        if (member) symbol = member;
    }
    if (!symbol && parent && space) {
        Namespaces opened = namespace_opened_with(search->checker, space, search->path->name.name);
        for (uint32_t i = 0; i < opened.count && !symbol; i++)
            symbol = lookup_in(opened.items[i], search->path->name.name, search->scope->origin);
    }
    return symbol && (!search->wants_type || names_type(symbol)) ? symbol : NULL;
}

static void join_functions(Checker *checker, Functions *into, const Functions *more) {
    if (into->count && more->count && into->items[0] == more->items[0]) return;
    into->capacity = into->count; // the items are shared until the first push
    for (uint32_t i = 0; i < more->count; i++) VECTOR_PUSH(checker->arena, into, more->items[i]);
}

static void report_ambiguity(Search *search, const Symbol *first, const Symbol *second) {
    Checker *checker = search->checker;
    Diagnostic *error = check_error(checker, CODE_AMBIGUOUS, ast_path_span(search->path),
                                    "'%s' is in more than one of the opened namespaces", first->name->text);
    note_declaration(checker, error, first->span, first->name->text);
    note_declaration(checker, error, second->span, second->name->text);
    diagnostic_hint(error, "write its namespace before it");
}

static void merge(Search *search, const Symbol *more) {
    Checker *checker = search->checker;
    if (!search->merged) search->merged = arena_copy(checker->arena, search->found, sizeof(Symbol));
    Symbol *merged = search->merged;
    search->found = merged;
    bool clashes = (merged->global && more->global && merged->global != more->global && !search->wants_type) ||
                   (merged->type && more->type && merged->type != more->type);
    if (clashes && !search->own) report_ambiguity(search, merged, more);
    join_functions(checker, &merged->functions, &more->functions);
    if (!merged->enumerators.count || !more->enumerators.count ||
        merged->enumerators.items[0] != more->enumerators.items[0]) {
        merged->enumerators.capacity = merged->enumerators.count;
        for (uint32_t i = 0; i < more->enumerators.count; i++)
            VECTOR_PUSH(checker->arena, &merged->enumerators, more->enumerators.items[i]);
    }
    if (search->own || merged->global || merged->getters.count || merged->setters.count) return;
    merged->global = more->global;
    merged->getters = more->getters;
    merged->setters = more->setters;
    if (!merged->type) merged->type = more->type;
}

static void search_opened(Search *search, const Namespace *space) {
    const Symbol *symbol = find_from(search, space);
    if (!symbol || symbol == search->own || symbol == search->found) return;
    if (search->found && search->found == search->own && is_librarys(search->own) && !symbol->functions.count) {
        search->own = NULL; // a program's types and variables hide the library's
        search->found = symbol;
    } else if (search->found) {
        merge(search, symbol);
    } else {
        search->found = symbol;
    }
}

static void search_level(Search *search, const Namespace *level, bool has_statements) {
    search->own = search->found = find_from(search, level);
    for (const Opened *opened = search->scope->opened; has_statements && opened; opened = opened->next)
        search_opened(search, opened->space);
    const AstScope *scope = search->path->scope;
    const Name *first = scope && scope->segments.count ? scope->segments.items[0].name.name : search->path->name.name;
    Namespaces opened = namespace_opened_with(search->checker, level, first);
    for (uint32_t i = 0; i < opened.count; i++)
        if (!has_statements || !scope_has_opened(search->scope, opened.items[i]))
            search_opened(search, opened.items[i]);
}

// Within a class, `Base::f` needs no namespace before the name of the class or of a base.
static const Symbol *find_in_lineage(Search *search) {
    const AstScope *scope = search->path->scope;
    if (!scope || scope->is_global || scope->segments.count != 1) return NULL;
    const AstSegment *segment = &scope->segments.items[0];
    for (Class *class = search->scope->class; class && !segment->type_arguments.count; class = class->base) {
        if (class->name == segment->name.name) return find_in_type(search, class->type);
    }
    return NULL;
}

static const Symbol *search_path(Search search) {
    const Symbol *member = find_in_lineage(&search);
    if (member) return member;
    bool is_global = search.path->scope && search.path->scope->is_global;
    const Namespace *innermost = is_global ? search.checker->global_space : search.scope->space;
    const Symbol *extension = NULL;
    for (const Namespace *level = innermost; level && !search.found; level = level->parent) {
        search_level(&search, level, level == innermost && !is_global);
        // AngelScript has nothing in the library's namespaces, so within a program's own `math` they hide nothing.
        if (level->parent && is_librarys(search.own) && search.found == search.own &&
            search.scope->origin != ORIGIN_PRELUDE) {
            extension = search.found;
            search.found = NULL;
        }
    }
    if (extension && search.found && search.found->functions.count) merge(&search, extension);
    return search.found ? search.found : extension;
}

const Symbol *lookup_path(Checker *checker, const Scope *scope, const AstPath *path) {
    return search_path((Search){.checker = checker, .scope = scope, .path = path});
}

static const Symbol *find_template_parameter(Checker *checker, const Bindings *bindings, const Name *name) {
    for (; bindings; bindings = bindings->outer) {
        for (uint32_t i = 0; i < bindings->names->count; i++) {
            if (bindings->names->items[i].name != name) continue;
            Symbol symbol = {.name = name, .type = bindings->types[i], .origin = ORIGIN_PRELUDE};
            return arena_copy(checker->arena, &symbol, sizeof symbol);
        }
    }
    return NULL;
}

// As in AngelScript, `a::b::T` also finds a type of `a` or of the global namespace, if the namespace `a::b` exists.
static const Symbol *find_above_scope(Checker *checker, const Scope *scope, const AstPath *path) {
    if (!path->scope || !path->scope->segments.count) return NULL;
    AstPath outer = path_scope(checker, path);
    for (const Namespace *level = namespace_find(checker, scope, &outer); level; level = level->parent) {
        const Symbol *symbol = lookup_in(level, path->name.name, scope->origin);
        if (symbol && names_type(symbol)) return symbol;
    }
    return NULL;
}

const Symbol *lookup_type(Checker *checker, const Scope *scope, const AstPath *path) {
    const Symbol *symbol = NULL;
    if (!path->scope) symbol = find_template_parameter(checker, scope->bindings, path->name.name);
    if (!symbol && !path->scope && scope->class) symbol = class_member_type(checker, scope->class, path->name.name);
    if (!symbol) symbol = search_path((Search){.checker = checker, .scope = scope, .path = path, .wants_type = true});
    return symbol ? symbol : find_above_scope(checker, scope, path);
}

const char *spell_path(Checker *checker, const AstPath *path) {
    if (!path->scope) return path->name.name->text;
    Text text = {.arena = checker->arena};
    if (path->scope->is_global) text_append(&text, "::");
    for (uint32_t i = 0; i < path->scope->segments.count; i++)
        text_format(&text, "%s::", path->scope->segments.items[i].name.name->text);
    text_append(&text, path->name.name->text);
    return text_string(&text);
}
