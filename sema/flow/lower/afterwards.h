// What follows a call: the write-backs of its `&out` arguments and the drops of its temporaries, in AngelScript's
// order.
//
//     make().read(Key(), list[0]);              call read %maker, %key, %output
//                                       =>      drop %key;  drop %maker
//                                               list[0] = %output
#pragma once

#include "flow/lower/builder.h"

// Notes the temporaries above `mark` that an operand was taken from, such as the `f()` of `f().field`.
void afterwards_note_leftovers(Builder *builder, const FlowOperand *operand, const Cleanup *mark);

// Puts it all on top of the cleanup stack.
void afterwards_schedule(Builder *builder, const TypedExpr *expr, const FlowInstr *call);
