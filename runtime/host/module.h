// The life of the runtime and of each module's globals, for programs and libraries alike.
#pragma once

#include "core/state.h"

typedef enum { MODULE_NEW, MODULE_READY, MODULE_FAILED, MODULE_ENDED } ModuleStatus;

// Reads the environment. It comes before any allocation, and does nothing the second time.
void haft_initialize(void);

// Initializes the globals. False if that raised; the exception is then in flight.
bool haft_module_start(HaftModule *module);

// Cancels its coroutines, drops the globals and collects what is left. The last module to end also checks for leaks:
// false if it has reported some.
bool haft_module_end(HaftModule *module);
