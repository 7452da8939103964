// Protected calls: how a compilation stops early when memory runs out or its caller cancels it.
//
// No stage tests for either. An allocation that fails calls `protected_stop`, which runs the pending stop handlers
// and then jumps back to `protected_call`. So any function that allocates from an arena may never return. An arena has
// a handler of its own; code that holds anything else while it allocates must add one:
//
//     StopHandler closing;
//     stop_handler_add(&closing, close_folder, folder);
//     read_entries(arena, folder);
//     stop_handler_run(&closing);
//
// A mistake in a script is not such a failure. It is a diagnostic, and the stage goes on.
#pragma once

#include <stdatomic.h>

typedef enum {
    PROTECTED_FINISHED,
    PROTECTED_CANCELLED,
    PROTECTED_OUT_OF_MEMORY,
    PROTECTED_LLVM_FAILED, // LLVM met an error that it cannot return from.
} ProtectedOutcome;

// Calls `work` on this thread. Another thread cancels it by setting `*cancel`, which may be null. Calls may nest.
// If `work` finishes, the handlers that it has left are forgotten: what it made is now the caller's.
ProtectedOutcome protected_call(void (*work)(void *context), void *context, const atomic_bool *cancel);

// Ends the innermost protected call of this thread, which must be in one.
_Noreturn void protected_stop(ProtectedOutcome outcome);

// Stops if the call has been cancelled. Arenas do this whenever they grow or are reset, so only a long loop that does
// neither needs to.
void protected_poll(void);

// That of the innermost protected call, for work that it hands to another thread. May be null.
const atomic_bool *protected_cancel_flag(void);

// It must stay at its address from `stop_handler_add` until it has been run or removed.
typedef struct StopHandler {
    void (*run)(void *context);
    void *context;
    struct StopHandler *older, **link; // `link` is what points to this one; null unless it is pending.
} StopHandler;

// If the protected call stops, handlers run newest first, while the frames that added them still exist. A handler must
// not allocate from an arena.
void stop_handler_add(StopHandler *handler, void (*run)(void *context), void *context);
// Handlers may be removed in any order.
void stop_handler_remove(StopHandler *handler);
// Removes it and runs it now.
void stop_handler_run(StopHandler *handler);
