// Every problem is a diagnostic, so that --diagnostics=json covers it too.
#include "command/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "system/file.h"

bool report_failure(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(session->diagnostics, SEVERITY_ERROR, 0, (Span){0}, format, arguments);
    va_end(arguments);
    return false;
}

bool report_unwritable(Session *session, const char *path) {
    const char *reason = errno == EISDIR ? "it is a folder" : strerror(errno);
    if (strcmp(path, "-") == 0) return report_failure(session, "cannot write to standard output: %s", reason);
    return report_failure(session, "cannot write '%s': %s", path, reason);
}

static bool wants_colour(Colour colour) {
    if (colour != COLOUR_AUTO) return colour == COLOUR_ALWAYS;
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(no_colour && *no_colour) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void report_flush(Session *session, const Command *command) {
    Text text = {.arena = session->arena};
    diagnostics_render(diagnostics_list(session->diagnostics),
                       (RenderOptions){command->json, wants_colour(command->colour), command->error_limit}, &text);
    file_write_all(STDERR_FILENO, text.bytes, text.length);
    diagnostics_discard(session->diagnostics, (DiagnosticMark){0});
}
