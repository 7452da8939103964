// The stacks that scripts run on: the runtime's own, which it keeps in a pool, and the host's.
#pragma once

#include "core/state.h"
#include "platform/stack.h"

// Running out of address space is a panic.
NEVER_RAISES Stack haft_stack_take(void);
NEVER_RAISES void haft_stack_give_back(Stack stack);

// Destroys the stacks that have been given back.
void haft_stacks_release(void);

// Sets the context's limits to those of a stack from the pool.
void haft_context_use_stack(Context *context, Stack stack);

// The three members of a Context that describe its stack.
typedef struct {
    uintptr_t limit, top;
    uint32_t reserve;
} StackLimits;

static inline StackLimits context_stack_limits(const Context *context) {
    return (StackLimits){context->stack_limit, context->stack_top, context->stack_reserve};
}

static inline void context_set_stack_limits(Context *context, StackLimits limits) {
    context->stack_limit = limits.limit;
    context->stack_top = limits.top;
    context->stack_reserve = limits.reserve;
}

// Those of the thread's own stack, from the first time that haft_host_stack_limits was asked on it.
extern _Thread_local StackLimits haft_thread_stack_limits __attribute__((visibility("hidden")));

// Gives those of the host's stack that is running. Nothing is known of one that the host made for a fiber.
StackLimits haft_host_stack_limits(void);

static ALWAYS_INLINE bool is_running_within(const StackLimits *limits) {
    uintptr_t here = stack_pointer();
    return here < limits->top && here >= limits->limit;
}

static inline uintptr_t context_stack_bottom(const Context *context) {
    return context->stack_limit - context->stack_reserve;
}

// Whether the context's bounds are those of the stack that is running.
static ALWAYS_INLINE bool context_knows_stack(const Context *context) {
    uintptr_t here = stack_pointer();
    return here < context->stack_top && here >= context_stack_bottom(context);
}

// Runs `work` here if `needed` bytes are known to be left, and else on a stack from the pool, where 2 MiB always are.
// `work` must not raise.
NEVER_RAISES void haft_run_with_stack(size_t needed, void (*work)(void *), void *argument);

// Runs it on a stack from the pool in any case.
NEVER_RAISES void haft_run_on_own_stack(void (*work)(void *), void *argument);
