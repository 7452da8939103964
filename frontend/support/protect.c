// Protected calls, on setjmp. Each thread has a stack of them, so that no stage has to pass one along.
#include "haft/protect.h"

#include <assert.h>
#include <setjmp.h>
#include <stddef.h>

typedef struct ProtectedCall {
    struct ProtectedCall *outer;
    const atomic_bool *cancel;
    StopHandler *newest;
    ProtectedOutcome outcome;
    jmp_buf exit;
} ProtectedCall;

static _Thread_local ProtectedCall *innermost;

// A function of its own, since a jump may undo changes to the variables of the function that called setjmp.
__attribute__((noinline)) static void run_until_stopped(void (*work)(void *context), void *context) {
    if (setjmp(innermost->exit) == 0) work(context);
}

ProtectedOutcome protected_call(void (*work)(void *context), void *context, const atomic_bool *cancel) {
    ProtectedCall call = {.outer = innermost, .cancel = cancel, .outcome = PROTECTED_FINISHED};
    innermost = &call;
    run_until_stopped(work, context);
    while (call.newest) stop_handler_remove(call.newest);
    innermost = call.outer;
    return call.outcome;
}

void protected_stop(ProtectedOutcome outcome) {
    ProtectedCall *call = innermost;
    assert(call && "out of memory, outside any protected call");
    assert(outcome != PROTECTED_FINISHED);
    call->outcome = outcome;
    while (call->newest) stop_handler_run(call->newest);
    longjmp(call->exit, 1);
}

const atomic_bool *protected_cancel_flag(void) {
    return innermost ? innermost->cancel : NULL;
}

void protected_poll(void) {
    const atomic_bool *cancel = protected_cancel_flag();
    if (cancel && atomic_load_explicit(cancel, memory_order_relaxed)) protected_stop(PROTECTED_CANCELLED);
}

void stop_handler_add(StopHandler *handler, void (*run)(void *context), void *context) {
    *handler = (StopHandler){.run = run, .context = context};
    if (!innermost) return;
    handler->older = innermost->newest;
    if (handler->older) handler->older->link = &handler->older;
    handler->link = &innermost->newest;
    innermost->newest = handler;
}

void stop_handler_remove(StopHandler *handler) {
    if (!handler->link) return;
    assert(*handler->link == handler);
    *handler->link = handler->older;
    if (handler->older) handler->older->link = handler->link;
    handler->link = NULL;
}

void stop_handler_run(StopHandler *handler) {
    stop_handler_remove(handler);
    handler->run(handler->context);
}
