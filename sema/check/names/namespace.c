#include "check/names/namespace.h"

#include "check/stock.h"

// What the directives of one namespace open.
typedef struct {
    Namespaces all;
    Map members; // the same as a set, with the namespace itself
} Opening;

static void note_home(Checker *checker, const Namespace *space, const Name *name) {
    const NamespaceInfo *info = namespace_info(space);
    if (map_get(&info->symbols, name) || map_get(&info->children, name)) return;
    Namespaces *homes = map_get(&checker->homes, name);
    if (!homes) {
        homes = ARENA_NEW(checker->arena, Namespaces);
        map_put(checker->arena, &checker->homes, name, homes);
    }
    VECTOR_PUSH(checker->arena, homes, space);
}

const Namespace *namespace_create_global(Checker *checker) {
    return &ARENA_NEW(checker->arena, NamespaceInfo)->space;
}

static const Namespace *find_child(const Namespace *parent, const Name *name) {
    return map_get(&namespace_info(parent)->children, name);
}

const Namespace *namespace_enter(Checker *checker, const Namespace *parent, const Name *name) {
    const Namespace *known = find_child(parent, name);
    if (known) return known;
    note_home(checker, parent, name);
    NamespaceInfo *child = ARENA_NEW(checker->arena, NamespaceInfo);
    child->space = (Namespace){name, parent};
    map_put(checker->arena, &namespace_info(parent)->children, name, child);
    VECTOR_PUSH(checker->arena, &namespace_info(parent)->child_list, &child->space);
    return &child->space;
}

AstPath path_scope(Checker *checker, const AstPath *path) {
    AstScope *outer = arena_copy(checker->arena, path->scope, sizeof(AstScope));
    const AstSegment *last = &outer->segments.items[--outer->segments.count];
    return (AstPath){.scope = outer->segments.count || outer->is_global ? outer : NULL, .name = last->name};
}

static const Namespace *descend(const Namespace *space, const AstPath *path) {
    for (uint32_t i = 0; space && path->scope && i < path->scope->segments.count; i++)
        space = find_child(space, path->scope->segments.items[i].name.name);
    return space ? find_child(space, path->name.name) : NULL;
}

const Namespace *namespace_find(Checker *checker, const Scope *scope, const AstPath *path) {
    if (path->scope && path->scope->is_global) return descend(checker->global_space, path);
    const Namespace *found = NULL;
    for (const Namespace *level = scope->space; level && !found; level = level->parent) found = descend(level, path);
    for (const Opened *opened = scope->opened; opened && !found; opened = opened->next)
        found = descend(opened->space, path);
    for (const Namespace *level = scope->space; level && !found; level = level->parent) {
        const Namespaces *opened = &namespace_info(level)->opened;
        for (uint32_t i = 0; i < opened->count && !found; i++) found = descend(opened->items[i], path);
    }
    return found;
}

void namespace_open(Checker *checker, const Namespace *space, const Namespace *opened) {
    VECTOR_PUSH(checker->arena, &namespace_info(space)->opened, opened);
    checker->opened_by = (Map){0};
}

static Opening *find_opening(Checker *checker, const Namespace *space) {
    Opening *opening = map_get(&checker->opened_by, space);
    if (opening) return opening;
    opening = ARENA_NEW(checker->arena, Opening);
    Map seen = {0};
    map_put(checker->arena, &seen, space, space);
    const Namespaces *direct = &namespace_info(space)->opened;
    for (uint32_t next = 0; direct; next++) {
        for (uint32_t i = 0; i < direct->count; i++) {
            if (map_get(&seen, direct->items[i])) continue;
            map_put(checker->arena, &seen, direct->items[i], space);
            VECTOR_PUSH(checker->arena, &opening->all, direct->items[i]);
        }
        direct = next < opening->all.count ? &namespace_info(opening->all.items[next])->opened : NULL;
    }
    opening->members = seen;
    map_put(checker->arena, &checker->opened_by, space, opening);
    return opening;
}

const Namespaces *namespace_opened(Checker *checker, const Namespace *space) {
    const Namespaces *direct = &namespace_info(space)->opened;
    return direct->count ? &find_opening(checker, space)->all : direct;
}

