// Ctrl-C and other requests to end are held back while temporary files exist, so that the code which made a file also
// removes it, and no signal handler has to know of it. The process must have one thread.
#pragma once

#include <signal.h>
#include <stdbool.h>

typedef struct {
    sigset_t held, previous;
} Interrupts;

Interrupts interrupts_hold(void);
bool interrupts_are_pending(const Interrupts *interrupts);
// If one came, the process ends here as it would have then.
void interrupts_release(const Interrupts *interrupts);
// Waits for a child to end, and returns true; or returns false when an interrupt comes, leaving it pending.
bool interrupts_wait_for_child(const Interrupts *interrupts, pid_t child, int *status);
