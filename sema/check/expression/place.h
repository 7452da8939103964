// Places: expressions that name where a value is stored, such as `x`, `a.b`, `list[i]` or `c ? x : y`. Only a place can
// be assigned, or passed by reference.
#pragma once

#include "check/body.h"

// The tree of an assignable value as a place, for what writes to it or refers to it.
TypedExpr *operand_target(Body *body, Operand operand);

// Whether a value may be assigned, and reports if it may not.
bool operand_may_be_assigned(Body *body, Operand operand);

// Whether the place is a field of the closure that is running.
bool place_is_capture(const TypedExpr *place);
