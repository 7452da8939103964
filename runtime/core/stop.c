#include "core/stop.h"

#include <errno.h>

#include "core/exception.h"
#include "core/panic.h"
#include "platform/clock.h"
#include "platform/error.h"

void haft_throw_stop(HaftSite site) {
    haft_exception_raise(haft_exception_create(EXCEPTION_STOP, "Stopped by the host", site));
}

static bool is_cleaning_up(const HaftRuntime *state) {
    return state->context.exception || state->context.destruction || state->ending;
}

void haft_answer_poll(HaftSite site) {
    HaftRuntime *state = runtime();
    unsigned requests = runtime_requests(state);
    if (requests & REQUEST_ABANDON) haft_abandon();
    if (!(requests & REQUEST_STOP)) return;
    if (!is_cleaning_up(state) || state->stop_grace == 0) haft_throw_stop(site);
    if (--state->stop_grace % STOP_GRACE_AT_A_TIME == 0) haft_throw_stop(site);
}

// A stop waits for the next poll, since raising here would lose what the host's function has returned.
void haft_answer_host_call(HaftSite site) {
    HaftRuntime *state = runtime();
    if (runtime_is_broken(state)) haft_abandon();
    Exception *exception = state->host.raised;
    if (!exception) return;
    state->host.raised = NULL;
    atomic_fetch_and(&state->requests, ~(unsigned)REQUEST_RAISE);
    exception->site = site;
    haft_exception_raise(exception);
}

static int wait_or_panic(WaitRequest *requests, size_t count, uint64_t deadline) {
    int ready_count = haft_wait(requests, count, deadline);
    if (ready_count < 0) haft_panic(NULL, "cannot wait: %s", haft_error_text(errno).text);
    return ready_count;
}

// The waker is published before the request is read, and haft_runtime_stop does the two the other way round. So either
// this sees the request or that sees the waker. If the process has no descriptor to spare for one, this wakes often.
static WaitOutcome wait_unless_stopped(HaftRuntime *state, WaitRequest *requests, size_t count, uint64_t deadline) {
    enum { LONGEST_WAIT_WITHOUT_WAKER = 10000 };
    if (atomic_load(&state->waker) < 0) atomic_store(&state->waker, haft_waker_create());
    int waker = atomic_load(&state->waker);
    while (!(atomic_load(&state->requests) & REQUEST_STOP)) {
        uint64_t until = waker >= 0 ? deadline : haft_clock_microseconds() + LONGEST_WAIT_WITHOUT_WAKER;
        requests[count] = (WaitRequest){waker, WAIT_READ, 0};
        int ready_count = wait_or_panic(requests, count + 1, until < deadline ? until : deadline);
        bool is_woken = requests[count].readiness != 0;
        if (is_woken) haft_waker_clear(waker);
        if (ready_count > is_woken) return WAIT_READY;
        if (!is_woken && until >= deadline) return WAIT_TIMED_OUT;
    }
    return WAIT_STOPPED;
}

WaitOutcome haft_wait_for_any(WaitRequest *requests, size_t count, uint64_t deadline) {
    if (haft_can_be_stopped() && deadline != DEADLINE_NOW)
        return wait_unless_stopped(runtime(), requests, count, deadline);
    return wait_or_panic(requests, count, deadline) > 0 ? WAIT_READY : WAIT_TIMED_OUT;
}

WaitOutcome haft_wait_blocking(int descriptor, WaitDirection direction, int64_t microseconds) {
    WaitRequest requests[2] = {{descriptor, (int16_t)direction, 0}};
    uint64_t deadline = microseconds < 0 ? DEADLINE_NEVER : DEADLINE_NOW;
    if (microseconds > 0) deadline = haft_clock_microseconds() + (uint64_t)microseconds;
    return haft_wait_for_any(requests, 1, deadline);
}
