// What Haft knows of each machine that it generates code for. Nothing here depends on the machine that the compiler
// runs on, or on LLVM.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum { ARCHITECTURE_X86_64, ARCHITECTURE_AARCH64, ARCHITECTURE_COUNT } Architecture;

// Every target is little-endian, and aligns a number or a pointer to its size.
typedef struct {
    Architecture architecture;
    const char *name;         // of the architecture, as triples and the runtime's files spell it
    const char *baseline_cpu; // LLVM's name for the processor that has no optional instructions
    uint32_t pointer_size;
} TargetDescription;

extern const TargetDescription TARGET_DESCRIPTIONS[ARCHITECTURE_COUNT];

// The target that a triple names, which must have LLVM's normal form: ARCHITECTURE-VENDOR-SYSTEM[-ENVIRONMENT].
// NULL unless the runtime is built for its architecture, system and C library.
const TargetDescription *target_describe(const char *triple);
