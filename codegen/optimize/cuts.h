// Which links between objects some code may cut.
//
//     Item@ item = world.player.weapon;       // kept alive by the global `world`, and the fields `player` and `weapon`
//     @enemy.weapon = null;                   // cuts the link `weapon`, so it may free `item`
//     @enemy.target = null;                   // cannot
//
// A link is a global, a field in whatever object, or the elements of one class of container. Assigning to it or
// emptying it cuts it. Dropping a local cuts nothing by itself, since what dies then was reached through no other path.
//
// Links are hashed into a fixed set of bits, so a large program loses precision, never correctness.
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
