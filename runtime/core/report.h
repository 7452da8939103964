// What the runtime says of an exception that nothing has caught.
#pragma once

#include "core/exception.h"

// Prints an exception's position, then `title`, its text and, in an executable, a stack trace, on standard error.
void haft_report_exception(const Exception *exception, const char *title);
