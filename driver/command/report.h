// How the command tells of problems.
#pragma once

#include "command/command.h"

// Adds an error that has no place in the source. Both return false.
PRINTF_LIKE(2) bool report_failure(Diagnostics *diagnostics, const char *format, ...);
// The reason is in errno.
bool report_unwritable(Diagnostics *diagnostics, const char *path);

// These write to standard error, in the form that the command asks for.
void report_compilation(const Compilation *compilation, const Command *command);
// Writes the command's own errors so far, and forgets them.
void report_flush(Diagnostics *diagnostics, const Command *command);
// Allocates nothing.
void report_no_memory(const Command *command);
