// Explicit conversions: `cast<T>(x)`, and a call of a type, `T(...)`, which may also make an object or a delegate.
#pragma once

#include "check/call/overload.h"

// A conversion, a delegate or a new object, as the type and the arguments say.
Operand call_type(Body *body, const Type *type, Arguments arguments, Span span);
Operand check_construct(Body *body, const AstExpr *syntax);

Operand check_cast(Body *body, const AstExpr *syntax);
