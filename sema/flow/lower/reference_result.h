// Lowering `return` in a function whose result is a reference.
//
// Nothing keeps the target of a reference in place, so no cleanup may run between computing it and its use:
//
//     int &first() {                        t.finish()          // the job moves the elements...
//         taskgroup t;                      %r = g.opIndex(0)   // ...before the reference exists
//         t.launch(grow);          =>       return %r
//         return g[0];
//     }
//
// The function therefore ends what it can before it takes the last step to the target. What the reference may lead
// into cannot end yet: such a value is a keeper. The function hands it to its caller, which releases it after the use:
//
//     string &name(Cell@ c) {               %r = address c->name          %s = call name(null)
//         @c = Cell();             =>       drop under_reference c        %k = receive_keepers
//         return c.name;                    return %r                     call print(%s)
//     }                                                                   release_keepers %k
//
// keepers.c finishes the job once the call graph is known.
#pragma once

#include "flow/lower/builder.h"

// Runs all cleanups and returns. The caller restores the cleanup stack.
void lower_reference_result(Builder *builder, const TypedExpr *expr, Span span);

// To follow, at once, a call whose result is a reference. Keeps alive what it may lead into, as temporaries.
void reference_result_receive(Builder *builder, const FlowInstr *call);
