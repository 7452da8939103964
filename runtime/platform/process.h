// Commands of the system's shell. An exit status is 128 plus the signal's number if one ended the command, as shells
// have it, and -1 if the command could not be run.
#pragma once

#include <stdint.h>

#include "platform/file.h"

// Waits for the command. Meanwhile the terminal's Ctrl-C ends only the command.
int32_t haft_process_run(const char *command);

typedef struct {
    int id;
    SystemFile output; // the command's standard output, if that was asked for; else NO_DESCRIPTOR
    bool has_ended;
    int32_t status; // once it has ended
} Process;

// False on failure.
bool haft_process_start(const char *command, bool captures_output, Process *process);

// Neither of these waits.
bool haft_process_has_ended(Process *process);
void haft_process_kill(const Process *process);

// Closes the output, waits for the command, and gives its exit status.
int32_t haft_process_finish(Process *process);
