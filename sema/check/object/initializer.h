// The first value of a variable or a field, and the type that `auto` takes from it.
//
// A script can see which calls `T x = value;` makes, and AngelScript's choice depends on the value: for another
// variable it runs the copy constructor, and for `T(1, 2)` the default constructor and then `opAssign`. This module
// makes the same calls.
#pragma once

#include "check/body.h"

// How `T x = value` goes on where the value is of another type or is a new object.
typedef enum {
    INITIALIZE_PLAIN,
    INITIALIZE_IN_PLACE, // `T(arguments)` becomes the variable's own object
    INITIALIZE_ADOPTING, // so does a result by value, for a global or a member; the object of a handle is copied
    INITIALIZE_HANDLE,   // a value that acts as a handle is declared with `@`
} Initialization;

// `usual`, unless the declaration is one that INITIALIZE_HANDLE is for. `syntax` may be NULL.
Initialization initialization_for(const Type *type, const AstVariable *syntax, Initialization usual);

Operand create_initial(Body *body, const Type *type, Operand value, Initialization how);

// The first value that a declarator gives a variable of `type`; NULL where that is zero and nothing was written.
// `value` is its initializer if that has been checked already, else NULL.
TypedExpr *check_initializer(Body *body, const Type *type, const AstVariable *syntax, const Operand *value,
                             Initialization how);

// The initializer of an `auto`, which must have a type of its own.
Operand check_deduced_value(Body *body, const AstVariable *syntax);

// The type that `auto` stands for. The value may lose a `const` that the variable will not have.
const Type *deduce_type(Body *body, const AstType *syntax, Operand *value);
