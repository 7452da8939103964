// The summary of functions without a body, from their declarations.
#pragma once

#include "flow/borrow/escape_summary.h"

void summarize_bodiless(const Function *function, EscapeSummary *summary);
