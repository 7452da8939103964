// How the command tells of problems.
#pragma once

#include "command/command.h"

// Adds an error that has no place in the source. Both return false.
PRINTF_LIKE(2) bool report_failure(Session *session, const char *format, ...);
// The reason is in errno.
bool report_unwritable(Session *session, const char *path);

// Writes the diagnostics so far to standard error, in the form that the command asks for, and forgets them.
void report_flush(Session *session, const Command *command);
