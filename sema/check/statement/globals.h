// Globals: their uses, and (see bodies.h) their initializers.
#pragma once

#include "check/body.h"

// The variable, or its value if it is a constant.
Operand global_operand(Body *body, Variable *global, Span span);
