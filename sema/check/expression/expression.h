// Checking expressions, and finishing the operands that they give.
#pragma once

#include "check/body.h"

// The operand may still be open.
Operand check_operand(Body *body, const AstExpr *syntax);

// A finished value.
Operand check_value(Body *body, const AstExpr *syntax);

// A `bool` that decides a branch.
TypedExpr *check_condition(Body *body, const AstExpr *syntax);
Operand operand_condition(Body *body, Operand operand);

// An expression whose result is not used.
TypedExpr *check_effect(Body *body, const AstExpr *syntax);

// Reads a virtual property; any other operand stays as it is.
Operand operand_read(Body *body, Operand operand);

// Finishes an operand that no type is expected of: it must mean one value by itself.
Operand operand_value(Body *body, Operand operand);

// The object behind a handle; any other value stays as it is.
Operand operand_object(Body *body, Operand operand);
