// One module's way from the generator to the bytes of the product.
#pragma once

#include <llvm-c/Types.h>

#include "haft/codegen.h"
#include "target.h"

// Verifies, optimizes and emits, then disposes of the module and its context. Returns NULL, or a message. The message
// and the file are in `arena`. Threads may each compile a module at once.
const char *compile_module(Arena *arena, LLVMModuleRef module, const Target *target, const CodegenOptions *options,
                           CodegenFile *file);
