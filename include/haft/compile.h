// The compiler as one call, for the command, an engine or a language server. See docs/compiler-library.md.
//
//     CompileInput script = {.path = "game.as"};
//     Compilation result = haft_compile(&(CompileRequest){.scripts = {.items = &script, .count = 1}});
//     for (uint32_t i = 0; i < result.diagnostics.count; i++) show(&result.diagnostics.items[i]);
//     compilation_free(&result);
//
// The stages run on a thread of their own, which has ended when the call returns, so the caller needs little stack.
// They print nothing and write no file. Any number of compilations may run at once.
#pragma once

#include <stdatomic.h>

#include "haft/ast.h"
#include "haft/codegen.h"
#include "haft/files.h"
#include "haft/options.h"

typedef struct {
    const char *path;
    const char *text; // Null to read the file. Otherwise this stands for the file, also where another includes it.
    size_t size;      // Of `text`, which need not end with NUL.
} CompileInput;

// In the generated code, a source path that starts with `old_start` starts with `new_start`.
typedef struct {
    const char *old_start, *new_start;
} PathMap;

typedef VECTOR(CompileInput) CompileInputs;
typedef VECTOR(const char *) Strings;

// A field that is left zero has the default. Nothing in a request needs to outlive the call.
typedef struct {
    CompileInputs scripts; // They form one module, with all that they include.
    CompileInputs hosts;   // Declarations in the style of `as.predefined`, or configuration dumps.
    Strings include_folders;
    Strings defines;         // The words for which `#if` holds.
    const FileSystem *files; // The default is `disk_files`.
    const Options *options;  // The default is `options_default()`.
    WarningPolicy policies[CODE_COUNT];

    bool needs_main;   // It is an error if there is none.
    bool is_for_build; // Even if nothing is generated, report what cannot cross to C or to the host.

    // `codegen_generate`, or null to check only. The caller names it so that a program that only checks links no LLVM.
    bool (*generate)(FlowProgram *flow, const CodegenOptions *options, CodegenOutput *output);
    CodegenOptions codegen;
    VECTOR(PathMap) path_maps; // The last that fits wins.

    const atomic_bool *cancel; // Any thread may set it, to make the call return soon.
} CompileRequest;

typedef enum {
    COMPILE_OK,
    COMPILE_ERRORS,         // The scripts have errors, or warnings that a policy makes errors.
    COMPILE_BAD_REQUEST,    // A file that the request names cannot be read, or the generator refuses its options.
    COMPILE_INTERNAL_ERROR, // The generator or LLVM has a fault.
    COMPILE_CANCELLED,
    COMPILE_OUT_OF_MEMORY,
} CompileStatus;

// Each part is null or empty unless the stages got that far, and all are after cancellation or a lack of memory.
// They can be read until `compilation_free`.
typedef struct {
    CompileStatus status;
    DiagnosticList diagnostics;
    Session *session;
    const AstModule *module;
    const Program *program; // Also when there are errors: it holds whatever was understood.
    const FlowProgram *flow;
    CodegenOutput output;
} Compilation;

Compilation haft_compile(const CompileRequest *request);

// The diagnostics as the command prints them. The text lives as long as the compilation. Null if memory runs out.
const char *compilation_render(const Compilation *compilation, RenderOptions options);

// Calls `inspect` as the stages are called: on a stack that fits the deepest tree, and stopping if it is cancelled or
// memory runs out (haft/protect.h). Use it to walk a tree, or to ask the program anything that allocates.
// After any status but COMPILE_OK the program may be half changed, and the compilation can only be freed.
CompileStatus compilation_inspect(const Compilation *compilation, void (*inspect)(void *context), void *context,
                                  const atomic_bool *cancel);

// Whatever the status. It leaves the compilation empty, so a second call does nothing.
void compilation_free(Compilation *compilation);
