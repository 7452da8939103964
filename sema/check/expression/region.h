// The expressions on regions: allocation, capabilities and slices.
#pragma once

#include "check/call/overload.h"

Operand check_typed_null(Body *body, const AstExpr *syntax);

// `read operand` or `write operand`
Operand apply_capability(Body *body, bool is_write, Operand operand, Span span);

// `alloc<element>(arguments)`
Operand region_allocate(Body *body, const Type *element, Arguments arguments, Span span);
Operand region_destroy(Body *body, Operand region, Span span);

// `slice.method(arguments)` and `slice[arguments]`
Operand slice_call(Body *body, Operand slice, AstName method, Arguments arguments, Span span);
Operand slice_index(Body *body, Operand slice, Arguments arguments, Span span);
