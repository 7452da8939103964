// `a[i]`: on a slice, an indexed property, or an object with `opIndex`.
#pragma once

#include "check/body.h"

Operand check_index(Body *body, const AstExpr *syntax);

// The reference that the call gives is going to be written to.
void call_for_writing(Body *body, TypedExpr *call);
