// Lowering expressions.
//
//     show(make().size + 1);            %1 = call make;  %2 = read %1->size
//                               =>      %3 = binary + %2, 1;  drop %1
//                                       call show %3
//
// An expression leaves its temporaries on the cleanup stack. The call, operator, assignment or statement that uses its
// value pops them when it is done, as in AngelScript. So a place stays valid until it has been used, whatever temporary
// it lies in.
#pragma once

#include "flow/lower/builder.h"

// A value that is valid until other code runs (see value.h), or NULL for void.
FlowValue *lower_value(Builder *builder, const TypedExpr *expr);

// A value that cleanup_take can hand on.
FlowValue *lower_owned(Builder *builder, const TypedExpr *expr);

// The same, with the expression's other temporaries gone.
FlowValue *lower_full_expression(Builder *builder, const TypedExpr *expr);

// Evaluates an expression for its effects alone, and drops its temporaries.
void lower_effect(Builder *builder, const TypedExpr *expr);

// The place that an expression names, or else a temporary with its value.
FlowPlace lower_place(Builder *builder, const TypedExpr *expr);

// The same, as a value that stands for the place itself when it is passed or returned by address.
FlowValue *lower_reference(Builder *builder, const TypedExpr *expr);

// Raises if `pointer`, the value of a TYPED_DEREFERENCE's or TYPED_NONNULL's operand, is null.
void lower_null_check(Builder *builder, const TypedExpr *access, FlowValue *pointer);
