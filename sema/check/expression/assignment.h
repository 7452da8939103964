// Assignment, which means one of three things in AngelScript.
//
//     n = 1;      // replaces a number, a string or a struct
//     @a = b;     // rebinds the handle `a`
//     a = b;      // calls `opAssign` on the object, also where `a` is a handle
#pragma once

#include "check/body.h"

Operand check_assignment(Body *body, const AstExpr *syntax);

// `target op= value`; `op` is AST_OP_NONE for `=`.
Operand apply_assignment(Body *body, AstOperator op, Operand target, Operand value, Span span);

// The `opAssign` that copies one object of the type to another; NULL if there is none.
const Function *assignment_of(Body *body, const Type *type);
TypedExpr *build_object_assignment(Body *body, const Function *assignment, TypedExpr *target, TypedExpr *source);

// Whether a plain `=` on this type rebinds a handle, under the engine's options.
bool assignment_rebinds(Body *body, const Type *type);
