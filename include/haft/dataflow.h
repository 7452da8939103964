// The dataflow solver, which every analysis of one function's flow graph runs on.
//
// An analysis numbers its facts, and says how each instruction changes them. To find variables that are read before
// they are assigned, for example, fact n is "some path has assigned variable n", and a store to n adds it. The solver
// carries the facts along every edge, around loops too, until nothing changes.
//
// It may visit a block many times, so an effect must not report, and must be monotone: more facts before it never give
// fewer after it. Checks report afterwards, from a replay that shows them each instruction once. A block is always
// visited whole: first to last, or last to first if the analysis is backward.
//
// Facts are kept only at the entry of each block, and blocks share what they have in common. So a block costs as much
// as it changes, not as much as there are facts.
#pragma once

#include "haft/bitset.h"
#include "haft/flow.h"
#include "haft/idset.h"

// A set that an analysis keeps beside its facts, for what is true of the whole function and not of one point, such as
// all that is ever stored in a container. It starts zeroed, and only grows. When it does, the solver visits again the
// blocks that have read it.
typedef struct {
    const IdSet *ids;
    struct SetReader *readers;
} GrowingSet;

// Connects an analysis's growing sets to the solver. Start with `Growth growth = {.arena = arena};`.
typedef struct {
    Arena *arena;
    BitSet *pending; // the blocks that are yet to be visited; NULL except while solving
    uint32_t block;  // the one that is being visited
    bool is_solved;  // no set may grow any more
} Growth;

const IdSet *growing_set_read(const Growth *growth, GrowingSet *set);
void growing_set_add(const Growth *growth, GrowingSet *set, const IdSet *ids);

typedef void DataflowEffect(void *context, const FlowInstr *instr, BitSet *facts);

typedef struct {
    uint32_t fact_count;
    // A backward analysis starts from no facts where the function is left. At an instruction with an `unwind` block,
    // it applies `transfer`, and joins that with what `raise` makes of the facts at that block's entry.
    bool is_backward;
    // A fact holds where paths meet only if it does on all of them, not if it does on any. Forward analyses only.
    bool on_all_paths;
    // With `on_all_paths`: if a large function's loops do not settle, the solver may assume no facts at their heads.
    // A chain of n copies that runs against the order of a loop would otherwise take n sweeps.
    bool may_give_up;
    void *context;
    // Optional: adds the facts at the function's entry. Forward analyses only.
    void (*enter)(void *context, BitSet *facts);
    // What an instruction does when it completes.
    DataflowEffect *transfer;
    // Optional: what an instruction has done when it raises instead; a forward analysis gets the facts from before
    // it. A call has then written and consumed, but has no result. Without this, it has done nothing.
    DataflowEffect *raise;
    // Optional: what taking the edge to `block->successors.items[successor]` says, such as the outcome of a test.
    void (*refine)(void *context, const FlowBlock *block, uint32_t successor, BitSet *facts);
    // Optional: needed if `transfer` uses growing sets. Forward analyses only.
    Growth *growth;
    // Optional: called before each further sweep once a large function has been slow to settle. It should add so much
    // to the growing sets that they soon stop, at some loss of precision.
    void (*widen)(void *context);
} Analysis;

typedef struct {
    const FlowFunction *function;
    Analysis analysis;
    struct StateStore *store;
    struct State *at_entry; // by block index
} Dataflow;

// `facts` are those that `transfer` is about to get: from before the instruction, or from after it if the analysis is
// backward. A check may mark the instruction, and must not edit the graph.
typedef void DataflowCheck(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts);

// The function's blocks must be in order, as `flow_order_blocks` leaves them.
Dataflow dataflow_solve(Arena *arena, const FlowFunction *function, Analysis analysis);

// The facts at a block's entry, in either direction. They last until the solution is next used.
const BitSet *dataflow_at_entry(const Dataflow *solution, const FlowBlock *block);

// Shows `check` every instruction, block by block in their order, with the analysis's context.
void dataflow_replay(Dataflow *solution, DataflowCheck *check);

// Solves, then replays.
void dataflow_check(Arena *arena, const FlowFunction *function, Analysis analysis, DataflowCheck *check);
