#include "flow/borrow/borrow.h"

#include "flow/borrow/checks.h"

void check_borrows(const FlowPass *pass, EscapeSummaries *escapes, const FlowFunction *function) {
    Tracker *tracker = track_function(pass->scratch, escapes, function);
    const IdSet *reported = check_escapes(pass, tracker);
    check_loans(pass, tracker, reported);
}
