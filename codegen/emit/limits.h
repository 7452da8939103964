// Limits on what LLVM does to large functions, on which several of its passes are quadratic.
#pragma once

#include <llvm-c/Types.h>
#include <stdbool.h>

#include "haft/arena.h"

// Takes the module as it was generated, before the fast paths are linked. Returns whether any of the script's
// functions in it is still to be optimized.
bool limits_apply(Arena *arena, LLVMModuleRef module);
