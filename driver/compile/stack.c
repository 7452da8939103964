// A stack costs only the pages that are touched, but all of it counts against a cap on the address space.
#include "compile/stack.h"

#include <sys/resource.h>

#include "haft/thread.h"

enum { WANTED_SIZE = 1 << 30, LEAST_SIZE = 8 << 20 };

// The deepest stage takes about half of this for each link. All else that nests fits in the reserve.
enum { BYTES_PER_LINK = 1 << 10, RESERVE = 4 << 20 };

static _Thread_local size_t own_size;

typedef struct {
    void (*work)(void *context);
    void *context;
    const atomic_bool *cancel;
    size_t stack_size;
    ProtectedOutcome outcome;
} Call;

static void make_call(void *context) {
    Call *call = context;
    own_size = call->stack_size;
    call->outcome = protected_call(call->work, call->context, call->cancel);
}

static size_t affordable_size(void) {
    struct rlimit limit;
    bool is_capped = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 8 < WANTED_SIZE;
    return is_capped ? limit.rlim_cur / 8 : WANTED_SIZE;
}

ProtectedOutcome stack_call(void (*work)(void *context), void *context, const atomic_bool *cancel) {
    Call call = {work, context, cancel, affordable_size(), PROTECTED_OUT_OF_MEMORY};
    Thread thread = {0};
    while (call.stack_size >= LEAST_SIZE && !thread_start(&thread, call.stack_size, make_call, &call)) {
        call.stack_size /= 2;
    }
    thread_join(&thread);
    return call.outcome;
}

bool stack_fits_chain(uint32_t links) {
    return RESERVE + ((size_t)links * BYTES_PER_LINK) <= own_size;
}
