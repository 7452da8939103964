// Making a new value of a class: by the constructor that the arguments choose, or by default.
#pragma once

#include "check/call/overload.h"

// Chooses a constructor.
Operand create(Body *body, const Type *type, Arguments arguments, Span span);
Operand create_with(Body *body, const Function *constructor, Arguments arguments, Span span);

// What a variable of any type holds if it is given nothing.
Operand create_default(Body *body, const Type *type, Span span);
bool type_has_default(Body *body, const Type *type);

// A copy of any value but an object, which may be changed.
Operand create_temporary(Body *body, Operand value);

// The temporary that `expr` makes.
Operand operand_created(Body *body, TypedExpr *expr);

// Strings, structs and the like need no constructor: zero is their default.
bool type_defaults_to_zero(Body *body, const Type *type);
bool class_is_instantiable(const Class *class);
bool generated_is_deleted(const Type *type, GeneratedMember member);