// A name is usually in few namespaces, however many are open.
Namespaces namespace_opened_with(Checker *checker, const Namespace *space, const Name *name) {
    const Namespaces *homes = namespace_info(space)->opened.count ? map_get(&checker->homes, name) : NULL;
    if (!homes) return (Namespaces){0};
    const Opening *opening = find_opening(checker, space);
    if (opening->all.count <= homes->count) return opening->all;
    Namespaces both = {0};
    for (uint32_t i = 0; i < homes->count; i++)
        if (homes->items[i] != space && map_get(&opening->members, homes->items[i]))
            VECTOR_PUSH(checker->arena, &both, homes->items[i]);
    return both;
}

bool scope_has_opened(const Scope *scope, const Namespace *space) {
    for (const Opened *opened = scope->opened; opened; opened = opened->next)
        if (opened->space == space) return true;
    return false;
}

static void scope_open_one(Checker *checker, Scope *scope, const Namespace *space) {
    if (scope_has_opened(scope, space)) return;
    Opened opened = {space, scope->opened};
    scope->opened = arena_copy(checker->arena, &opened, sizeof opened);
}

const Namespace *namespace_named_by_using(Checker *checker, const Scope *scope, const AstPath *path) {
    const Namespace *space = namespace_find(checker, scope, path);
    if (space && space != descend(checker->global_space, path))
        stock_check(checker, LIBERTY_RELATIVE_USING, ast_path_span(path));
    return space;
}

void scope_open(Checker *checker, Scope *scope, const AstPath *path) {
    const Namespace *space = namespace_named_by_using(checker, scope, path);
    if (!space) return;
    scope_open_one(checker, scope, space);
    const Namespaces *further = namespace_opened(checker, space);
    for (uint32_t i = 0; i < further->count; i++) scope_open_one(checker, scope, further->items[i]);
}

const Symbol *lookup_in(const Namespace *space, const Name *name, SourceOrigin origin) {
    const Symbol *symbol = map_get(&namespace_info(space)->symbols, name);
    while (symbol && origin_layer(symbol->origin) > origin_layer(origin)) symbol = symbol->hidden;
    return symbol;
}

static Symbol *new_symbol(Checker *checker, AstName name, SourceOrigin origin) {
    Symbol *symbol = ARENA_NEW(checker->arena, Symbol);
    symbol->name = name.name;
    symbol->span = name.span;
    symbol->origin = origin;
    return symbol;
}

static void copy_functions(Checker *checker, Functions *copy, const Functions *original) {
    for (uint32_t i = 0; i < original->count; i++) VECTOR_PUSH(checker->arena, copy, original->items[i]);
}

// A later layer starts with all that the name meant; declare/name.c says what each kind of declaration then hides.
static void begin_layer(Checker *checker, Symbol *symbol, AstName name, SourceOrigin origin) {
    Symbol *hidden = arena_copy(checker->arena, symbol, sizeof *symbol);
    *symbol = (Symbol){.name = name.name, .span = name.span, .origin = origin, .hidden = hidden};
    copy_functions(checker, &symbol->functions, &hidden->functions);
    copy_functions(checker, &symbol->getters, &hidden->getters);
    copy_functions(checker, &symbol->setters, &hidden->setters);
    for (uint32_t i = 0; i < hidden->enumerators.count; i++)
        VECTOR_PUSH(checker->arena, &symbol->enumerators, hidden->enumerators.items[i]);
    symbol->global = hidden->global;
    symbol->type = hidden->type;
    symbol->template = hidden->template;
}

Symbol *namespace_symbol(Checker *checker, const Scope *scope, AstName name) {
    NamespaceInfo *info = namespace_info(scope->space);
    Symbol *symbol = map_get(&info->symbols, name.name);
    if (symbol) {
        if (symbol->origin != scope->origin) begin_layer(checker, symbol, name, scope->origin);
        return symbol;
    }
    note_home(checker, scope->space, name.name);
    symbol = new_symbol(checker, name, scope->origin);
    map_put(checker->arena, &info->symbols, name.name, symbol);
    VECTOR_PUSH(checker->arena, &info->symbol_list, symbol);
    return symbol;
}

Symbol *class_own_symbol(Checker *checker, Class *class, AstName name) {
    ClassInfo *info = class_info(class);
    Symbol *symbol = map_get(&info->own_members, name.name);
    if (symbol) return symbol;
    symbol = new_symbol(checker, name, class->origin);
    symbol->owner = class;
    map_put(checker->arena, &info->own_members, name.name, symbol);
    VECTOR_PUSH(checker->arena, &info->own_member_list, symbol);
    return symbol;
}
