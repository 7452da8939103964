// Engine options by name and by number, and the session's lifetime.
#include "haft/options.h"

#include <stdlib.h>
#include <string.h>

#include "lex/token.h"

typedef struct {
    const char *name;
    bool changes_language; // If not, there is no field, and any value will do.
    uint8_t offset, greatest;
} OptionInfo;

#define ENGINE_INFO(name, number, initial, greatest) [number] = {#name, true, offsetof(Options, name), greatest},
#define INTERPRETER_INFO(name, number) [number] = {#name, false, 0, 0},
static const OptionInfo infos[] = {ENGINE_OPTIONS(ENGINE_INFO) INTERPRETER_OPTIONS(INTERPRETER_INFO)};
_Static_assert(COUNT_OF(infos) <= 64, "Options.overridden has a bit for each");

Options options_default(void) {
#define OPTION_DEFAULT(name, number, initial, greatest) .name = (initial),
    return (Options){ENGINE_OPTIONS(OPTION_DEFAULT)};
}

const char *options_name_of(uint64_t number) {
    return number < COUNT_OF(infos) ? infos[number].name : NULL;
}

static bool is_same_in_any_case(const char *lower, const char *text) {
    for (; *lower && *lower == (*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text); lower++) text++;
    return !*lower && !*text;
}

// Zero, which no option has, if the name is unknown.
static uint64_t number_of(const char *name) {
    static const char prefix[] = "asEP_";
    if (name[strspn(name, "0123456789")] == '\0') return strtoull(name, NULL, 10);
    if (strncmp(name, prefix, strlen(prefix)) == 0) name += strlen(prefix);
    for (uint64_t number = 0; number < COUNT_OF(infos); number++) {
        if (infos[number].name && is_same_in_any_case(infos[number].name, name)) return number;
    }
    return 0;
}

static OptionResult set_option(Options *options, uint64_t number, uint64_t value) {
    const OptionInfo *info = &infos[number];
    if (!info->changes_language) return OPTION_SET;
    if (value > info->greatest) return OPTION_OUT_OF_RANGE;
    ((uint8_t *)options)[info->offset] = (uint8_t)value;
    return OPTION_SET;
}

OptionResult options_set_by_name(Options *options, const char *name, uint64_t value) {
    uint64_t number = number_of(name);
    OptionResult result = options_name_of(number) ? set_option(options, number, value) : OPTION_UNKNOWN;
    if (result == OPTION_SET) options->overridden |= UINT64_C(1) << number;
    return result;
}

OptionResult options_set_by_number(Options *options, uint64_t number, uint64_t value) {
    if (!options_name_of(number)) return OPTION_UNKNOWN;
    return options->overridden >> number & 1 ? OPTION_SET : set_option(options, number, value);
}

Session *session_create(void) {
    Arena *arena = arena_create();
    Session *session = ARENA_NEW(arena, Session);
    session->arena = arena;
    session->names = names_create(arena);
    token_intern_words(session->names);
    session->sources = sources_create(arena);
    session->diagnostics = diagnostics_create(arena, session->sources);
    session->options = options_default();
    return session;
}

void session_destroy(Session *session) {
    arena_destroy(session->arena);
}
