// A function that stands in for another must keep that one's promises of `borrow` and `pure`, whether or not it
// declares them itself.
//
//     funcdef void Visit(borrow Entity@);
//     void remember(Entity@ e) { @last = e; }
//     Visit@ visit = remember;    // refused: `remember` keeps its parameter
//
// The same goes for an override. This needs no facts: it finds each place where a function is offered for a promise,
// and asks the escape summaries or the purity checker about it.
#pragma once

#include "flow/borrow/escape_summary.h"
#include "flow/purity/purity.h"

typedef struct {
    const FlowPass *pass;
    PurityChecker *purity;
    EscapeSummaries *escapes; // NULL if the program has no `borrow` parameter
} Promises;

// Checks each place where the function offers a function handle to a funcdef or to a `pure(~this)` parameter.
void check_offers(const Promises *promises, const FlowFunction *function);

// Checks that no override of the method keeps what the method only borrows.
void check_borrowing_overrides(const Promises *promises, const Function *method);
