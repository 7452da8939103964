// Purity: a `pure` function, with all that it calls, touches no mutable global and does no input or output.
//
//     int calls;
//     int count() { return ++calls; }
//     int twice(int n) pure { count(); return 2 * n; }    // refused: `count` touches `calls`
//
// There are no facts, since the order of a function's instructions does not matter. purity.c searches the call graph
// from each promise for an instruction that breaks it, const_globals.c judges the uses of const globals, and receiver.c
// checks `pure(~this)`.
#pragma once

#include "flow/purity/const_globals.h"
#include "haft/map.h"

// Start with `PurityChecker checker = {.pass = pass, .arena = arena};`. It remembers what it has found to be pure.
typedef struct {
    const FlowPass *pass;
    Arena *arena;
    Map verdicts;                // from a Purity to what is known of the nodes under it
    Map reach;                   // from a receiver's class to the set of the classes that cannot reach it
    ConstGlobals *const_globals; // made when first needed
} PurityChecker;

// Reports [impure] for each touch or call in a `pure` body that breaks its promise, and for each override that does.
void check_pure_function(PurityChecker *checker, const Function *function);

// Reports [impure] if a closure, or a function handle of the type `offered`, does not keep to `purity`.
void check_pure_offer(PurityChecker *checker, const Class *offered, const Class *wanted, Span span);

// Reports [impure] if a function handle that is given to a `pure(~this)` parameter may reach the receiver's class.
void check_receiver_purity(PurityChecker *checker, const Class *offered, const Class *receiver, Span span);
