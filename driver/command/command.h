// The command line as data. docs/command.md describes it.
#pragma once

#include "haft/compile.h"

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

typedef struct {
    Verb verb;
    Options options;
    CompileRequest request; // For `explain`, its one script's path is the code.

    bool json;
    Colour colour;
    uint32_t error_limit;

    Emit emit;
    const char *output;  // Never null for `build`; "-" is standard output.
    const char *depfile; // Null for none.
    const char *linker;  // Null for the default.
    Strings link_inputs; // Objects, libraries, `-lNAME` and `-LDIR`, in order.
    Strings program_arguments;
} Command;

static inline bool command_links(const Command *command) {
    return command->verb != VERB_CHECK && (command->emit == EMIT_EXE || command->emit == EMIT_SHARED);
}
