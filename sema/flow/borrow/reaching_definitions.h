// Reaching definitions of the variables that are rebound, so that each use sees only what may be there.
#pragma once

#include "haft/dataflow.h"
#include "haft/map.h"

// A variable has a run of facts: one for the value that it starts with, then one for each store to it.
typedef struct {
    uint32_t *first_fact; // by local, and one more for the end
    Map fact_of_store;
    Dataflow solution;
    void *visitor; // for the use of whoever replays the solution, whose context this is
} Definitions;

Definitions *definitions_solve(Arena *arena, const FlowFunction *function);

// The fact of a store, or 0 if its variable has no facts.
static inline uint32_t definitions_fact(const Definitions *definitions, const FlowInstr *store) {
    return (uint32_t)(uintptr_t)map_get(&definitions->fact_of_store, store);
}
