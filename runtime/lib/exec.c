// exec: runs a command in the system's shell, and gives its exit status.
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "lib/io.h"

// As shells have it, death by a signal is 128 plus its number.
static int32_t exit_status(int status) {
    if (status < 0) return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

// What has been printed comes before what the command prints.
static bool prepare(const HaftString *command) {
    (void)fflush(stdout);
    return !string_has_nul(command);
}

int32_t haft_exec(const HaftString *command) {
    // NOLINTNEXTLINE(cert-env33-c): running the shell is what the script asks for
    return prepare(command) ? exit_status(system(string_bytes(command))) : -1;
}

int32_t haft_exec_capturing(const HaftString *command, HaftString *output) {
    // NOLINTNEXTLINE(cert-env33-c): as above
    FILE *pipe = prepare(command) ? popen(string_bytes(command), "re") : NULL;
    if (!pipe) return -1;
    string_drop(output);
    haft_read_bytes(output, pipe, SIZE_MAX);
    return exit_status(pclose(pipe));
}
