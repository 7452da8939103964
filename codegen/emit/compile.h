// One module's way from the generator to the bytes of the product: verify, optimize, emit.
#pragma once

#include <llvm-c/Types.h>

#include "emit/machine.h"
#include "haft/codegen.h"

typedef struct {
    Arena *arena; // Holds the rest. The caller destroys it.
    CodegenFile file;
    const char *error; // Null if there is a file.
} CompiledModule;

// Disposes of the module and its context, also if the protected call stops. Threads may each compile a module at once.
// LLVM cannot be interrupted, so cancellation takes effect only between its steps.
CompiledModule compile_module(LLVMModuleRef module, const Target *target, const CodegenOptions *options);
