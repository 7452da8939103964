// Every problem is a diagnostic, so that --diagnostics=json covers it too.
#include "command/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command/system/file.h"

bool report_failure(Diagnostics *diagnostics, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(diagnostics, SEVERITY_ERROR, 0, (Span){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool report_unwritable(Diagnostics *diagnostics, const char *path) {
    const char *reason = errno == EISDIR ? "it is a folder" : strerror(errno);
    if (strcmp(path, "-") == 0) return report_failure(diagnostics, "cannot write to standard output: %s", reason);
    return report_failure(diagnostics, "cannot write '%s': %s", path, reason);
}

static bool wants_colour(Colour colour) {
    if (colour != COLOUR_AUTO) return colour == COLOUR_ALWAYS;
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(no_colour && *no_colour) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static RenderOptions render_options(const Command *command) {
    return (RenderOptions){command->json, wants_colour(command->colour), command->error_limit};
}

void report_compilation(const Compilation *compilation, const Command *command) {
    const char *text = compilation_render(compilation, render_options(command));
    if (!text) arena_exhausted();
    file_write_all(STDERR_FILENO, text, strlen(text));
}

void report_flush(Diagnostics *diagnostics, const Command *command) {
    Text text = {.arena = diagnostics->arena};
    diagnostics_render(diagnostics_list(diagnostics), render_options(command), &text);
    file_write_all(STDERR_FILENO, text.bytes, text.length);
    diagnostics_discard(diagnostics, (DiagnosticMark){0});
}

void report_no_memory(const Command *command) {
    const char *text = command->json ? "{\"severity\":\"error\",\"message\":\"out of memory\",\"notes\":[]}\n"
                                     : "haft: error: out of memory\n";
    file_write_all(STDERR_FILENO, text, strlen(text));
}
