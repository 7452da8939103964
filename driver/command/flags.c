// What each flag does to the command.
#include "command/flags.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_LEVEL = 2 };

static const char *with_suggestion(Arena *arena, const char *message, const Suggestion *suggestion) {
    return suggestion->best ? arena_format(arena, "%s; did you mean '%s'?", message, suggestion->best) : message;
}

// Stores the index of `value` among the choices.
static const char *choose(Arena *arena, const char *value, const char *const *choices, size_t count, size_t *index) {
    Text problem = {.arena = arena};
    text_format(&problem, "'%s' is not one of", value);
    for (*index = 0; *index < count; ++*index) {
        if (strcmp(choices[*index], value) == 0) return NULL;
        text_format(&problem, "%s %s", *index == 0 ? "" : ",", choices[*index]);
    }
    *index = 0;
    return text_string(&problem);
}

static bool read_number(const char *text, uint64_t *number) {
    errno = 0;
    *number = strtoull(text, NULL, 10);
    return errno == 0 && *text && text[strspn(text, "0123456789")] == '\0';
}

static const char *add_include_folder(FlagState *state, const char *value) {
    VECTOR_PUSH(state->arena, &state->command->request.include_folders, value);
    return NULL;
}

static const char *add_define(FlagState *state, const char *value) {
    VECTOR_PUSH(state->arena, &state->command->request.defines, value);
    return strchr(value, '=') ? "a word is only defined or not, and takes no value" : NULL;
}

static const char *add_host(FlagState *state, const char *value) {
    VECTOR_PUSH(state->arena, &state->command->request.hosts, (CompileInput){.path = value});
    return NULL;
}

static const char *add_engine_setting(FlagState *state, const char *value) {
    const char *equals = strchr(value, '=');
    uint64_t number = 0;
    if (!equals || !read_number(equals + 1, &number)) {
        return arena_format(state->arena, "'%s' is not NAME=NUMBER, as in use_character_literals=1", value);
    }
    const char *name = arena_string(state->arena, value, (size_t)(equals - value));
    OptionResult result = options_set_by_name(&state->command->options, name, number);
    if (result == OPTION_SET) return NULL;
    if (result == OPTION_OUT_OF_RANGE) return arena_format(state->arena, "'%s' cannot be %s", name, equals + 1);
    Suggestion suggestion = {.wanted = name};
#define OFFER(name, ...) suggestion_offer(&suggestion, #name);
    ENGINE_OPTIONS(OFFER)
    INTERPRETER_OPTIONS(OFFER)
    return with_suggestion(state->arena, arena_format(state->arena, "unknown option '%s'", name), &suggestion);
}

static const char *set_strict_null(FlagState *state, __attribute__((unused)) const char *value) {
    state->command->options.strict_null = true;
    return NULL;
}

static const char *set_for_build(FlagState *state, __attribute__((unused)) const char *value) {
    state->command->request.is_for_build = true;
    return NULL;
}

static const char *set_stock(FlagState *state, const char *value) {
    bool is_2_39 = value && strcmp(value, "2.39") == 0;
    if (value && !is_2_39 && strcmp(value, "2.38") != 0) {
        return arena_format(state->arena, "the version is 2.38 or 2.39, not '%s'", value);
    }
    state->command->options.stock = is_2_39 ? STOCK_2_39 : STOCK_2_38;
    return NULL;
}

const char *flags_read_code(Arena *arena, const char *spelling, DiagnosticCode *code) {
    if (code_from_spelling(spelling, code)) return NULL;
    Suggestion suggestion = {.wanted = spelling};
    for (DiagnosticCode other = 0; other < CODE_COUNT; other++) suggestion_offer(&suggestion, code_spelling(other));
    return with_suggestion(arena, arena_format(arena, "unknown code '%s'", spelling), &suggestion);
}

static const char *set_policy(FlagState *state, const char *spelling, WarningPolicy policy) {
    DiagnosticCode code = 0;
    const char *problem = flags_read_code(state->arena, spelling, &code);
    state->command->request.policies[code] = policy;
    state->has_own_policy[code] = true;
    return problem;
}

static const char *ignore_warning(FlagState *state, const char *value) {
    return set_policy(state, value, WARNING_IGNORE);
}

