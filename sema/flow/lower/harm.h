// Whether code may invalidate a reference, by moving or freeing what it refers to.
//
//     ~Logger() { print("done"); }            // harmless
//     ~Entity() { all.removeAt(index); }      // harmful: the reference may be to an element of some array
//
// The answer does not depend on which reference it is, apart from its type.
#pragma once

#include "haft/summary.h"

typedef struct {
    const FlowProgram *flow;
    unsigned *by_component; // of the call graph
    uint32_t known;         // the components before this one have been looked at
} Harms;

Harms harms_create(Arena *arena, const FlowProgram *flow);

// Of the instruction with all that it runs. `target` is the type that the reference refers to.
bool may_harm_reference(Harms *harms, const FlowInstr *instr, const Type *target);
