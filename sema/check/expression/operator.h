// Binary operators: on primitives, on handles, and as a class's methods.
#pragma once

#include "check/body.h"

Operand check_binary(Body *body, const AstExpr *syntax);

// Any operator but `&&`, `||` and `^^`.
Operand apply_binary(Body *body, AstOperator op, Operand left, Operand right, Span span);

// Calls `receiver.method(argument)` if the receiver has such a method that fits; else gives false and reports nothing.
// Unless it is TYPE_ERROR, `result_kind` is what the method must return.
bool try_operator(Body *body, const char *method, Operand receiver, Operand argument, TypeKind result_kind, Span span,
                  Operand *result);

// "opAddAssign" for AST_OP_ADD, and "opAssign" for AST_OP_NONE.
const char *assignment_method(AstOperator op);
