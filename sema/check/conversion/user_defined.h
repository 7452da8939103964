// User-defined conversions: the methods `opConv` and `opCast`, and their implicit forms.
//
//     class Meters { double opImplConv() const { ... } }   // to one type: its result
//     class ref { void opCast(?&out); }                    // to any type, through its parameter
#pragma once

#include "check/body.h"

// These give NULL if `from` has no such method.
const Function *user_conversion_to_primitive(Body *body, const Type *from, const Type *to, bool is_explicit);
const Function *user_conversion_to_enum(Body *body, const Type *from); // any enum, implicitly
const Function *user_conversion_to_class(Body *body, const Type *from, const Type *to, bool is_explicit);
const Function *user_conversion_to_handle(Body *body, const Type *from, const Type *to, bool is_explicit);

// The result is the method's own, or of the type `to` if the method serves every type.
Operand user_conversion_call(Body *body, Operand operand, const Function *method, const Type *to, bool is_cast);
