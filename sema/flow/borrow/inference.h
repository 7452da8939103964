// Infers the escape summary of every function, by a fixpoint over the call graph.
//
// A function's summary comes from tracking its body, which reads the summaries of its callees. So the functions are
// taken callees first, and in a recursion each is tracked again whenever a summary that it has read grows.
#pragma once

#include "flow/borrow/escape_summary.h"

EscapeSummaries *escape_summaries_infer(Arena *arena, const Summaries *summaries);
