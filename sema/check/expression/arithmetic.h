// Primitives: how they convert, the types that operators compute in, and the operators themselves.
#pragma once

#include "check/body.h"

// Both types are primitives.
bool number_converts(const Type *from, const Type *to, bool is_explicit, unsigned *cost);

// Warns if an implicit conversion changes a constant or drops a fraction.
void number_warn_of_loss(Body *body, const TypedExpr *value, const Type *to);

// The 32- or 64-bit integer of the same sign; an enum gives that of its underlying type.
const Type *number_promoted(Body *body, const Type *type);
// The integer of that size and sign.
const Type *number_integer(Body *body, unsigned bit_count, bool is_signed);

// An arithmetic, bitwise or comparing operator, where at most one operand is not a primitive.
Operand number_binary(Body *body, AstOperator op, Operand left, Operand right, Span span);

// `target op= value`, where the target is an assignable primitive.
Operand number_update(Body *body, AstOperator op, Operand target, Operand value, Span span);

Operator operator_of(AstOperator op);

// Reports that `op` does not apply to the two.
Operand report_operands(Body *body, AstOperator op, Operand left, Operand right, Span span);
