// A program's start and end. It runs on a stack of the runtime's, so its depth does not hang on the system's limits.
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "core/heap.h"
#include "core/panic.h"
#include "core/report.h"
#include "host/module.h"
#include "platform/stack.h"
#include "tasks/scheduler.h"

typedef struct {
    HaftModule *module;
    int32_t (*entry)(void);
    int status;
    void *system_stack;
} Program;

static void run_entry(void *data) {
    Program *program = data;
    program->status = program->entry();
}

static void run_program(void *data) {
    Program *program = data;
    if (!haft_module_start(program->module) || !haft_try(run_entry, program)) {
        Exception *exception = haft_exception_take();
        haft_report_uncaught(exception);
        haft_exception_free(exception);
        program->status = EXIT_UNCAUGHT;
    }
    if (program->module->status == MODULE_READY) haft_scheduler_finish_coroutines();
    if (!haft_module_end(program->module)) program->status = EXIT_LEAK;
    void *unused = NULL;
    haft_stack_switch(&unused, program->system_stack);
}

// Only recursive script functions check the stack. Others, and C code, can still run through the reserve.
static void explain_fault(int number, siginfo_t *fault, void *unused) {
    (void)unused;
    if (haft_stack_is_guard(haft_state.context.stack_limit, fault->si_addr)) haft_panic(NULL, "stack overflow");
    (void)raise(number);
}

static void watch_for_overflow(void *signal_stack, size_t size) {
    struct sigaction action = {.sa_sigaction = explain_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
    struct sigaction earlier;
    if (sigaction(SIGSEGV, NULL, &earlier) != 0 || earlier.sa_handler != SIG_DFL) return;
    if (sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = size}, NULL) == 0) sigaction(SIGSEGV, &action, NULL);
}

// A program must not seem to have succeeded when its output was lost.
static int flush_output(int status) {
    errno = 0;
    if (fflush(stdout) == 0 && !ferror(stdout)) return status;
    (void)fprintf(stderr, "cannot write to standard output%s%s\n", errno ? ": " : "", errno ? strerror(errno) : "");
    return status ? status : 1;
}

int haft_main(HaftModule *module, int32_t (*entry)(void), int argument_count, char **arguments) {
    static char signal_stack[64 * 1024];
    haft_initialize();
    haft_heap_keep_freed_memory();
    haft_state.arguments = arguments + (argument_count > 0);
    haft_state.argument_count = argument_count > 0 ? (uint32_t)argument_count - 1 : 0;
    watch_for_overflow(signal_stack, sizeof signal_stack);

    Program program = {.module = module, .entry = entry};
    Stack stack = haft_stack_create();
    haft_stack_describe(stack, &haft_state.context);
    haft_stack_switch(&program.system_stack, haft_stack_prepare(stack, run_program, &program));
    haft_state.context.stack_limit = haft_state.context.stack_top = 0;
    return flush_output(program.status);
}
