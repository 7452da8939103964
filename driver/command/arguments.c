// Matches arguments against the table of flags, then fills in what follows from them.
#include "command/arguments.h"

#include <string.h>

#include "command/flags.h"

enum { DEFAULT_ERROR_LIMIT = 100 };

static const char *const verb_spellings[] = {
    [VERB_RUN] = "run",         [VERB_BUILD] = "build", [VERB_CHECK] = "check",
    [VERB_EXPLAIN] = "explain", [VERB_HELP] = "help",   [VERB_VERSION] = "version",
};

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static const char *read_verb(Arena *arena, const char *word, Verb *verb) {
    Suggestion suggestion = {.wanted = word};
    for (*verb = 0; *verb < COUNT_OF(verb_spellings); ++*verb) {
        if (strcmp(word, verb_spellings[*verb]) == 0) return NULL;
        suggestion_offer(&suggestion, verb_spellings[*verb]);
    }
    const char *meant = ends_with(word, ".as") ? arena_format(arena, "run %s", word) : suggestion.best;
    if (meant) return arena_format(arena, "unknown command '%s'; did you mean 'haft %s'?", word, meant);
    return arena_format(arena, "unknown command '%s'; the commands are run, build, check and explain", word);
}

// Whether the argument is this flag. `value` is then what is joined to it, or null.
static bool match_flag(const Flag *flag, const char *argument, const char **value) {
    size_t length = strlen(flag->name);
    if (strncmp(argument, flag->name, length) != 0) return false;
    const char *rest = argument + length;
    bool is_long = flag->name[1] == '-' && !flag->is_joined;
    *value = *rest || flag->is_joined ? rest + is_long : NULL;
    return !*rest || (flag->value && (!is_long || *rest == '='));
}

static const char *describe_unknown_flag(Arena *arena, const char *argument) {
    Suggestion suggestion = {.wanted = arena_string(arena, argument, strcspn(argument, "="))};
    Flags flags = flags_all();
    for (size_t i = 0; i < flags.count; i++) suggestion_offer(&suggestion, flags.items[i].name);
    if (!suggestion.best) return arena_format(arena, "unknown flag '%s'; see 'haft --help'", argument);
    return arena_format(arena, "unknown flag '%s'; did you mean '%s'?", argument, suggestion.best);
}

// Moves `index` past a value that is an argument of its own.
static const char *read_flag(FlagState *state, Strings arguments, uint32_t *index) {
    const char *argument = arguments.items[*index];
    Flags flags = flags_all();
    const Flag *flag = flags.items;
    const char *value = NULL;
    while (flag < flags.items + flags.count && !match_flag(flag, argument, &value)) flag++;
    if (flag == flags.items + flags.count) return describe_unknown_flag(state->arena, argument);
    Verb verb = state->command->verb;
    // `check` takes whatever `run` does, so that one list of flags serves all three.
    if (!(flag->verbs & (1U << (verb == VERB_CHECK ? VERB_RUN : verb)))) {
        return arena_format(state->arena, "'%s' does not go with 'haft %s'", flag->name, verb_spellings[verb]);
    }
    if (flag->value && !value && *index + 1 < arguments.count) value = arguments.items[++*index];
    if (flag->value && (!value || !*value)) {
        return arena_format(state->arena, "'%s' needs a value: %s", flag->name, flag->value);
    }
    const char *problem = flag->apply(state, value);
    return problem ? arena_format(state->arena, "%s: %s", flag->name, problem) : NULL;
}

static bool is_link_input(const char *path) {
    return ends_with(path, ".o") || ends_with(path, ".a") || ends_with(path, ".so");
}

static void add_file(Arena *arena, Command *command, const char *path) {
    if (is_link_input(path)) {
        VECTOR_PUSH(arena, &command->link_inputs, path);
    } else {
        VECTOR_PUSH(arena, &command->request.scripts, (CompileInput){.path = path});
    }
}

// An object or a library on the command line may bring C's `main`.
static bool needs_main(const Command *command) {
    for (uint32_t i = 0; i < command->link_inputs.count; i++) {
        if (command->link_inputs.items[i][0] != '-') return false;
    }
    return command->verb != VERB_CHECK && command->emit == EMIT_EXE;
}

