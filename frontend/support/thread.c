// Threads, on POSIX.
#include "haft/thread.h"

#include <assert.h>
#include <fenv.h>
#include <locale.h>
#include <sched.h>
#include <signal.h>

// A game may run under a locale with a decimal comma, or flush small numbers to zero. Either would change a constant.
static void *run_in_plain_environment(void *argument) {
    const Thread *thread = argument;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);
    fesetenv(FE_DFL_ENV);
    thread->run(thread->context);
    uselocale(previous);
    if (plain) freelocale(plain);
    return NULL;
}

// A fault stays unblocked, so that it reaches the program's crash handler.
static sigset_t signals_to_block(void) {
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t signals;
    sigfillset(&signals);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) sigdelset(&signals, faults[i]);
    return signals;
}

bool thread_start(Thread *thread, size_t stack_size, void (*run)(void *context), void *context) {
    assert(!thread->is_running);
    *thread = (Thread){.run = run, .context = context};
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    sigset_t blocked = signals_to_block();
    thread->is_running = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                         pthread_attr_setsigmask_np(&attributes, &blocked) == 0 &&
                         pthread_create(&thread->handle, &attributes, run_in_plain_environment, thread) == 0;
    pthread_attr_destroy(&attributes);
    return thread->is_running;
}

void thread_join(Thread *thread) {
    if (thread->is_running) pthread_join(thread->handle, NULL);
    thread->is_running = false;
}

unsigned thread_count_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}
