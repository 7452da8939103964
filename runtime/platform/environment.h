// The process that scripts run in: its environment variables, its faults and its end.
#pragma once

#include <stdbool.h>

// NULL if the variable is unset or empty.
const char *haft_environment_variable(const char *name);

// Calls `handler` when the process exits, or when the library that holds this copy of the runtime is unloaded.
// False if there is no memory to remember it.
bool haft_at_unload(void (*handler)(void *), void *argument);

// Flushes every stream and ends the process, without the handlers that `exit` would run.
_Noreturn void haft_exit_at_once(int status);

// Shows `handler` the address of a bad access by this thread, even one by which it has overrun its stack. If the
// handler returns, the process dies as it would have. Does nothing if something else already handles such faults.
void haft_watch_for_faults(void (*handler)(const void *address));
