// Which of Haft's annotations a function uses, so that it pays only for the analyses that concern it. Plain AngelScript
// uses none, and costs one look at each signature.
#pragma once

#include "haft/flow.h"

typedef enum {
    USES_RESOURCES = 1 << 0,
    USES_BORROWS = 1 << 1,
    USES_DEDICATED = 1 << 2,
    USES_PROMISING_HANDLES = 1 << 3, // a funcdef with `pure` or `borrow`, or a `pure(~this)` parameter
} Feature;

// Each gives a set of Feature. `declared` has the features of all the program's signatures.
unsigned features_of_signature(const Function *function);
unsigned features_of_body(const FlowFunction *function, unsigned declared);
