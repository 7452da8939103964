// `return` in a function whose result is a reference.
#pragma once

#include "check/body.h"

// The statement has an expression. Its tree is not emitted.
TypedStmt *check_returned_reference(Body *body, const AstStmt *syntax);
