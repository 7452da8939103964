// `T(...)` and `cast<T>(x)`.
#pragma once

#include "check/call/overload.h"

// A conversion, a delegate or a new object, as the type and the arguments say.
Operand construct(Body *body, const Type *type, Arguments arguments, Span span);
Operand check_construct(Body *body, const AstExpr *syntax);

Operand check_cast(Body *body, const AstExpr *syntax);
