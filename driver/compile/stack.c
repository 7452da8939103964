// A stack costs only the pages that are touched, but all of it counts against a cap on the address space.
#include "compile/stack.h"

#include <sys/resource.h>

#include "haft/thread.h"

enum { WANTED_SIZE = 1 << 30, LEAST_SIZE = 8 << 20 };

typedef struct {
    void (*work)(void *context);
    void *context;
    const atomic_bool *cancel;
    ProtectedOutcome outcome;
} Call;

static void make_call(void *context) {
    Call *call = context;
    call->outcome = protected_call(call->work, call->context, call->cancel);
}

static size_t affordable_size(void) {
    struct rlimit limit;
    bool is_capped = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 8 < WANTED_SIZE;
    return is_capped ? limit.rlim_cur / 8 : WANTED_SIZE;
}

ProtectedOutcome stack_call(void (*work)(void *context), void *context, const atomic_bool *cancel) {
    Call call = {work, context, cancel, PROTECTED_OUT_OF_MEMORY};
    Thread thread = {0};
    size_t size = affordable_size();
    while (size >= LEAST_SIZE && !thread_start(&thread, size, make_call, &call)) size /= 2;
    thread_join(&thread);
    return call.outcome;
}
