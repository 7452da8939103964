// The command line as data. docs/command.md describes it.
#pragma once

#include "haft/codegen.h"
#include "haft/options.h"

typedef enum { EXIT_OK = 0, EXIT_ERRORS = 1, EXIT_USAGE = 2 } ExitStatus;

typedef enum { VERB_RUN, VERB_BUILD, VERB_CHECK, VERB_EXPLAIN, VERB_HELP, VERB_VERSION } Verb;

// X(name, spelling, the extension of the default output)
#define EMITS(X)                                                                                                       \
    X(EXE, "exe", "")                                                                                                  \
    X(OBJ, "obj", ".o")                                                                                                \
    X(SHARED, "shared", ".so")                                                                                         \
    X(HEADER, "header", ".h")                                                                                          \
    X(LLVM, "llvm", ".ll")                                                                                             \
    X(ASM, "asm", ".s")                                                                                                \
    X(FLOW, "flow", ".flow")

#define EMIT_ENUMERATOR(name, spelling, extension) EMIT_##name,
typedef enum { EMITS(EMIT_ENUMERATOR) EMIT_COUNT } Emit;
#undef EMIT_ENUMERATOR

typedef enum { COLOUR_AUTO, COLOUR_ALWAYS, COLOUR_NEVER } Colour;

typedef VECTOR(const char *) Strings;

typedef struct {
    const char *name;
    uint64_t value;
} EngineSetting;

typedef struct {
    const char *old_start, *new_start;
} PathMap;

typedef struct {
    Verb verb;
    Strings sources; // For `explain`, the code.
    Strings hosts, include_folders, defines;
    VECTOR(EngineSetting) engine_settings;
    StockVersion stock;
    const char *module_name;
    bool strict_null;
    bool verify_flow; // From the environment, as it is no flag for users.

    WarningPolicy policies[CODE_COUNT];
    bool json;
    Colour colour;
    uint32_t error_limit;

    Emit emit;
    CodegenOptions codegen; // But for `product` and `is_library`, which follow from `emit`.
    VECTOR(PathMap) path_maps;
    const char *output;  // Never null for `build`; "-" is standard output.
    const char *depfile; // Null for none.
    const char *linker;  // Null for the default.
    Strings link_inputs; // Objects, libraries, `-lNAME` and `-LDIR`, in order.
    Strings program_arguments;
} Command;

// Reads the arguments after the program's name. Returns null, or what is wrong with them.
const char *command_parse(Arena *arena, Strings arguments, Command *command);

static inline bool command_links(const Command *command) {
    return command->verb != VERB_CHECK && (command->emit == EMIT_EXE || command->emit == EMIT_SHARED);
}
