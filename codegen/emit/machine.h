// LLVM's back end for the target, processor and level that the options choose.
#pragma once

#include <llvm-c/TargetMachine.h>

#include "haft/codegen.h"
#include "target/target.h"

typedef struct {
    const TargetDescription *description;
    const char *triple, *cpu, *features;
    LLVMTargetRef backend;
    unsigned level;
} Target;

// Returns NULL, or what is wrong with the options. Threads may call this at once.
// It is a compilation's first use of LLVM, so it also has the thread watched (llvm_failure.h).
const char *target_select(Arena *arena, const CodegenOptions *options, Target *target);

// A machine serves one thread; the caller disposes of it.
LLVMTargetMachineRef target_create_machine(const Target *target);
