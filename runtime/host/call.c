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
    void (*function)(void *);
    void *argument;
} Work;

static void run_on_own_stack(void *data) {
    const Work *work = data;
    haft_run_on_own_stack(work->function, work->argument);
}

// A nested call stays on the stack of the script that called the host, so that one limit holds for both.
static ALWAYS_INLINE void run_with_room(const HaftRuntime *state, Work work, bool is_nested) {
    uintptr_t limit = state->context.stack_limit;
    if (UNLIKELY(!is_nested && (limit == 0 || stack_pointer() < limit + LEAST_ROOM)))
        haft_contain_panics(run_on_own_stack, &work);
    else if (state->panic_ends_call)
        haft_contain_panics(work.function, work.argument);
    else
        work.function(work.argument);
}

static ALWAYS_INLINE void run_in_created(HaftRuntime *state, const HaftModule *module, Work work, bool is_nested) {
    if (UNLIKELY(runtime_is_broken(state))) return;
    Call outer = state->call;
    Exception *raised = swap_raised(state, NULL);
    if (!outer.is_running) state->stop_grace = STOP_GRACE;
    state->call = (Call){.module = module, .is_running = true};
    run_with_room(state, work, is_nested);
    state->call = outer;
    // One that is left was raised by a host's function after which nothing checks, such as a hook that releases.
    Exception *unchecked = swap_raised(state, raised);
    if (UNLIKELY(unchecked)) haft_exception_free(unchecked);
}

static ALWAYS_INLINE void run(HaftRuntime *state, const HaftModule *module, Work work) {
    bool is_nested = context_knows_stack(&state->context);
    StackLimits outer = call_enter_stack(state);
    if (runtime_is_created(state))
        run_in_created(state, module, work, is_nested);
    else
        work.function(work.argument);
    context_set_stack_limits(&state->context, outer);
}

void haft_call_quietly(const HaftModule *module, void (*work)(void *), void *argument) {
    run(runtime(), module, (Work){work, argument});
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
    if (!haft_try(work->function, work->argument)) haft_fail();
}

bool haft_call_with_outcome(HaftRuntime *state, const HaftModule *module, Attempt *work, void *argument) {
    run(state, module, (Work){attempt, &(Work){work, argument}});
    call_publish_outcome(state);
    return state->host.outcome == HAFT_RETURNED && !runtime_is_broken(state);
}

HaftOutcome haft_last_outcome(void) {
    return runtime_is_broken(runtime()) ? HAFT_PANICKED : runtime()->host.outcome;
}

const char *haft_last_exception(void) {
    const Host *host = &runtime()->host;
    if (runtime_is_broken(runtime())) return host->panic_message;
    return host->outcome == HAFT_RETURNED ? NULL : string_bytes(&host->failure);
}

const char *haft_last_exception_position(void) {
    if (!haft_last_exception()) return NULL;
    const Host *host = &runtime()->host;
    const char *position = runtime_is_broken(runtime()) ? host->panic_site : string_bytes(&host->failure_site);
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
    if (!runtime_is_broken(state)) haft_contain_panics(note_raised, (void *)text);
    return true;
}
