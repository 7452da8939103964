// Keeping a value usable for as long as it is needed, with as few copies and counts as the hazards allow.
//
//     size = names[0].length();         // the element is only referred to
//     rename(names[0]);                 // it is copied, since `rename` might resize the array
//
// An expression lowers to the cheapest value that is right at that moment: the variable itself, a pointer borrowed from
// a field, the address of an element. Whoever needs it for longer says what may happen meanwhile (hazard.h).
#pragma once

#include "flow/lower/builder.h"

// The value in a place, borrowed: a scalar is read, and an inline value is referred to.
FlowValue *value_borrow(Builder *builder, FlowPlace place, Span span);

// Records that `derived` is valid exactly as long as `source` is.
void value_depends_on(Builder *builder, FlowValue *derived, FlowValue *source);

// The same value, made to survive a set of hazards.
FlowValue *value_protect(Builder *builder, FlowValue *value, unsigned hazards, Span span);

// The same value, as one that cleanup_take can hand on: it is copied unless it is an owned temporary already.
FlowValue *value_own(Builder *builder, FlowValue *value, Span span);

// An owned value in a slot of its own that a callee may write.
FlowValue *value_in_new_slot(Builder *builder, FlowValue *value, const Type *type, Span span);

// Ends the temporaries above `mark` now, if a program could see them end later. The value may lie in one of them, so
// it is then copied first.
FlowValue *value_detach(Builder *builder, FlowValue *value, Cleanup *mark, Span span);
