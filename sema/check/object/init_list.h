// Initialization lists.
#pragma once

#include "check/body.h"

// A list that names no type stays open.
Operand check_list(Body *body, const AstExpr *syntax);

// Whether a list can make a value of the type, or the object of a handle, and at what cost.
bool list_initializes(Body *body, const AstExpr *syntax, const Type *type, unsigned *cost);
Operand list_create(Body *body, const AstExpr *syntax, const Type *type);
