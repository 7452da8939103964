// A program's start and end. It runs on a stack of the runtime's, so that its depth does not depend on the system's
// limits.
#include <errno.h>
#include <stdio.h>

#include "core/message.h"
#include "core/panic.h"
#include "core/report.h"
#include "core/settings.h"
#include "core/stack.h"
#include "host/module.h"
#include "host/trace.h"
#include "platform/environment.h"
#include "platform/error.h"
#include "platform/memory.h"
#include "platform/stream.h"
#include "tasks/scheduler.h"

typedef struct {
    Instance *instance;
    int32_t (*entry)(void);
    int status;
} Program;

static void run_main(void *data) {
    Program *program = data;
    haft_instance_start(program->instance);
    program->status = program->entry();
}

static void run_program(void *data) {
    Program *program = data;
    if (!haft_try(run_main, program)) {
        Exception *exception = haft_exception_take();
        haft_report_exception(exception, "uncaught exception");
        haft_exception_free(exception);
        program->status = EXIT_UNCAUGHT;
    }
    if (program->instance->status == MODULE_READY) haft_scheduler_finish_coroutines();
    haft_instance_end(program->instance);
}

// Only recursive script functions check the stack. Others, and C code, can still run through the reserve.
static void explain_fault(const void *address) {
    if (haft_stack_is_guard(context_stack_bottom(&runtime()->context), address))
        haft_panic_fatally(NULL, "stack overflow");
}

// A program must not seem to have succeeded when its output was lost.
static int flush_output(int status) {
    errno = 0;
    if (haft_stream_flush(haft_stream_output()) && !ferror(stdout)) return status;
    haft_report_line("cannot write to standard output%s%s", errno ? ": " : "",
                     errno ? haft_error_text(errno).text : "");
    return status ? status : 1;
}

int haft_main(HaftModule *module, int32_t (*entry)(void), int argument_count, char **arguments) {
    HaftRuntime *state = runtime();
    haft_initialize();
    haft_memory_keep_freed();
    state->arguments = arguments + (argument_count > 0);
    state->argument_count = argument_count > 0 ? (uint32_t)argument_count - 1 : 0;
    state->host.print_trace = haft_print_trace;
    haft_watch_for_faults(explain_fault);

    Program program = {.instance = haft_instance_create(module), .entry = entry};
    module->status = MODULE_READY;
    haft_run_on_own_stack(run_program, &program);
    module->status = MODULE_ENDED;
    haft_instance_destroy(program.instance);
    if (!state->instances.latest && haft_report_leaks()) program.status = EXIT_LEAK;
    return flush_output(program.status);
}
