#include "check/host/registered.h"

#include "check/host/merge.h"
#include "check/leniency.h"

static bool has_type(const Symbol *symbol) {
    return symbol && (symbol->type || symbol->template);
}

bool function_is_registered(const Function *function) {
    return function_info(function)->availability == AVAILABLE && !function_info(function)->is_extension;
}

bool type_name_is_registered(Checker *checker, const Namespace *space, const Name *name) {
    const Symbol *hosts = lookup_in(space, name, ORIGIN_HOST);
    const Symbol *librarys = lookup_in(space, name, ORIGIN_PRELUDE);
    if (!has_type(hosts)) return false;
    if (!librarys || hosts->type != librarys->type || hosts->template != librarys->template) return true;
    if (symbol_is_extension(checker, librarys)) return false;
    return library_availability(checker) == AVAILABLE || host_declares_type(checker, space, name);
}

bool hides_registered(Checker *checker, const Namespace *space, const Name *name, Claim claim) {
    const Symbol *symbol = lookup_in(space, name, ORIGIN_HOST);
    if (!symbol) return false;
    if (type_name_is_registered(checker, space, name) || (symbol->global && claim != CLAIM_PROPERTY)) return true;
    for (uint32_t i = 0; claim != CLAIM_FUNCTION && i < symbol->functions.count; i++)
        if (function_is_registered(symbol->functions.items[i])) return true;
    return false;
}

static Functions keep_registered(Checker *checker, const Functions *functions) {
    Functions kept = {0};
    for (uint32_t i = 0; i < functions->count; i++)
        if (function_info(functions->items[i])->availability != UNAVAILABLE)
            VECTOR_PUSH(checker->arena, &kept, functions->items[i]);
    return kept;
}

// The library's own declarations still see each name, through its symbol's `hidden`.
static void hide_in(Checker *checker, const Namespace *space) {
    const NamespaceInfo *info = namespace_info(space);
    Scope scope = {.space = space, .origin = ORIGIN_HOST};
    for (uint32_t i = 0; i < info->symbol_list.count; i++) {
        AstName name = {info->symbol_list.items[i]->name, info->symbol_list.items[i]->span};
        bool keeps_type = type_name_is_registered(checker, space, name.name);
        Symbol *symbol = namespace_symbol(checker, &scope, name);
        symbol->functions = keep_registered(checker, &symbol->functions);
        if (keeps_type) continue;
        symbol->type = NULL;
        symbol->template = NULL;
    }
    for (uint32_t i = 0; i < info->child_list.count; i++) hide_in(checker, info->child_list.items[i]);
}

void hide_unregistered(Checker *checker) {
    if (library_availability(checker) == UNAVAILABLE) hide_in(checker, checker->global_space);
}
