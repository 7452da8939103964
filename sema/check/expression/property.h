// Virtual properties. `a.size` calls `a.get_size()`, `a.size = 1` calls `a.set_size(1)`, and `a.size += 1` calls both.
// Which is meant shows only after the name, so a property stays an open operand until then.
#pragma once

#include "check/body.h"

struct Property {
    const Symbol *symbol;
    Operand holder;       // the methods' operand, or one without `expr` for a global property
    const Operand *index; // NULL if there is none
    const Function *getter, *setter;
};

Operand property_operand(Body *body, Operand holder, const Symbol *symbol, Span span);

// Whether each of the symbol's accessors takes an index.
bool property_needs_index(const Symbol *symbol);
// Whether the operand is a property that can take an index and has none yet.
bool property_takes_index(Operand operand);
Operand property_with_index(Body *body, Operand operand, const Operand *index, Span span);

Operand property_read(Body *body, Operand operand);
Operand property_write(Body *body, Operand operand, Operand value, Span span);
// `property op= value`
Operand property_update(Body *body, Operand operand, AstOperator op, Operand value, Span span);
