// The flow rules of linear resources, borrowing, purity and jobs.
#pragma once

#include "flow/graph/pass.h"

// Checks the whole program. One that uses none of these features costs a look at each signature.
void check_ownership(const FlowPass *pass);
