// The escape summary of a function without a body, from its declaration. The library's follows from its effects. A
// host's or an `extern` function is taken to keep every handle that it does not declare `borrow`.
#pragma once

#include "flow/borrow/escape_summary.h"

void summarize_bodiless(const Function *function, EscapeSummary *summary);
