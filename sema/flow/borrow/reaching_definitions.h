// Reaching definitions: which stores a variable's value may come from.
//
//     Entity@ e = borrowed;
//     @e = Entity();
//     @last = e;              // only the second store reaches this, so no borrow escapes
//
// These are the tracker's facts. Each variable that is rebound has a run of them: one for the value that it starts
// with, then one for each store that may assign it. Other variables have none, and neither has any variable of a huge
// function: there, every store counts as reaching every use.
#pragma once

#include "flow/graph/references.h"
#include "haft/bitset.h"

typedef struct {
    const FlowFunction *function;
    uint32_t *first_fact; // by local, and one more for the end
    uint32_t fact_count;
    Map by_store;
} Definitions;

Definitions definitions_number(References *references);

// The facts at the function's entry, and what an instruction does to them.
void definitions_enter(const Definitions *definitions, BitSet *reaching);
void definitions_transfer(const Definitions *definitions, const FlowInstr *instr, BitSet *reaching);

// The fact that `store` has assigned `variable`, or 0 if there is none.
uint32_t definitions_fact(const Definitions *definitions, const FlowInstr *store, const FlowValue *variable);
