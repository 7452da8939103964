// Makes a compilation fail or be cancelled at a chosen point, and measures what it leaves behind.
// The linker sends the compiler's calls through here (--wrap), so the compiler has no hook for tests.
#pragma once

#include <stdatomic.h>
#include <stddef.h>

typedef enum {
    FAULT_NONE,
    FAULT_SYSTEM,      // The points are requests to the system, for memory or for a thread, and one is refused.
    FAULT_ALLOCATION,  // The points are allocations from an arena, and one fails. Under ASan, that is every allocation.
    FAULT_CANCEL,      // The points are polls, and `fault_cancel` is set just before one.
    FAULT_LLVM_MEMORY, // The points are runs of LLVM's passes, and in one LLVM finds no memory.
    FAULT_LLVM_FATAL,  // The same, and LLVM meets a fatal error.
} FaultKind;

extern atomic_bool fault_cancel;

// Points count from 1, so with 0 they are only counted. This also clears `fault_cancel`.
void fault_plan(FaultKind kind, long point);
long fault_points_passed(void);

typedef struct {
    long heap_bytes;
    long mapped_bytes, mapping_count; // Zero under a sanitizer, which maps memory for itself as it goes.
    long threads;                     // Started and not joined.
    long open_files;
} Footprint;

Footprint footprint_measure(void);
