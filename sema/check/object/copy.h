// Copying objects.
#pragma once

#include "check/body.h"

// A copy of an object, as passing it by value makes.
Operand create_copy(Body *body, Operand object);
bool type_can_be_copied(Body *body, const Type *type);
// Whether copying runs no code of the program. Of objects, that is so for the library's containers of such types.
bool type_is_copied_unseen(const Type *type);

// The constructor that can copy the object, even if it is explicit; NULL if there is none.
const Function *copy_constructor_for(Body *body, Operand object);
Operand copy_with(Body *body, const Function *constructor, Operand object);

// Under `--stock`, reports a `ref` or its like that is copied without `@`: AngelScript needs an `opAssign` for that.
void check_stock_copy(Body *body, Operand operand);
