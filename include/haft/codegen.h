// Code generation: from an analysed flow graph to LLVM IR, assembly, objects or a C header, all in memory.
// Nothing here touches a file or shows LLVM to its caller.
#pragma once

#include "haft/flow.h"

typedef enum {
    PRODUCT_OBJECTS,    // position-independent objects to link; a large program may give several
    PRODUCT_ONE_OBJECT, // the same as a single object
    PRODUCT_LLVM,
    PRODUCT_ASSEMBLY,
    PRODUCT_HEADER, // declares to C and C++ the exports, and the host's functions that the scripts use
    PRODUCT_FLOW,   // the optimized flow graph, as text
} CodegenProduct;

typedef struct {
    CodegenProduct product;
    unsigned level;     // of optimization, 0 to 3
    const char *triple; // NULL for this machine's
    const char *cpu;    // NULL for the architecture's baseline; "native" for this machine's
    bool debug_info;
    bool remarks;      // reports the null checks and count operations that remain
    bool is_library;   // has no C `main`, even if the program has a `main`; so too when it has none
    bool is_instanced; // built with `--module`; codegen_generate sets it from the session's options
} CodegenOptions;

typedef struct {
    const char *bytes;
    size_t size;
} CodegenFile;

// All of it lives in the session's arena.
typedef struct {
    VECTOR(CodegenFile) files; // exactly one, but for PRODUCT_OBJECTS
    const char *architecture;  // "x86_64" or "aarch64": which runtime archive to link
    bool uses_regex;           // the program must be linked with PCRE2
    const char *error;         // one line on a failure that has no source position, such as an unknown target
    bool is_usage_error;       // `error` is about the options
} CodegenOutput;

// Optimizes the flow graph in place above level 0, then generates. The program must be free of errors.
// Returns false after setting `output->error`, or after reporting what cannot be generated to the session.
bool codegen_generate(FlowProgram *flow, const CodegenOptions *wanted, CodegenOutput *output);
