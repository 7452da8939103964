// The machine that code is generated for.
#pragma once

#include <llvm-c/TargetMachine.h>

#include "haft/codegen.h"

typedef enum { ARCHITECTURE_X86_64, ARCHITECTURE_AARCH64 } Architecture;

typedef struct {
    Architecture architecture;
    const char *name; // of the architecture, as the runtime's files spell it
    const char *triple, *cpu, *features;
    LLVMTargetRef backend;
    unsigned level;
} Target;

// Returns NULL, or what is wrong with the options.
const char *target_select(Arena *arena, const CodegenOptions *options, Target *target);

// A machine serves one thread; the caller disposes of it.
LLVMTargetMachineRef target_create_machine(const Target *target);
