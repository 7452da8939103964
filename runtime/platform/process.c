#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static int32_t exit_status(int status) {
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int32_t haft_process_run(const char *command) {
    // NOLINTNEXTLINE(cert-env33-c): running the shell is what the script asks for
    int status = system(command);
    return status < 0 ? -1 : exit_status(status);
}

// `output` becomes the shell's standard output, unless it is NO_DESCRIPTOR.
static bool spawn_shell(const char *command, Descriptor output, pid_t *id) {
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0) return false;
    char *arguments[] = {"sh", "-c", (char *)command, NULL};
    bool is_spawned =
        (output == NO_DESCRIPTOR || posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO) == 0) &&
        posix_spawn(id, "/bin/sh", &actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    return is_spawned;
}

static void close_if_open(Descriptor descriptor) {
    if (descriptor != NO_DESCRIPTOR) (void)close(descriptor);
}

bool haft_process_start(const char *command, bool captures_output, Process *process) {
    int ends[] = {NO_DESCRIPTOR, NO_DESCRIPTOR};
    if (captures_output && pipe2(ends, O_CLOEXEC) != 0) return false;
    pid_t id = 0;
    bool is_spawned = spawn_shell(command, ends[1], &id);
    close_if_open(ends[1]);
    if (is_spawned)
        *process = (Process){.id = id, .output.descriptor = ends[0]};
    else
        close_if_open(ends[0]);
    return is_spawned;
}

static bool collect(Process *process, int options) {
    if (process->has_ended) return true;
    int status = 0;
    long found = TEMP_FAILURE_RETRY(waitpid(process->id, &status, options));
    process->has_ended = found != 0;
    process->status = found < 0 ? -1 : exit_status(status);
    return process->has_ended;
}

bool haft_process_has_ended(Process *process) {
    return collect(process, WNOHANG);
}

// Once a command has been collected, its id may be another process's. The call goes by number, which leaves the name
// `kill` to a script's exports.
void haft_process_kill(const Process *process) {
    if (!process->has_ended) (void)syscall(SYS_kill, process->id, SIGKILL);
}

int32_t haft_process_finish(Process *process) {
    close_if_open(process->output.descriptor);
    collect(process, 0);
    return process->status;
}
