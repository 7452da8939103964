// The rules of borrowing, each on one function.
#pragma once

#include "flow/borrow/tracker.h"
#include "flow/graph/pass.h"

// Reports [borrow-escape] for a borrow that is kept, or given to something that outlives it. Returns the roots that it
// has reported.
const IdSet *check_escapes(const FlowPass *pass, Tracker *tracker);

// Reports [borrow-escape] for a resource or region that ends while something that borrows it may still be used, unless
// it is among the `reported` roots.
void check_loans(const FlowPass *pass, Tracker *tracker, const IdSet *reported);
