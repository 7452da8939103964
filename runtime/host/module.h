// The life of a module's globals in the current runtime, for programs, libraries and instanced modules alike.
#pragma once

#include "core/instance.h"

// Initializes the globals of a new instance. May raise, and the instance has then failed.
void haft_instance_start(Instance *instance);

// Cancels its coroutines, drops its globals and collects what is left. Doing so again drops what destructors have
// stored there since.
void haft_instance_end(Instance *instance);

// After the last module has ended, and if memory is being checked: reports what is still allocated, and says whether
// anything is.
bool haft_report_leaks(void);
