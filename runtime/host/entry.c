// Calls from C: the way into exported functions, and haft/runtime.h.
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/collector.h"
#include "core/exception.h"
#include "core/panic.h"
#include "core/string.h"
#include "host/module.h"
#include "tasks/scheduler.h"

enum { HOST_STACK_RESERVE = 512 * 1024 };

typedef struct {
    uintptr_t limit, top;
} StackBounds;

static StackBounds measure_thread_stack(void) {
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        (void)pthread_attr_getstack(&attributes, &bottom, &size);
        (void)pthread_attr_destroy(&attributes);
    }
    uintptr_t top = (uintptr_t)bottom + size;
    size_t usable = min_size(size - min_size(size / 4, HOST_STACK_RESERVE), haft_state.stack_size);
    return (StackBounds){top - usable, top};
}

static bool is_running_within(uintptr_t limit, uintptr_t top) {
    uintptr_t here = stack_pointer();
    return here < top && here + HOST_STACK_RESERVE >= limit;
}

// Scripts run on their caller's stack. Nothing is known of one that the host made for a fiber, so it has no limit.
static void find_stack(Context *context) {
    static _Thread_local StackBounds thread;
    if (UNLIKELY(thread.top == 0)) {
        haft_initialize();
        thread = measure_thread_stack();
    }
    bool is_on_thread = is_running_within(thread.limit, thread.top);
    context->stack_limit = is_on_thread ? thread.limit : 0;
    context->stack_top = is_on_thread ? thread.top : 0;
}

static void enter_stack(HaftEntry *entry) {
    Context *context = &haft_state.context;
    *entry = (HaftEntry){{context->stack_limit, context->stack_top}};
    if (!is_running_within(context->stack_limit, context->stack_top)) find_stack(context);
}

static void leave_stack(const HaftEntry *entry) {
    haft_state.context.stack_limit = entry->saved[0];
    haft_state.context.stack_top = entry->saved[1];
}

// What `atexit` is made of. It takes an argument, and runs the handler when the library that holds this copy of the
// runtime is unloaded, if that comes first.
extern int at_library_exit(void (*handler)(void *), void *argument, void *library) __asm__("__cxa_atexit");
extern void *this_library __asm__("__dso_handle") __attribute__((visibility("hidden")));

static void end_module(void *module) {
    HaftEntry entry;
    enter_stack(&entry);
    bool is_clean = haft_module_end(module);
    leave_stack(&entry);
    if (is_clean) return;
    (void)fflush(NULL);
    _exit(EXIT_LEAK);
}

// The texts are copied, since a literal goes away with its library.
static void set_failure(const char *text, size_t length, HaftSite site) {
    Host *host = &haft_state.host;
    haft_string_drop(&host->failure);
    haft_string_make(&host->failure, text, length);
    haft_string_drop(&host->failure_site);
    haft_string_from_c(&host->failure_site, site);
    host->is_failure_fresh = true;
}

void haft_fail(void) {
    Exception *exception = haft_exception_take();
    set_failure(string_bytes(&exception->text), string_length(&exception->text), exception->site);
    haft_exception_free(exception);
}

static bool prepare_module(HaftModule *module) {
    static const char unusable[] = "The script's globals do not exist";
    if (module->status != MODULE_NEW) {
        set_failure(unusable, sizeof unusable - 1, NULL);
        return false;
    }
    if (at_library_exit(end_module, module, (void *)&this_library) != 0) haft_panic_out_of_memory();
    if (haft_module_start(module)) return true;
    haft_fail();
    return false;
}

bool haft_enter(HaftModule *module, HaftEntry *entry) {
    enter_stack(entry);
    return LIKELY(module->status == MODULE_READY) || prepare_module(module);
}

// A call that returns has not failed, even if one that it made through the host has.
void haft_leave(HaftEntry *entry) {
    Host *host = &haft_state.host;
    host->has_failure = host->is_failure_fresh;
    host->is_failure_fresh = false;
    leave_stack(entry);
}

const char *haft_last_exception(void) {
    return haft_state.host.has_failure ? string_bytes(&haft_state.host.failure) : NULL;
}

const char *haft_last_exception_position(void) {
    const Host *host = &haft_state.host;
    return host->has_failure && string_length(&host->failure_site) > 0 ? string_bytes(&host->failure_site) : NULL;
}

void haft_handle_retain(const void *handle) {
    haft_retain((HaftObject *)handle);
}

void haft_handle_release(const void *handle) {
    HaftEntry entry;
    enter_stack(&entry);
    haft_release((HaftObject *)handle);
    leave_stack(&entry);
}

void haft_set_print_handler(HaftPrintHandler *handler, void *context) {
    haft_state.host.print = handler;
    haft_state.host.print_context = context;
}

void haft_set_panic_handler(HaftPanicHandler *handler, void *context) {
    haft_state.host.panic = handler;
    haft_state.host.panic_context = context;
}

size_t haft_collect_cycles(void) {
    HaftEntry entry;
    enter_stack(&entry);
    size_t count = haft_collect();
    leave_stack(&entry);
    return count;
}

size_t haft_run_coroutines(void) {
    HaftEntry entry;
    enter_stack(&entry);
    size_t count = haft_scheduler_run_round();
    leave_stack(&entry);
    return count;
}

typedef void Method(void);

// How the functions in a generated header find the method that they stand for.
// A function handle has one interface, its signature, and `name` is then NULL. The lookup is by name because each
// library that implements an interface has a descriptor of its own for it.
__attribute__((visibility("default"))) Method *haft_handle_method(const void *handle, const char *name,
                                                                  uint32_t index) {
    const char *what = name ? name : "a function";
    if (!handle) haft_panic(NULL, "the host called through a null handle to %s", what);
    const HaftClass *const *interface = ((const HaftObject *)handle)->descriptor->interfaces;
    for (; interface && *interface; interface++) {
        Method *const *table = (Method *const *)(*interface)->call;
        if (table && (!name || strcmp((*interface)->name, name) == 0)) return table[index];
    }
    haft_panic(NULL, "the host called through a handle that is not one to %s", what);
}
