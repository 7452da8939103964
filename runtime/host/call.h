// What every call from the host does, whichever runtime it is in: it finds the bounds of the stack, and it keeps an
// exception or a panic from reaching C.
#pragma once

#include "core/exception.h"
#include "core/settings.h"
#include "core/stack.h"

// The bounds of the stack that a script was running on when it called the host, which may call back on another.
typedef struct {
    uintptr_t limit, top;
    uint32_t reserve;
} SavedBounds;

static ALWAYS_INLINE SavedBounds call_enter_stack(HaftRuntime *state) {
    Context *context = &state->context;
    SavedBounds saved = {context->stack_limit, context->stack_top, context->stack_reserve};
    if (context_knows_stack(context)) return saved;
    if (UNLIKELY(!state->is_initialized)) haft_initialize();
    haft_context_use_host_stack(context);
    return saved;
}

static ALWAYS_INLINE void call_leave_stack(HaftRuntime *state, SavedBounds saved) {
    state->context.stack_limit = saved.limit;
    state->context.stack_top = saved.top;
    state->context.stack_reserve = saved.reserve;
}

// A call that returns has not failed, even if one that it made through the host has.
static ALWAYS_INLINE void call_publish_outcome(HaftRuntime *state) {
    state->host.outcome = state->host.pending_outcome;
    state->host.pending_outcome = HAFT_RETURNED;
}

// Runs `work`, which must not raise, for the host. Does nothing in a broken runtime.
// `module` is the one whose code it is, or NULL.
void haft_call_quietly(const HaftModule *module, void (*work)(void *), void *argument);

// The same for work that may raise, with an outcome that haft_last_outcome tells. True if it returned.
bool haft_call_with_outcome(const HaftModule *module, Attempt *work, void *argument);
