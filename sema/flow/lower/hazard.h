// What evaluating an expression may do to values that were computed before it and are still needed.
//
//     show(i++, i);                     // `i++` assigns a local, so the `i` that was evaluated before it is copied
//     show(reset(), world.name);        // `reset()` may change memory, so the string is copied
//
// Lowering comes before the summaries, so this looks only at the expression: any call of a script may change memory.
#pragma once

#include "haft/tree.h"

typedef enum {
    HAZARD_ASSIGNS_LOCAL = 1 << 0,  // changes a local variable
    HAZARD_CHANGES_MEMORY = 1 << 1, // changes a global, a field or an element, or frees an object
} Hazard;

// A set of hazards. It errs on the safe side, and takes constant time: a large expression has them all.
unsigned hazards_of(const TypedExpr *expr);

// What the callee itself does to the values that it borrows. A library method that merely changes its receiver cannot
// free it.
unsigned hazards_to_arguments(const TypedExpr *call);
unsigned hazards_to_receiver(const TypedExpr *call);
