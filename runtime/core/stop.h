// How running scripts learn of the host's requests: to stop, from any thread, and to raise, from a host's function.
//
// A request is a bit in the runtime. An instanced module *polls* those bits in each loop and each recursive function,
// and so does every yield and wait. A stop then raises an exception that no `catch` ends. A destructor may discard that
// exception, but the request stands until the host resumes the runtime, so the next poll raises again.
//
// Only a created runtime ever has requests.
#pragma once

#include "core/state.h"
#include "platform/wait.h"

// After a stop, cleanups and destructors may pass a number of polls before the one that is running is stopped too. The
// others then get as many again, but only a few times, so that the call ends whatever they do.
enum { STOP_GRACE_AT_A_TIME = 100000, STOP_GRACE = 10 * STOP_GRACE_AT_A_TIME };

// The slow paths of haft_poll and haft_check_host_call.
COLD void haft_answer_poll(HaftSite site);
COLD void haft_answer_host_call(HaftSite site);

COLD _Noreturn void haft_throw_stop(HaftSite site);

static ALWAYS_INLINE void poll_requests(HaftSite site) {
    if (UNLIKELY(runtime_requests(runtime()))) haft_answer_poll(site);
}

static inline bool is_stop_requested(void) {
    return runtime_requests(runtime()) & REQUEST_STOP;
}

// False where no stop can come, so that a plain blocking call will do.
static inline bool haft_can_be_stopped(void) {
    return runtime_is_created(runtime());
}

typedef enum { WAIT_READY, WAIT_TIMED_OUT, WAIT_STOPPED } WaitOutcome;

// Blocks the thread until one of the requests is ready, the deadline has come or a stop is asked for.
// `requests` has room for one more than `count`.
NEVER_RAISES WaitOutcome haft_wait_for_any(WaitRequest *requests, size_t count, uint64_t deadline);

// The same for one descriptor, or none if it is negative. A negative timeout never ends.
NEVER_RAISES WaitOutcome haft_wait_blocking(int descriptor, WaitDirection direction, int64_t microseconds);
