// A child gets a process group of its own, so that its children can be ended with it.
#include "command/system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "haft/vector.h"

static char *const *make_environment(Arena *arena, const char *temporary_folder) {
    VECTOR(const char *) settings = {0};
    VECTOR_PUSH(arena, &settings, arena_format(arena, "TMPDIR=%s", temporary_folder));
    for (char **setting = environ; *setting; setting++) {
        if (strncmp(*setting, "TMPDIR=", strlen("TMPDIR=")) != 0) VECTOR_PUSH(arena, &settings, *setting);
    }
    VECTOR_PUSH(arena, &settings, NULL);
    return (char *const *)settings.items;
}

static int start(Arena *arena, const Process *process, const Interrupts *interrupts, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, process->log, O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &interrupts->previous);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    int error = posix_spawnp(child, process->arguments[0], &actions, &attributes, (char *const *)process->arguments,
                             make_environment(arena, process->temporary_folder));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

ProcessOutcome process_run(Arena *arena, const Process *process, const Interrupts *interrupts) {
    // If our parent left this signal ignored, the child's status would be thrown away.
    signal(SIGCHLD, SIG_DFL);
    pid_t child = 0;
    errno = start(arena, process, interrupts, &child);
    if (errno != 0) return PROCESS_NOT_STARTED;
    int status = 0;
    if (interrupts_wait_for_child(interrupts, child, &status)) return status == 0 ? PROCESS_SUCCEEDED : PROCESS_FAILED;
    kill(-child, SIGKILL);
    waitpid(child, NULL, 0);
    return PROCESS_INTERRUPTED;
}
