// The methods by which a class converts itself: `opConv`, `opCast` and their implicit forms.
// One without a parameter gives its result; one with a `?&out` parameter serves every type.
#pragma once

#include "check/body.h"

// These give NULL if `from` has no such method.
const Function *converter_to_primitive(Body *body, const Type *from, const Type *to, bool is_explicit);
const Function *converter_to_enum(Body *body, const Type *from); // any enum, implicitly
const Function *converter_to_class(Body *body, const Type *from, const Type *to, bool is_explicit);
const Function *converter_to_handle(Body *body, const Type *from, const Type *to, bool is_explicit);

// The result is the method's own, or of the type `to` if the method serves every type.
Operand converter_call(Body *body, Operand operand, const Function *method, const Type *to, bool is_cast);
