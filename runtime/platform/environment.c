#include "platform/environment.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *haft_environment_variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

// What `atexit` is made of. Unlike that, it passes an argument to the handler.
extern int at_library_exit(void (*handler)(void *), void *argument, void *library) __asm__("__cxa_atexit");
extern void *this_library __asm__("__dso_handle") __attribute__((visibility("hidden")));

bool haft_at_unload(void (*handler)(void *), void *argument) {
    return at_library_exit(handler, argument, (void *)&this_library) == 0;
}

void haft_exit_at_once(int status) {
    (void)fflush(NULL);
    _exit(status);
}

static void (*fault_handler)(const void *address);

static void show_fault(int number, siginfo_t *fault, void *unused) {
    (void)unused;
    fault_handler(fault->si_addr);
    (void)raise(number);
}

void haft_watch_for_faults(void (*handler)(const void *address)) {
    static char stack[64 * 1024];
    struct sigaction action = {.sa_sigaction = show_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND};
    struct sigaction earlier;
    if (sigaction(SIGSEGV, NULL, &earlier) != 0 || earlier.sa_handler != SIG_DFL) return;
    fault_handler = handler;
    if (sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL) == 0) sigaction(SIGSEGV, &action, NULL);
}
