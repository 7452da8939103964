#include "core/panic.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/message.h"
#include "core/pin.h"
#include "platform/environment.h"
#include "platform/stream.h"

typedef struct Landing {
    jmp_buf registers;
    Context context;
} Landing;

void haft_panic_report(const char *message, HaftSite site) {
    const Host *host = &runtime()->host;
    haft_stream_flush(haft_stream_output());
    if (host->panic)
        host->panic(message, site, host->panic_context);
    else
        haft_report_line("%s%spanic: %s", site ? site : "", site ? ": " : "", message);
}

// The handlers of `exit` would drop the globals, and so run scripts.
void haft_panic_fatally(HaftSite site, const char *message) {
    haft_panic_report(message, site);
    haft_exit_at_once(EXIT_PANIC);
}

void haft_panic(HaftSite site, const char *format, ...) {
    char message[PANIC_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);

    HaftRuntime *state = runtime();
    if (!runtime_is_created(state) || !state->call.landing) haft_panic_fatally(site, message);
    haft_panic_report(message, site);
    (void)snprintf(state->host.panic_message, PANIC_TEXT_SIZE, "%s", message);
    (void)snprintf(state->host.panic_site, PANIC_TEXT_SIZE, "%s", site ? site : "");
    atomic_fetch_or(&state->requests, REQUEST_ABANDON);
    haft_abandon();
}

// A script that called the host, which made the abandoned call, may run on until its next poll. So nothing that it can
// reach may be left pointing into the frames that are skipped.
void haft_abandon(void) {
    HaftRuntime *state = runtime();
    Landing *landing = state->call.landing;
    ASSERT(landing && runtime_is_broken(state));
    haft_unpin_within(stack_pointer(), (uintptr_t)landing);
    landing->context.caught = state->context.caught;
    state->context = landing->context;
    state->ending = NULL;
    longjmp(landing->registers, 1);
}

static NEVER_INLINE bool run_with_landing(Landing *landing, void (*work)(void *), void *argument) {
    if (setjmp(landing->registers)) return false;
    work(argument);
    return true;
}

bool haft_contain_panics(void (*work)(void *), void *argument) {
    HaftRuntime *state = runtime();
    if (!runtime_is_created(state) || !state->panic_ends_call) {
        work(argument);
        return true;
    }
    Landing *outer = state->call.landing;
    Landing landing;
    landing.context = state->context;
    state->call.landing = &landing;
    bool has_returned = run_with_landing(&landing, work, argument);
    state->call.landing = outer;
    return has_returned;
}

void haft_panic_out_of_memory(void) {
    haft_panic(NULL, "out of memory");
}

void haft_panic_bounds(int64_t index, int64_t length, HaftSite site) {
    haft_panic(site, BOUNDS_FORMAT, index, length);
}

void haft_panic_range(int64_t start, int64_t count, int64_t length, HaftSite site) {
    haft_panic(site, RANGE_FORMAT, count, start, length);
}

void haft_assertion_failed(const char *condition) {
    char message[PANIC_TEXT_SIZE];
    (void)snprintf(message, sizeof message, "a fault in Haft's runtime: '%s' does not hold", condition);
    haft_panic_fatally(NULL, message);
}
