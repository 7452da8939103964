// Holding signals back by blocking them.
#include "command/system/interrupt.h"

#include <sys/wait.h>

#include "haft/vector.h"

static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

Interrupts interrupts_hold(void) {
    Interrupts interrupts;
    sigemptyset(&interrupts.held);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction action;
        sigaction(endings[i], NULL, &action);
        if (action.sa_handler != SIG_IGN) sigaddset(&interrupts.held, endings[i]);
    }
    sigset_t blocked = interrupts.held;
    sigaddset(&blocked, SIGCHLD);
    sigprocmask(SIG_BLOCK, &blocked, &interrupts.previous);
    return interrupts;
}

bool interrupts_are_pending(const Interrupts *interrupts) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (sigismember(&interrupts->held, endings[i]) && sigismember(&pending, endings[i])) return true;
    }
    return false;
}

void interrupts_release(const Interrupts *interrupts) {
    sigprocmask(SIG_SETMASK, &interrupts->previous, NULL);
}

bool interrupts_wait_for_child(const Interrupts *interrupts, pid_t child, int *status) {
    sigset_t awaited = interrupts->held;
    sigaddset(&awaited, SIGCHLD);
    while (waitpid(child, status, WNOHANG) == 0) {
        int received = sigwaitinfo(&awaited, NULL);
        if (received > 0 && received != SIGCHLD) {
            raise(received);
            return false;
        }
    }
    return true;
}
