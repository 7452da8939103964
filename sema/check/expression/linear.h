// The rules on resources, `move`, `once` and `inplace` that can be judged from one expression.
//
//     void close(fs::File file) { file.close(); }   // refused: the parameter is only borrowed
//     fs::File copy = file;                         // refused: a resource is never copied
//
// Whether a variable has been consumed on some path is for sema/flow/linear/. So that it sees every consumption alike,
// each becomes a TYPED_MOVE here, be it `move x`, a finalizer's call or a `consume` argument.
#pragma once

#include "check/call/overload.h"

// `move operand`
Operand apply_move(Body *body, Operand operand, Span span);

// A value that is about to be stored. What cannot be copied must not come from a place.
Operand take_value(Body *body, Operand operand);

// A value for a `consume` parameter, a finalizer or a result: a resource in a place is moved out of it.
Operand consume(Body *body, Operand operand);

// Moves the variable that is given to a `once` or `dedicated` parameter, or that is `once` and is called.
Operand hand_over(Body *body, Operand operand, unsigned qualifiers);

// These report if the answer is no. A `once` handle cannot be shared.
bool may_be_shared(Body *body, const TypedExpr *value);
bool may_be_replaced(Body *body, Operand target);
bool arguments_are_exclusive(Body *body, const Function *function, const TypedExpr *receiver,
                             const TypedExprs *arguments);

// Adds the check that giving a value to something `nonnull` makes.
TypedExpr *promise_nonnull(Body *body, TypedExpr *value, unsigned qualifiers);

// `Fd(3)`
Operand wrapper_create(Body *body, const Type *type, Arguments arguments, Span span);
bool require_unsafe(Body *body, const char *what, Span span);

// A task group is made only by declaring it, since the end of that scope waits for it.
bool group_may_be_made(Body *body, const Type *type, Span span);
