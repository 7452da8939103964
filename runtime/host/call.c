#include "host/call.h"

#include "core/object.h"
#include "core/panic.h"
#include "core/stop.h"
#include "core/string.h"

// A shared library exports all of haft/runtime.h, though its own code calls none of that. Naming one function of each
// file makes the linker take the file from the archive.
#ifndef HAFT_FIXED
__asm__(".globl haft_handle_retain\n.globl haft_runtime_create");
#endif

// With less of the host's stack above the limit, a created runtime's call moves to a stack of its own.
enum { LEAST_ROOM = 256 << 10 };

// A host's function may raise and then call a script. The exception waits for the function's own return.
static Exception *swap_raised(HaftRuntime *state, Exception *next) {
    Exception *previous = state->host.raised;
    state->host.raised = next;
    if (previous && !next) atomic_fetch_and(&state->requests, ~(unsigned)REQUEST_RAISE);
    if (next && !previous) atomic_fetch_or(&state->requests, REQUEST_RAISE);
    return previous;
}

typedef struct {
    void (*work)(void *);
    void *argument;
    bool is_nested; // on the stack of a script that called the host, whose limit must hold for both
} Work;

static void run_with_room(void *data) {
    const Work *work = data;
    const Context *context = &runtime()->context;
    bool has_room = context->stack_top && stack_pointer() >= context->stack_limit + LEAST_ROOM;
    if (work->is_nested || has_room)
        work->work(work->argument);
    else
        haft_run_on_own_stack(work->work, work->argument);
}

static void call_in_created_runtime(HaftRuntime *state, const HaftModule *module, Work *work) {
    if (runtime_requests(state) & REQUEST_ABANDON) return;
    Call outer = state->call;
    Exception *raised = swap_raised(state, NULL);
    if (!outer.is_running) state->stop_grace = STOP_GRACE;
    state->call = (Call){.module = module, .is_running = true};
    haft_contain_panics(run_with_room, work);
    state->call = outer;
    // One that is left was raised by a host's function after which nothing checks, such as a hook that releases.
    Exception *unchecked = swap_raised(state, raised);
    if (unchecked) haft_exception_free(unchecked);
}

void haft_call_quietly(const HaftModule *module, void (*work)(void *), void *argument) {
    HaftRuntime *state = runtime();
    bool is_nested = context_knows_stack(&state->context);
    SavedBounds saved = call_enter_stack(state);
    if (runtime_is_created(state))
        call_in_created_runtime(state, module, &(Work){work, argument, is_nested});
    else
        work(argument);
    call_leave_stack(state, saved);
}

// The texts are copied, since a literal goes away with its library.
void haft_fail(void) {
    static const HaftOutcome outcomes[] = {[EXCEPTION_ORDINARY] = HAFT_RAISED,
                                           [EXCEPTION_CANCELLATION] = HAFT_RAISED,
                                           [EXCEPTION_STOP] = HAFT_STOPPED,
                                           [EXCEPTION_PANIC] = HAFT_PANICKED};
    Host *host = &runtime()->host;
    Exception *exception = haft_exception_take();
    haft_string_drop(&host->failure);
    haft_string_make(&host->failure, string_bytes(&exception->text), string_length(&exception->text));
    haft_string_drop(&host->failure_site);
    haft_string_from_c(&host->failure_site, exception->site);
    host->pending_outcome = outcomes[exception->kind];
    haft_exception_free(exception);
}

static void attempt(void *data) {
    const Work *work = data;
    if (!haft_try(work->work, work->argument)) haft_fail();
}

bool haft_call_with_outcome(const HaftModule *module, Attempt *work, void *argument) {
    haft_call_quietly(module, attempt, &(Work){.work = work, .argument = argument});
    call_publish_outcome(runtime());
    return haft_last_outcome() == HAFT_RETURNED;
}

static bool is_broken(void) {
    return runtime_requests(runtime()) & REQUEST_ABANDON;
}

HaftOutcome haft_last_outcome(void) {
    return is_broken() ? HAFT_PANICKED : runtime()->host.outcome;
}

const char *haft_last_exception(void) {
    const Host *host = &runtime()->host;
    if (is_broken()) return host->panic_message;
    return host->outcome == HAFT_RETURNED ? NULL : string_bytes(&host->failure);
}

const char *haft_last_exception_position(void) {
    if (!haft_last_exception()) return NULL;
    const Host *host = &runtime()->host;
    const char *position = is_broken() ? host->panic_site : string_bytes(&host->failure_site);
    return *position ? position : NULL;
}

static void note_raised(void *text) {
    HaftRuntime *state = runtime();
    Exception *earlier = swap_raised(state, haft_exception_create(EXCEPTION_ORDINARY, text, NULL));
    if (earlier) haft_exception_free(earlier);
}

// If there is no memory for the exception, the script is abandoned instead when the host returns to it.
bool haft_raise(const char *text) {
    const HaftRuntime *state = runtime();
    if (!runtime_is_created(state) || !state->call.is_running) return false;
    if (!is_broken()) haft_contain_panics(note_raised, (void *)text);
    return true;
}
