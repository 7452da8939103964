#include "check/declare/name.h"

#include "check/host/registered.h"
#include "check/stock.h"

static bool is_scripts(const Function *function) {
    return function->origin == ORIGIN_SCRIPT;
}

static bool declares_property(const Function *function) {
    const AstDecl *declaration = function_info(function)->declaration;
    return is_scripts(function) && declaration && (declaration->modifiers & AST_MODIFIER_PROPERTY);
}

// A script's functions come last in each list, unless one took the place of the library's.
static const Function *last_if(const Functions *functions, bool (*counts)(const Function *)) {
    if (!functions->count) return NULL;
    if (counts(VECTOR_LAST(functions))) return VECTOR_LAST(functions);
    return counts(functions->items[0]) ? functions->items[0] : NULL;
}

static bool has_own_type(const Symbol *symbol) {
    const Symbol *hidden = symbol->hidden;
    return symbol->mixin || (symbol->type && (!hidden || hidden->type != symbol->type));
}

// Where a script has already given the name a meaning that excludes `use`; nowhere if it has not.
static Span find_conflict(const Symbol *symbol, Claim claim) {
    if (has_own_type(symbol)) return symbol->span;
    if (claim != CLAIM_PROPERTY) {
        if (symbol->field) return symbol->field->span;
        if (symbol->global && symbol->global->origin == ORIGIN_SCRIPT) return symbol->global->span;
    }
    const Function *function = claim == CLAIM_FUNCTION ? NULL : last_if(&symbol->functions, is_scripts);
    if (!function && (claim == CLAIM_FUNCTION || claim == CLAIM_TYPE)) {
        function = last_if(&symbol->getters, declares_property);
        if (!function) function = last_if(&symbol->setters, declares_property);
    }
    return function ? function->span : (Span){0};
}

static Symbol *unless_conflict(Checker *checker, const Scope *scope, Symbol *symbol, AstName name, Claim claim) {
    Span conflict = scope->origin == ORIGIN_SCRIPT ? find_conflict(symbol, claim) : (Span){0};
    if (span_is_none(conflict)) return symbol;
    report_redefinition(checker, name.name, conflict, name.span);
    return NULL;
}

// A type or variable of a script hides all that the name meant. Its function overloads the earlier ones, and a type of
// that name stays usable as a type. A host's declarations hide only their own kind: its files are seldom exact.
static void hide_earlier_layers(Symbol *symbol, SourceOrigin origin, Claim claim) {
    const Symbol *hidden = symbol->hidden;
    if (!hidden) return;
    if (claim == CLAIM_TYPE) {
        symbol->type = NULL;
        symbol->template = NULL;
    }
    if (symbol->global == hidden->global && (origin == ORIGIN_SCRIPT || claim == CLAIM_VARIABLE)) symbol->global = NULL;
    if (claim == CLAIM_FUNCTION || claim == CLAIM_PROPERTY) return;
    if (symbol->functions.count == hidden->functions.count) symbol->functions = (Functions){0};
    if (symbol->getters.count == hidden->getters.count) symbol->getters = (Functions){0};
    if (symbol->setters.count == hidden->setters.count) symbol->setters = (Functions){0};
}

Symbol *claim_name(Checker *checker, const Scope *scope, AstName name, Claim claim) {
    Symbol *symbol = unless_conflict(checker, scope, namespace_symbol(checker, scope, name), name, claim);
    if (!symbol) return NULL;
    if (stock_lacks(checker, LIBERTY_HIDING) && scope->origin == ORIGIN_SCRIPT &&
        hides_registered(checker, scope->space, name.name, claim))
        stock_check(checker, LIBERTY_HIDING, name.span);
    hide_earlier_layers(symbol, scope->origin, claim);
    if (claim == CLAIM_TYPE) symbol->span = name.span;
    if (claim == CLAIM_TYPE && scope->origin == ORIGIN_HOST)
        map_put(checker->arena, &checker->host.type_homes, name.name, scope->space);
    return symbol;
}

Symbol *claim_member_name(Checker *checker, const Scope *scope, Class *class, AstName name, Claim claim) {
    return unless_conflict(checker, scope, class_own_symbol(checker, class, name), name, claim);
}
