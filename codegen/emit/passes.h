// LLVM's pass pipeline for each level.
#pragma once

#include "emit/machine.h"

// Optimizes the module at the target's level, which is above 0. Returns NULL, or a message in `arena`.
const char *passes_run(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine, const Target *target);

// The quick back end falls back on the slow one for each switch, so at level 0 they become trees of branches.
const char *passes_lower_switches(Arena *arena, LLVMModuleRef module, LLVMTargetMachineRef machine);
