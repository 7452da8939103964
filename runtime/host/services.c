// The functions of haft/runtime.h that every runtime offers: handles, handlers, the collector and coroutines.
#include <stdio.h>
#include <string.h>

#include "core/collector.h"
#include "core/panic.h"
#include "host/call.h"
#include "tasks/scheduler.h"

void haft_handle_retain(const void *handle) {
    haft_retain((HaftObject *)handle);
}

static void release(void *handle) {
    haft_release(handle);
}

void haft_handle_release(const void *handle) {
    HaftObject *object = (HaftObject *)handle;
    if (object && object->count > 1)
        object->count--;
    else if (object)
        haft_call_quietly(NULL, release, object);
}

void haft_set_print_handler(HaftPrintHandler *handler, void *context) {
    runtime()->host.print = handler;
    runtime()->host.print_context = context;
}

void haft_set_panic_handler(HaftPanicHandler *handler, void *context) {
    runtime()->host.panic = handler;
    runtime()->host.panic_context = context;
}

void haft_set_coroutine_exception_handler(HaftExceptionHandler *handler, void *context) {
    runtime()->host.coroutine_failure = handler;
    runtime()->host.coroutine_failure_context = context;
}

static void collect(void *count) {
    *(size_t *)count = haft_collect();
}

size_t haft_collect_cycles(void) {
    size_t count = 0;
    haft_call_quietly(NULL, collect, &count);
    return count;
}

static void run_round(void *count) {
    *(size_t *)count = haft_scheduler_run_round();
}

size_t haft_run_coroutines(void) {
    size_t count = 0;
    haft_call_quietly(NULL, run_round, &count);
    return count;
}

typedef void Method(void);

static COLD _Noreturn void refuse_call(const char *what, const char *name) {
    char message[PANIC_TEXT_SIZE];
    (void)snprintf(message, sizeof message, "the host called through %s to %s", what, name ? name : "a function");
    haft_panic_fatally(NULL, message);
}

// How the functions in a generated header find the method that they stand for.
// A function handle has one interface, its signature, and `name` is then NULL. The lookup is by name because each
// library that implements an interface has a descriptor of its own for it.
__attribute__((visibility("default"))) Method *haft_handle_method(const void *handle, const char *name,
                                                                  uint32_t index) {
    if (!handle) refuse_call("a null handle", name);
    const HaftClass *const *interface = ((const HaftObject *)handle)->descriptor->interfaces;
    for (; interface && *interface; interface++) {
        Method *const *table = (Method *const *)(*interface)->call;
        if (table && (!name || strcmp((*interface)->name, name) == 0)) return table[index];
    }
    refuse_call("a handle that is not one", name);
}
