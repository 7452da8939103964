// Anonymous functions. One takes its signature from the funcdef that it is given to, so its body is checked only then.
#pragma once

#include "check/body.h"

Operand check_lambda(Body *body, const AstExpr *syntax);

// Whether the type is a funcdef whose parameters agree with those that the lambda spells out.
bool lambda_fits(const Lambda *lambda, const Type *type);

// `is_once`: the closure is the argument for a `once` parameter, and so may take resources with it.
Operand lambda_create(Body *body, Operand operand, const Class *funcdef, bool is_once);
