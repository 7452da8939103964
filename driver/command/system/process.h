// Runs another program, with no shell between: each argument reaches it as it is.
#pragma once

#include "command/system/interrupt.h"
#include "haft/arena.h"

typedef struct {
    const char *const *arguments; // Ends with null. The first is looked up in PATH.
    const char *log;              // The file that gets its standard output and standard error.
    const char *temporary_folder; // Its TMPDIR.
} Process;

typedef enum { PROCESS_SUCCEEDED, PROCESS_FAILED, PROCESS_NOT_STARTED, PROCESS_INTERRUPTED } ProcessOutcome;

// After PROCESS_NOT_STARTED, errno says why. An interrupt kills the program and all that it started.
ProcessOutcome process_run(Arena *arena, const Process *process, const Interrupts *interrupts);
