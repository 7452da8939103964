// Calls: of functions, methods, function handles and objects.
#pragma once

#include "check/call/argument.h"

Operand check_call(Body *body, const AstExpr *syntax);
// In these, `receiver` is an object, a value or the operand of their methods; for a free function it has no `expr`.
Operand call_function(Body *body, const Function *function, Operand receiver, Arguments arguments, Span span);
Operand call_overloads(Body *body, const Functions *candidates, Operand receiver, Arguments arguments, Span span);

// Whether the body may call the function or take it as a value; reports if it may not.
bool function_is_usable(Body *body, const Function *function, Span span);

// The interpreter forgets that `this` is const where a method is named without it, and scripts rely on that.
void warn_of_forgotten_const(Body *body, const Function *method, Span span);
