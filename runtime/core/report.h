// What the runtime says on standard error.
#pragma once

#include "core/exception.h"

// Writes one line, cut short if it is very long. It allocates nothing.
__attribute__((format(printf, 1, 2))) void haft_report_line(const char *format, ...);

// Prints an exception's position, then `title`, its text and a stack trace.
void haft_report_exception(const Exception *exception, const char *title);
