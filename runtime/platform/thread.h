// What the runtime needs to know of the calling thread. It starts no thread of its own.
#pragma once

#include <stdint.h>

typedef struct {
    uintptr_t bottom, top;
} StackBounds;

// The stack that the system gave the thread, which is not the one in use if the host runs fibers. Zero if unknown.
StackBounds haft_thread_stack(void);
