// Prefix and postfix operators.
#pragma once

#include "check/body.h"

Operand check_unary(Body *body, const AstExpr *syntax);

// `@operand`
Operand apply_handle_of(Body *body, Operand operand, Span span);
