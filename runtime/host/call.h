// What every call from the host does, whichever runtime it is in: it finds the bounds of the stack, and it keeps an
// exception or a panic from reaching C.
#pragma once

#include "core/exception.h"
#include "core/stack.h"

// Gives the limits to restore afterwards. A script may have called the host, which may call back on another stack.
static ALWAYS_INLINE StackLimits call_enter_stack(HaftRuntime *state) {
    Context *context = &state->context;
    StackLimits outer = context_stack_limits(context);
    if (context_knows_stack(context)) return outer;
    bool is_usual = state->is_initialized && is_running_within(&haft_thread_stack_limits);
    context_set_stack_limits(context, LIKELY(is_usual) ? haft_thread_stack_limits : haft_host_stack_limits());
    return outer;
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
// `state` is the current runtime.
bool haft_call_with_outcome(HaftRuntime *state, const HaftModule *module, Attempt *work, void *argument);
