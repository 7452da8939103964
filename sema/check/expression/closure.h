// Functions and methods as values: `@f = handler;` and `Callback(object.method)`. Each such function gets a small class
// whose `call` passes its parameters on; a delegate's class also has a field for the object.
#pragma once

#include "check/body.h"

// The overload that has the funcdef's signature, or NULL.
const Function *function_fitting(const Symbol *symbol, const Class *funcdef);

// A handle of the funcdef's type. All those of one function are identical.
Operand function_handle(Body *body, const Function *function, const Class *funcdef, Span span);

// The same where no type is expected, so the name must not be overloaded.
Operand function_as_value(Body *body, Operand functions);

// `Funcdef(object.method)`
Operand delegate_create(Body *body, Operand methods, const Class *funcdef, Span span);

// A new closure from a value for each field, as a handle of the funcdef's type.
Operand closure_create(Body *body, const Class *closure, TypedExprs fields, const Class *funcdef, Span span);

// A delegate of a method that fits the funcdef, or can be adapted to it.
Operand method_handle(Body *body, const Function *method, TypedExpr *object, const Class *funcdef, Span span);

// Whether a callback's parameter differs from the funcdef's only in a `const` that the engines or files disagree on.
bool parameter_only_lacks_const(const Parameter *offered, const Parameter *wanted, const Class *funcdef);
bool function_can_be_adapted(const Function *function, const Class *funcdef);
