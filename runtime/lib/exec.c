// exec: runs a command in the system's shell, and gives its exit status. If a host stops the script meanwhile, the
// shell is killed.
#include "lib/io.h"
#include "platform/process.h"

enum { READ_STEP = 4096 };

static void abandon(uintptr_t held) {
    Process *process = (Process *)held; // NOLINT(performance-no-int-to-ptr): it was one when it was held
    haft_process_kill(process);
    haft_process_finish(process);
}

// False if the script was stopped first.
static bool read_output(SystemFile pipe, HaftString *output) {
    while (await_input(pipe.descriptor)) {
        char part[READ_STEP];
        size_t count = 0;
        (void)haft_system_read(pipe, part, sizeof part, &count);
        if (count == 0) return true;
        haft_string_append_bytes(output, part, count);
    }
    return false;
}

// False if the script was stopped first. Not every system can wait for a process and a stop at once, so this looks at
// growing intervals.
static bool await_end(Process *process) {
    enum { FIRST_INTERVAL = 100, LONGEST_INTERVAL = 10000 }; // microseconds
    size_t interval = FIRST_INTERVAL;
    while (haft_can_be_stopped() && !haft_process_has_ended(process)) {
        if (haft_wait_blocking(NO_DESCRIPTOR, WAIT_READ, (int64_t)interval) == WAIT_STOPPED) return false;
        interval = min_size(2 * interval, LONGEST_INTERVAL);
    }
    return true;
}

// `output` may be NULL. The process is described on the heap, since a panic may abandon this stack.
static int32_t run(const char *command, HaftString *output) {
    Process *process = haft_system_allocate(sizeof(Process));
    int32_t status = -1;
    if (haft_process_start(command, output != NULL, process)) {
        haft_hold(abandon, (uintptr_t)process);
        if ((output && !read_output(process->output, output)) || !await_end(process)) haft_process_kill(process);
        haft_unhold(abandon, (uintptr_t)process);
        status = haft_process_finish(process);
    }
    haft_system_free(process);
    return status;
}

// What has been printed comes before what the command prints.
static bool prepare(const HaftString *command) {
    haft_stream_flush(haft_stream_output());
    return !string_has_nul(command);
}

int32_t haft_exec(const HaftString *command) {
    if (!prepare(command)) return -1;
    return haft_can_be_stopped() ? run(string_bytes(command), NULL) : haft_process_run(string_bytes(command));
}

int32_t haft_exec_capturing(const HaftString *command, HaftString *output) {
    haft_string_reshape(output, 0);
    return prepare(command) ? run(string_bytes(command), output) : -1;
}