// `check --remarks` generates code too, since the remarks are about that code.
static void complete_request(Command *command) {
    static const CodegenProduct products[EMIT_COUNT] = {
        [EMIT_EXE] = PRODUCT_OBJECTS,   [EMIT_OBJ] = PRODUCT_ONE_OBJECT, [EMIT_SHARED] = PRODUCT_OBJECTS,
        [EMIT_HEADER] = PRODUCT_HEADER, [EMIT_LLVM] = PRODUCT_LLVM,      [EMIT_ASM] = PRODUCT_ASSEMBLY,
        [EMIT_FLOW] = PRODUCT_FLOW,
    };
    CompileRequest *request = &command->request;
    request->options = &command->options;
    request->needs_main = needs_main(command);
    if (command->verb != VERB_CHECK || request->codegen.remarks) request->generate = codegen_generate;
    request->codegen.product = products[command->emit];
    request->codegen.is_library = command->emit == EMIT_SHARED || command->options.module_name;
}

// In the current folder, named after the first source.
static const char *default_output(Arena *arena, const Command *command) {
#define EMIT_EXTENSION(name, spelling, extension) extension,
    static const char *const extensions[] = {EMITS(EMIT_EXTENSION)};
    if (command->emit == EMIT_FLOW) return "-";
    const char *slash = strrchr(command->request.scripts.items[0].path, '/');
    const char *name = slash ? slash + 1 : command->request.scripts.items[0].path;
    const char *dot = strrchr(name, '.');
    int length = (int)(dot && dot != name ? (size_t)(dot - name) : strlen(name));
    return arena_format(arena, "%s%.*s%s", command->emit == EMIT_SHARED ? "lib" : "", length, name,
                        extensions[command->emit]);
}

static const char *complete(Arena *arena, Command *command) {
    if (command->verb == VERB_EXPLAIN)
        return command->request.scripts.count > 1 ? "'haft explain' takes one code" : NULL;
    if (command->request.scripts.count == 0) return "no script is named; see 'haft --help'";
    if (!command_links(command)) command->link_inputs.count = 0;
    complete_request(command);
    if (command->verb != VERB_BUILD) return NULL;
    if (command->options.module_name && command->emit == EMIT_EXE) {
        return "'--module' is for a library, so it needs --emit=obj or --emit=shared";
    }
    if (!command->output) command->output = default_output(arena, command);
    if (command->depfile && strcmp(command->depfile, command->output) == 0) {
        return arena_format(arena, "'%s' is both the output and the depfile", command->output);
    }
    return NULL;
}

static bool asks_about_haft(Strings arguments, Verb *verb) {
    for (uint32_t i = 0; i < arguments.count && strcmp(arguments.items[i], "--") != 0; i++) {
        bool is_help = strcmp(arguments.items[i], "--help") == 0 || strcmp(arguments.items[i], "-h") == 0;
        *verb = is_help ? VERB_HELP : VERB_VERSION;
        if (is_help || strcmp(arguments.items[i], "--version") == 0) return true;
    }
    return false;
}

static const char *read_arguments(FlagState *state, Strings arguments) {
    Command *command = state->command;
    bool is_past_flags = false;
    for (uint32_t i = 1; i < arguments.count; i++) {
        const char *argument = arguments.items[i];
        if (is_past_flags && command->verb == VERB_RUN) {
            VECTOR_PUSH(state->arena, &command->program_arguments, argument);
        } else if (is_past_flags || argument[0] != '-') {
            add_file(state->arena, command, argument);
        } else if (strcmp(argument, "--") == 0) {
            is_past_flags = true;
        } else {
            const char *problem = read_flag(state, arguments, &i);
            if (problem) return problem;
        }
    }
    return NULL;
}

const char *arguments_parse(Arena *arena, Strings arguments, Command *command) {
    *command = (Command){.options = options_default(), .error_limit = DEFAULT_ERROR_LIMIT};
    if (arguments.count == 0) return "no command is given; see 'haft --help'";
    if (asks_about_haft(arguments, &command->verb)) return NULL;
    const char *problem = read_verb(arena, arguments.items[0], &command->verb);
    if (problem || command->verb == VERB_HELP || command->verb == VERB_VERSION) return problem;
    FlagState state = {.arena = arena, .command = command};
    problem = read_arguments(&state, arguments);
    if (problem) return problem;
    flags_finish(&state);
    return complete(arena, command);
}
