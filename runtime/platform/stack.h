// Stacks for the runtime's own use, and switching between them.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "platform/processor.h"

// ThreadSanitizer follows calls and returns, so it must be told of every switch.
#ifdef __has_feature
#if __has_feature(thread_sanitizer)
#define STACKS_ARE_ANNOUNCED
#endif
#endif

// A stack grows down from `top` to `bottom`. Below that lies a guard, which faults when it is touched.
typedef struct Stack {
    char *bottom, *top;
#ifdef STACKS_ARE_ANNOUNCED
    void *fiber;
#endif
} Stack;

// Takes address space only: memory is used as the stack grows. `bottom` is NULL on failure.
// `is_one_of_many` says that the process has thousands, so this one should not cost a mapping of its own.
Stack haft_stack_create(size_t size, bool is_one_of_many);

// Gives back the memory that a stack has used, and keeps its address space.
void haft_stack_clear(Stack stack);

// May reorder `stacks`.
void haft_stacks_destroy(Stack *stacks, size_t count);

bool haft_stack_is_guard(uintptr_t bottom, const void *address);

// Gives a position from which haft_stack_switch calls `entry`, which must not return.
void *haft_stack_prepare(Stack *stack, void (*entry)(void *), void *argument);

// Stores the running code's position and goes on at another. Returns when something switches back.
#ifdef STACKS_ARE_ANNOUNCED
__attribute__((nothrow)) void haft_stack_switch(void **saved, void *position);
#else
static inline void haft_stack_switch(void **saved, void *position) {
    haft_processor_switch(saved, position);
}
#endif
