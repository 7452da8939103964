// Names and positions for code addresses, from the process's own symbol and line tables.
#pragma once

#include <stdint.h>

// `file` is NULL, and `line` zero, where there is a symbol but no line table.
typedef void CallVisitor(void *data, const char *function, const char *file, int line);

// Visits the function that holds `address` after those that were inlined into it there, the innermost first.
// It visits nothing in a stripped program, or if the runtime was built without libbacktrace.
void haft_backtrace_describe(uintptr_t address, CallVisitor *visit, void *data);
