// `condition ? a : b`
#pragma once

#include "check/body.h"

Operand check_conditional(Body *body, const AstExpr *syntax);
