// Which links between objects some code may cut.
//
// An object stays alive while a path of handles leads to it from something that is owned. A link of such a path is a
// field, a global, or an element of some class of container, and assigning to or emptying one cuts it. Dropping a local
// cuts nothing by itself: what dies then was reached through no other path. Links are hashed into a fixed set of bits,
// so a large program loses precision, never correctness.
#pragma once

#include "optimize/passes.h"

enum { CUTS_WORDS = 8 };

struct Cuts {
    uint64_t words[CUTS_WORDS];
};

// Adds the link that reading a field or global follows.
void cuts_add_place(const Optimizer *optimizer, Cuts *links, FlowPlace place);
// Adds the link to an element of an array.
void cuts_add_element(const Optimizer *optimizer, Cuts *links, const Class *array);
void cuts_add_all(Cuts *links);

// Whether the instruction, with all that it runs, may cut one of the links.
bool instr_cuts(const Optimizer *optimizer, const FlowInstr *instr, const Cuts *links);
// Whether a value of the type can keep an object alive.
bool type_may_hold_object(const Optimizer *optimizer, const Type *type);

// Sums up a component of the call graph from the code of its functions; those that it calls must be done.
void cuts_summarize(Optimizer *optimizer, CallComponent component);