static const char *keep_warning(FlagState *state, const char *value) {
    return set_policy(state, value, WARNING_SHOW);
}

static const char *promote_warning(FlagState *state, const char *value) {
    return set_policy(state, value, WARNING_AS_ERROR);
}

static const char *promote_warnings(FlagState *state, __attribute__((unused)) const char *value) {
    state->all_warnings_are_errors = true;
    return NULL;
}

static const char *ignore_warnings(FlagState *state, __attribute__((unused)) const char *value) {
    state->all_warnings_are_ignored = true;
    return NULL;
}

void flags_finish(FlagState *state) {
    if (!state->has_level)
        state->command->request.codegen.level = state->command->emit == EMIT_FLOW ? 0 : DEFAULT_LEVEL;
    WarningPolicy general = state->all_warnings_are_errors ? WARNING_AS_ERROR : WARNING_SHOW;
    if (state->all_warnings_are_ignored) general = WARNING_IGNORE;
    for (DiagnosticCode code = 0; code < CODE_COUNT; code++) {
        if (!state->has_own_policy[code]) state->command->request.policies[code] = general;
    }
}

static const char *set_diagnostics(FlagState *state, const char *value) {
    static const char *const forms[] = {"text", "json"};
    size_t index = 0;
    const char *problem = choose(state->arena, value, forms, COUNT_OF(forms), &index);
    state->command->json = index == 1;
    return problem;
}

static const char *set_colour(FlagState *state, const char *value) {
    static const char *const times[] = {[COLOUR_AUTO] = "auto", [COLOUR_ALWAYS] = "always", [COLOUR_NEVER] = "never"};
    size_t index = 0;
    const char *problem = choose(state->arena, value, times, COUNT_OF(times), &index);
    state->command->colour = (Colour)index;
    return problem;
}

static const char *set_error_limit(FlagState *state, const char *value) {
    uint64_t limit = 0;
    bool is_valid = read_number(value, &limit) && limit <= UINT32_MAX;
    state->command->error_limit = (uint32_t)limit;
    return is_valid ? NULL : arena_format(state->arena, "'%s' is not a count", value);
}

static const char *set_level(FlagState *state, const char *value) {
    static const char *const levels[] = {"0", "1", "2", "3"};
    size_t index = 0;
    const char *problem = choose(state->arena, value, levels, COUNT_OF(levels), &index);
    state->command->request.codegen.level = (unsigned)index;
    state->has_level = true;
    return problem;
}

static const char *set_debug_info(FlagState *state, __attribute__((unused)) const char *value) {
    state->command->request.codegen.debug_info = true;
    return NULL;
}

static const char *set_remarks(FlagState *state, __attribute__((unused)) const char *value) {
    state->command->request.codegen.remarks = true;
    return NULL;
}

static const char *set_cpu(FlagState *state, const char *value) {
    state->command->request.codegen.cpu = value;
    return NULL;
}

static const char *set_target(FlagState *state, const char *value) {
    state->command->request.codegen.triple = value;
    return NULL;
}

static const char *add_path_map(FlagState *state, const char *value) {
    const char *equals = strrchr(value, '=');
    if (!equals) return arena_format(state->arena, "'%s' is not OLD=NEW", value);
    VECTOR_PUSH(state->arena, &state->command->request.path_maps,
                (PathMap){arena_string(state->arena, value, (size_t)(equals - value)), equals + 1});
    return NULL;
}

static const char *add_library(FlagState *state, const char *value) {
    VECTOR_PUSH(state->arena, &state->command->link_inputs, arena_format(state->arena, "-l%s", value));
    return NULL;
}

static const char *add_library_folder(FlagState *state, const char *value) {
    VECTOR_PUSH(state->arena, &state->command->link_inputs, arena_format(state->arena, "-L%s", value));
    return NULL;
}

static const char *set_linker(FlagState *state, const char *value) {
    state->command->linker = value;
    return NULL;
}

static const char *set_output(FlagState *state, const char *value) {
    const char *earlier = state->command->output;
    state->command->output = value;
    return earlier ? "there can be only one output" : NULL;
}

