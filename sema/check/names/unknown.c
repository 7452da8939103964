// Reporting a name that lookup did not find, with the best guess at what was meant.
#include <string.h>

#include "check/leniency.h"
#include "check/names/namespace.h"
#include "check/recovery.h"
#include "haft/text.h"

// A guess visits every name, and only the first errors are ever shown.
enum { MOST_GUESSES = 200 };

typedef struct {
    Checker *checker;
    const Scope *scope;
    bool wants_type;
    Suggestion *suggestion;
} Guess;

static bool is_candidate(const Guess *guess, const Symbol *symbol) {
    if (!symbol || (guess->checker->options->stock && symbol_is_part_of_language(symbol))) return false;
    bool is_value = symbol->global || symbol->functions.count || symbol->enumerators.count || symbol->getters.count ||
                    symbol->setters.count;
    return symbol->type || symbol->template || (!guess->wants_type && (is_value || symbol->mixin));
}

static void offer_namespace(const Guess *guess, const Namespace *space) {
    const Symbols *symbols = &namespace_info(space)->symbol_list;
    for (uint32_t i = 0; i < symbols->count; i++)
        if (is_candidate(guess, symbols->items[i])) suggestion_offer(guess->suggestion, symbols->items[i]->name->text);
}

static void offer_visible(const Guess *guess) {
    for (const Opened *opened = guess->scope->opened; opened; opened = opened->next)
        offer_namespace(guess, opened->space);
    for (const Namespace *level = guess->scope->space; level; level = level->parent) {
        offer_namespace(guess, level);
        const Namespaces *opened = namespace_opened(guess->checker, level);
        for (uint32_t i = 0; i < opened->count; i++) offer_namespace(guess, opened->items[i]);
    }
}

// False if the scope itself is unknown.
static bool offer_scope(const Guess *guess, const AstPath *outer) {
    const Namespace *space = namespace_find(guess->checker, guess->scope, outer);
    if (space) offer_namespace(guess, space);
    const Symbol *symbol = lookup_type(guess->checker, guess->scope, outer);
    if (symbol && symbol->type && symbol->type->kind == TYPE_ENUM) {
        const EnumInfo *info = enum_info(symbol->type->enumeration);
        for (uint32_t i = 0; i < info->enumerators.count; i++)
            suggestion_offer(guess->suggestion, info->enumerators.items[i]->syntax->name.name->text);
    }
    return space || symbol;
}

// Appends the path to some namespace or enum below `space` that has the name.
static bool find_elsewhere(const Guess *guess, const Namespace *space, const Name *name, Text *prefix) {
    const NamespaceInfo *info = namespace_info(space);
    if (is_candidate(guess, lookup_in(space, name, guess->scope->origin))) return true;
    for (uint32_t i = 0; !guess->wants_type && i < info->symbol_list.count; i++) {
        const Type *type = info->symbol_list.items[i]->type;
        if (!type || type->kind != TYPE_ENUM || !lookup_enumerator(type->enumeration, name)) continue;
        text_format(prefix, "%s::", type->enumeration->name->text);
        return true;
    }
    size_t length = prefix->length;
    for (uint32_t i = 0; i < info->child_list.count; i++) {
        text_format(prefix, "%s::", info->child_list.items[i]->name->text);
        if (find_elsewhere(guess, info->child_list.items[i], name, prefix)) return true;
        prefix->length = length;
    }
    return false;
}

static void add_hint(const Guess *guess, Diagnostic *error, const AstPath *path) {
    Checker *checker = guess->checker;
    const char *name = path->name.name->text;
    if (path->scope && path->scope->segments.count) {
        AstPath outer = path_scope(checker, path);
        if (!offer_scope(guess, &outer))
            diagnostic_note(error, outer.name.span, "there is no namespace, enum or class '%s'",
                            spell_path(checker, &outer));
    } else {
        offer_visible(guess);
    }
    Text prefix = {.arena = checker->arena};
    if (library_availability(checker) == UNAVAILABLE && !path->scope &&
        is_candidate(guess, lookup_in(checker->global_space, path->name.name, ORIGIN_PRELUDE))) {
        diagnostic_hint(error, "the host's dump does not have '%s'", name);
    } else if (find_elsewhere(guess, checker->global_space, path->name.name, &prefix)) {
        diagnostic_hint(error, "did you mean '%s%s'?", text_string(&prefix), name);
    } else {
        diagnostic_suggest(error, guess->suggestion);
    }
}

static bool path_may_be_lost(const Checker *checker, const AstPath *path) {
    for (uint32_t i = 0; path->scope && i < path->scope->segments.count; i++)
        if (name_may_be_lost(checker, path->scope->segments.items[i].name.name, path->name.span)) return true;
    return name_may_be_lost(checker, path->name.name, path->name.span);
}

bool report_unknown_path(Checker *checker, const Scope *scope, const AstPath *path, const char *what,
                         Suggestion *suggestion) {
    if (path_may_be_lost(checker, path)) return true;
    Diagnostic *error = check_error(checker, CODE_UNKNOWN_NAME, ast_path_span(path), "unknown %s '%s'", what,
                                    spell_path(checker, path));
    if (checker->diagnostics->error_count > MOST_GUESSES) return true;
    Suggestion fresh = {.wanted = path->name.name->text};
    Guess guess = {checker, scope, strcmp(what, "type") == 0, suggestion ? suggestion : &fresh};
    if (guess.wants_type && !path->scope)
        for (int primitive = 0; primitive < AST_PRIMITIVE_COUNT; primitive++)
            suggestion_offer(guess.suggestion, ast_primitive_spelling((AstPrimitive)primitive));
    add_hint(&guess, error, path);
    return error->hint != NULL;
}
