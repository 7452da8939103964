// Looking backward through a flow graph: for the solver, and for the notes that say how a fault came about.
#pragma once

#include "haft/flow.h"

// An instruction and its block.
typedef struct {
    const FlowBlock *block;
    const FlowInstr *instr;
} FlowPoint;

typedef VECTOR(FlowPoint) FlowEdges;

// For each block, by index, the instructions that lead to it: by ending their block, or by raising.
FlowEdges *flow_incoming_edges(Arena *arena, const FlowFunction *function);

// Start with `FlowSearch search = {.arena = arena, .function = function};` and reuse it while the graph is unchanged.
typedef struct {
    Arena *arena;
    const FlowFunction *function;
    FlowEdges *incoming;
    uint32_t *seen_in; // by block index: the latest search that went on from the block's entry
    uint32_t search_count;
    uint64_t steps;
    FlowEdges queue;
} FlowSearch;

typedef enum { SEARCH_ON, SEARCH_FOUND, SEARCH_DEAD_END } SearchVerdict;
typedef SearchVerdict SearchJudge(void *context, const FlowInstr *instr);

// The nearest instruction before `from` that the judge finds, breadth first; or a point of NULLs. All the searches of
// one function share a budget, so that a great many diagnostics lose their notes instead of taking quadratic time.
FlowPoint flow_search_back(FlowSearch *search, FlowPoint from, SearchJudge *judge, void *context);