static const char *set_emit(FlagState *state, const char *value) {
#define EMIT_SPELLING(name, spelling, extension) spelling,
    static const char *const spellings[] = {EMITS(EMIT_SPELLING)};
    size_t index = 0;
    const char *problem = choose(state->arena, value, spellings, EMIT_COUNT, &index);
    state->command->emit = (Emit)index;
    return problem;
}

static const char *set_module(FlagState *state, const char *value) {
    state->command->options.module_name = value;
    bool is_identifier = !isdigit((unsigned char)value[0]);
    for (const char *next = value; *next; next++) is_identifier &= isalnum((unsigned char)*next) || *next == '_';
    return is_identifier ? NULL : arena_format(state->arena, "'%s' is not an identifier of C", value);
}

static const char *set_depfile(FlagState *state, const char *value) {
    state->command->depfile = value;
    return NULL;
}

// A name comes before any that is a prefix of it.
static const Flag flags[] = {
    {"-I", "DIR", false, FOR_ALL, add_include_folder, "look for included files in DIR too"},
    {"-D", "WORD", false, FOR_ALL, add_define, "make '#if WORD' true"},
    {"--host", "FILE", false, FOR_ALL, add_host, "read a host's declarations or configuration dump"},
    {"--engine", "NAME=VALUE", false, FOR_ALL, add_engine_setting, "set an AngelScript engine option"},
    {"--strict-null", NULL, false, FOR_ALL, set_strict_null, "refuse any access through a handle that may be null"},
    {"--stock=", "VERSION", true, FOR_ALL, set_stock, "as --stock, for AngelScript 2.38 or 2.39"},
    {"--stock", NULL, false, FOR_ALL, set_stock, "refuse whatever AngelScript 2.38 refuses"},
    {"--for-build", NULL, false, FOR_ALL, set_for_build, "make check also report what cannot cross to C or the host"},
    {"-Werror", NULL, false, FOR_ALL, promote_warnings, "make all warnings errors"},
    {"-Werror=", "CODE", true, FOR_ALL, promote_warning, "make the warnings of one code errors"},
    {"-Wno-error=", "CODE", true, FOR_ALL, keep_warning, "keep the warnings of one code as warnings"},
    {"-Wno-", "CODE", true, FOR_ALL, ignore_warning, "silence the warnings of one code"},
    {"-w", NULL, false, FOR_ALL, ignore_warnings, "silence all warnings"},
    {"--diagnostics", "FORM", false, FOR_ALL, set_diagnostics, "text (the default) or json"},
    {"--color", "WHEN", false, FOR_ALL, set_colour, "auto (the default), always or never"},
    {"--error-limit", "N", false, FOR_ALL, set_error_limit, "show at most N errors (100); 0 shows all"},
    {"-O", "LEVEL", true, FOR_CODE, set_level, "optimize at level 0, 1, 2 (the default) or 3"},
    {"-g", NULL, false, FOR_CODE, set_debug_info, "add debugging information"},
    {"--cpu", "NAME", false, FOR_CODE, set_cpu, "use the instructions of this processor, or of 'native'"},
    {"--remarks", NULL, false, FOR_CODE, set_remarks, "list the null checks and count operations that remain"},
    {"--path-map", "OLD=NEW", false, FOR_CODE, add_path_map, "replace this start of source paths in the output"},
    {"-l", "NAME", false, FOR_CODE, add_library, "link a library"},
    {"-L", "DIR", false, FOR_CODE, add_library_folder, "look for libraries in DIR too"},
    {"--linker", "PROGRAM", false, FOR_CODE, set_linker, "link with this C compiler instead of cc"},
    {"-o", "FILE", false, FOR_BUILD, set_output, "write to FILE; '-' is standard output"},
    {"--emit", "KIND", false, FOR_BUILD, set_emit, "exe (the default), obj, shared, header, llvm, asm or flow"},
    {"--module", "NAME", false, FOR_BUILD, set_module, "build for a host with several runtimes; defines NAME_module()"},
    {"--target", "TRIPLE", false, FOR_BUILD, set_target, "x86_64-linux-gnu or aarch64-linux-gnu"},
    {"--depfile", "FILE", false, FOR_BUILD, set_depfile, "list the files that were read, for Make or Ninja"},
};

Flags flags_all(void) {
    return (Flags){flags, COUNT_OF(flags)};
}
