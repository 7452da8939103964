// The runtimes that a host creates, and the instanced modules that run in them.
#include <errno.h>
#include <stdlib.h>

#include "core/holdings.h"
#include "core/pages.h"
#include "core/panic.h"
#include "core/settings.h"
#include "core/stop.h"
#include "host/call.h"
#include "host/module.h"
#include "platform/environment.h"
#include "tasks/coroutine.h"

HaftRuntime *haft_runtime_create(unsigned flags) {
    HaftRuntime *state = flags & ~(unsigned)HAFT_PANIC_ENDS_CALL ? NULL : calloc(1, sizeof(HaftRuntime));
    if (!state) return NULL;
    state->is_created = true;
    state->panic_ends_call = flags & HAFT_PANIC_ENDS_CALL;
    atomic_init(&state->waker, -1);
    ring_initialize(&state->holdings.blocks);
    HaftRuntime *previous = haft_thread_switch_runtime(state);
    haft_initialize();
    haft_thread_switch_runtime(previous);
    return state;
}

HaftRuntime *haft_runtime_use(HaftRuntime *runtime) {
    HaftRuntime *previous = haft_thread_switch_runtime(runtime ? runtime : &haft_state);
    return previous == &haft_state ? NULL : previous;
}

// See wait_unless_stopped for the order. A signal handler must leave `errno` as it was.
void haft_runtime_stop(HaftRuntime *runtime) {
    if (!runtime) return;
    int error = errno;
    atomic_fetch_or(&runtime->requests, REQUEST_STOP);
    int waker = atomic_load(&runtime->waker);
    if (waker >= 0) haft_waker_signal(waker);
    errno = error;
}

void haft_runtime_resume(HaftRuntime *runtime) {
    if (runtime) atomic_fetch_and(&runtime->requests, ~(unsigned)REQUEST_STOP);
}

bool haft_runtime_is_broken(const HaftRuntime *runtime) {
    return runtime && runtime_is_broken(runtime);
}

// A destructor may call the host, which may start another module.
static void end_all_modules(void *unused) {
    (void)unused;
    const Instances *instances = &runtime()->instances;
    for (const Instance *done = NULL; done != instances->latest;) {
        Instance *latest = instances->latest;
        for (Instance *instance = latest; instance != done; instance = instance->earlier) haft_instance_end(instance);
        done = latest;
    }
    if (haft_report_leaks()) haft_exit_at_once(EXIT_LEAK);
}

void haft_runtime_destroy(HaftRuntime *runtime) {
    if (!runtime) return;
    HaftRuntime *previous = haft_thread_switch_runtime(runtime);
    if (runtime->call.is_running) haft_panic_fatally(NULL, "the host destroyed a runtime in which a call is running");
    haft_call_quietly(NULL, end_all_modules, NULL);
    haft_attachments_end();
    haft_scheduler_release();
    haft_stacks_release();
    haft_pages_release();
    haft_holdings_release();
    if (runtime->waker >= 0) haft_waker_destroy(runtime->waker);
    haft_thread_switch_runtime(previous == runtime ? &haft_state : previous);
    free(runtime);
}

// What the host asks of a module. The functions that carry it out raise to refuse.
typedef struct {
    HaftRuntime *state;
    const HaftModule *module;
    bool is_from_script; // a script is running in the runtime, and has called the host
    void (*body)(void *frame);
    void *frame;
} Request;

static ALWAYS_INLINE bool carry_out(Attempt *action, Request *request) {
    request->is_from_script = request->state->call.is_running;
    return haft_call_with_outcome(request->state, request->module, action, request);
}

static ALWAYS_INLINE Instance *find_instance(const Request *request) {
    if (!runtime_is_created(request->state)) haft_throw_text("A module needs a runtime: see haft_runtime_use", NULL);
    return *instance_link(request->state, request->module);
}

// Frames of the module could be on the stack, and would be left without their globals.
static void end_between_calls(const Request *request, Instance *instance) {
    if (request->is_from_script) haft_throw_text("A module cannot end while a script is running", NULL);
    haft_instance_end(instance);
}

static void start(void *data) {
    const Request *request = data;
    Instance *instance = find_instance(request);
    if (instance && instance->status == MODULE_READY) return;
    if (is_stop_requested()) haft_throw_stop(NULL);
    if (instance) {
        end_between_calls(request, instance);
        haft_instance_reset(instance);
    }
    haft_instance_start(instance ? instance : haft_instance_create(request->module));
}

// A module that has not started yet is ended too, so that a call does not start it.
static void end(void *data) {
    const Request *request = data;
    Instance *instance = find_instance(request);
    if (instance)
        end_between_calls(request, instance);
    else
        haft_instance_create(request->module)->status = MODULE_ENDED;
}

static void unload(void *data) {
    Instance *instance = find_instance(data);
    if (!instance) return;
    end_between_calls(data, instance);
    haft_instance_destroy(instance);
    haft_attachments_end();
}

// Recursion may go through the host, where the compiler cannot see it.
static void call(void *data) {
    const Request *request = data;
    const Instance *instance = find_instance(request);
    if (UNLIKELY(runtime_requests(request->state) & REQUEST_STOP)) haft_throw_stop(NULL);
    if (UNLIKELY(stack_pointer() < request->state->context.stack_limit)) haft_throw_stack_overflow(NULL);
    if (UNLIKELY(!instance))
        haft_instance_start(haft_instance_create(request->module));
    else if (UNLIKELY(instance->status != MODULE_READY))
        haft_throw_text("The script's globals do not exist", NULL);
    request->body(request->frame);
}

bool haft_module_start(const HaftModule *module) {
    return carry_out(start, &(Request){.state = runtime(), .module = module});
}

bool haft_module_end(const HaftModule *module) {
    return carry_out(end, &(Request){.state = runtime(), .module = module});
}

bool haft_module_unload(const HaftModule *module) {
    return carry_out(unload, &(Request){.state = runtime(), .module = module});
}

bool haft_call(const HaftModule *module, void (*body)(void *frame), void *frame) {
    Visit visit = {0};
    Request request = {.state = runtime(), .module = module, .body = body, .frame = frame};
    if (request.state->scheduler) haft_coroutines_begin_visit(&visit, module);
    bool has_returned = carry_out(call, &request);
    if (visit.module) haft_coroutines_finish_visit(&visit);
    return has_returned;
}
