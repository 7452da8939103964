// The functions that are part of the language, since no signature can describe them: `alloc`, `sizeof`, `destroy`,
// `unwrap`, `forget` and those on managed handles.
#pragma once

#include "check/call/overload.h"

bool builtin_exists(const AstPath *path);

// False, without a report, if the arguments are not for it; unless it is `is_only_meaning`, when that is an error.
bool builtin_call(Body *body, const AstPath *path, Arguments arguments, Span span, bool is_only_meaning,
                  Operand *result);
