// Stack traces of uncaught exceptions. They are made from the program's own symbol and line tables, so code that does
// not fail pays nothing.
//
// Only an executable prints them. In a library, libbacktrace's names could clash with the host's, and the tables that
// it reads could not be freed when the library is unloaded.
#pragma once

#include "core/exception.h"

void haft_print_trace(const Exception *exception);
