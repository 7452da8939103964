// Stacks, and switching between them. The only code of the runtime that depends on the processor.
#pragma once

#include "core/state.h"

// From low to high: a guard, a reserve for code that does not check the limit, and the stack proper.
typedef struct {
    char *start;
    size_t size;
} Stack;

// Takes address space only: memory is used as the stack grows.
Stack haft_stack_create(void);
void haft_stack_destroy(Stack stack);

// Sets the context's bounds.
void haft_stack_describe(Stack stack, Context *context);
bool haft_stack_is_guard(uintptr_t limit, const void *address);

// Gives a position from which haft_stack_switch calls `entry`, which must not return.
void *haft_stack_prepare(Stack stack, void (*entry)(void *), void *argument);

// Stores the running code's position and goes on at another. Returns when something switches back.
NEVER_RAISES void haft_stack_switch(void **saved, void *position);
