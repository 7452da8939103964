// The warning for a number, enum or bool that is read where no path has assigned it.
//
//     int sum;
//     for (int i = 0; i < 3; i++) sum += i;    // warned of: nothing has given `sum` a value
//
// Haft starts such a variable at zero, but the interpreter leaves whatever was on the stack. There is one fact for
// each variable: some path has assigned it. So a variable that only some paths assign draws no warning, since the
// conditions of those paths usually guard its uses too.
#pragma once

#include "flow/graph/pass.h"

void check_initialization(const FlowPass *pass, FlowFunction *function);
