// Sweeps the blocks in reverse postorder, or against it, visiting only those whose input has changed.
#include "haft/dataflow.h"

#include <assert.h>

#include "flow/graph/search.h"
#include "flow/graph/state.h"

// Past both of these, a function counts as slow to settle.
enum { PATIENT_SWEEPS = 16, PATIENT_STEPS = 1000 * 1000 };

typedef struct {
    const Dataflow *solution;
    const Analysis *analysis;
    StateStore *store;
    BitSet *facts;  // the store's working set
    BitSet pending; // by place in the sweep
    uint64_t sweeps, steps;
} Solver;

static Solver solver_for(const Dataflow *solution) {
    StateStore *store = solution->store;
    return (Solver){
        .solution = solution,
        .analysis = &solution->analysis,
        .store = store,
        .facts = &store->facts,
        .pending = bitset_create(store->arena, solution->function->blocks.count),
    };
}

static State *entry_of(const Solver *solver, const FlowBlock *block) {
    return &solver->solution->at_entry[block->index];
}

// Takes the next pending place from `start` on, and begins a new sweep when there is none.
static uint32_t take_pending(Solver *solver, uint32_t start) {
    uint32_t place = bitset_next(&solver->pending, start, BITSET_END);
    if (place == BITSET_END) {
        place = bitset_next(&solver->pending, 0, start);
        solver->sweeps++;
    }
    if (place != BITSET_END) bitset_remove(&solver->pending, place);
    return place;
}

static bool join_into(Solver *solver, const FlowBlock *block) {
    State *entry = entry_of(solver, block);
    State before = *entry;
    *entry = state_join(solver->store, before, solver->analysis->on_all_paths);
    return entry->pages != before.pages;
}

static void flow_into(Solver *solver, const FlowBlock *block) {
    if (join_into(solver, block)) bitset_add(&solver->pending, block->index);
}

static void flow_into_unwind(Solver *solver, const FlowInstr *instr) {
    State before = state_save(solver->store);
    if (solver->analysis->raise) solver->analysis->raise(solver->analysis->context, instr, solver->facts);
    flow_into(solver, instr->unwind);
    state_load(solver->store, before);
}

static bool is_slow(const Solver *solver) {
    return solver->sweeps > PATIENT_SWEEPS && solver->steps > PATIENT_STEPS;
}

static bool gives_up(const Solver *solver) {
    return solver->analysis->may_give_up && is_slow(solver);
}

static void flow_into_successors(Solver *solver, const FlowBlock *block) {
    const Analysis *analysis = solver->analysis;
    State at_end = state_save(solver->store);
    for (uint32_t i = 0; i < block->successors.count; i++) {
        const FlowBlock *successor = block->successors.items[i];
        state_load(solver->store, successor->index <= block->index && gives_up(solver) ? (State){0} : at_end);
        if (analysis->refine) analysis->refine(analysis->context, block, i, solver->facts);
        flow_into(solver, successor);
    }
}

static void visit_forward(Solver *solver, const FlowBlock *block) {
    state_load(solver->store, *entry_of(solver, block));
    for (const FlowInstr *instr = block->first; instr; instr = instr->next) {
        solver->steps++;
        if (instr->unwind) flow_into_unwind(solver, instr);
        solver->analysis->transfer(solver->analysis->context, instr, solver->facts);
    }
    flow_into_successors(solver, block);
}

static void solve_forward(Solver *solver) {
    const Analysis *analysis = solver->analysis;
    FlowBlock *const *blocks = solver->solution->function->blocks.items;
    Growth unused;
    Growth *growth = analysis->growth ? analysis->growth : &unused;
    if (analysis->enter) analysis->enter(analysis->context, solver->facts);
    flow_into(solver, blocks[0]);
    *growth = (Growth){.arena = solver->store->arena, .pending = &solver->pending};
    for (uint32_t place = take_pending(solver, 0); place != BITSET_END; place = take_pending(solver, place + 1)) {
        if (analysis->widen && place <= growth->block && is_slow(solver)) analysis->widen(analysis->context);
        assert(blocks[place]->index == place && "the blocks are numbered in their order");
        growth->block = place;
        visit_forward(solver, blocks[place]);
    }
    growth->pending = NULL;
    growth->is_solved = true;
}

static void gather_from_successors(Solver *solver, const FlowBlock *block) {
    const Analysis *analysis = solver->analysis;
    State gathered = {0};
    for (uint32_t i = 0; i < block->successors.count; i++) {
        state_load(solver->store, *entry_of(solver, block->successors.items[i]));
        if (analysis->refine) analysis->refine(analysis->context, block, i, solver->facts);
        gathered = state_join(solver->store, gathered, false);
    }
    state_load(solver->store, gathered);
}

static void gather_from_unwind(Solver *solver, const FlowInstr *instr) {
    State completed = state_save(solver->store);
    state_load(solver->store, *entry_of(solver, instr->unwind));
    if (solver->analysis->raise) solver->analysis->raise(solver->analysis->context, instr, solver->facts);
    state_load(solver->store, state_join(solver->store, completed, false));
}

// Leaves the facts at the block's entry in the working set.
static void visit_backward(Solver *solver, FlowBlock *block, DataflowCheck *check) {
    gather_from_successors(solver, block);
    for (FlowInstr *instr = block->last; instr; instr = instr->previous) {
        if (check) check(solver->analysis->context, block, instr, solver->facts);
        solver->analysis->transfer(solver->analysis->context, instr, solver->facts);
        if (instr->unwind) gather_from_unwind(solver, instr);
    }
}

static void solve_backward(Solver *solver) {
    const FlowFunction *function = solver->solution->function;
    const FlowEdges *incoming = flow_incoming_edges(solver->store->arena, function);
    uint32_t last = function->blocks.count - 1;
    for (uint32_t place = 0; place <= last; place++) bitset_add(&solver->pending, place);
    for (uint32_t place = take_pending(solver, 0); place != BITSET_END; place = take_pending(solver, place + 1)) {
        FlowBlock *block = function->blocks.items[last - place];
        visit_backward(solver, block, NULL);
        if (!join_into(solver, block)) continue;
        const FlowEdges *edges = &incoming[block->index];
        for (uint32_t i = 0; i < edges->count; i++) bitset_add(&solver->pending, last - edges->items[i].block->index);
    }
}

Dataflow dataflow_solve(Arena *arena, const FlowFunction *function, Analysis analysis) {
    assert(!analysis.may_give_up || analysis.on_all_paths);
    assert(!analysis.is_backward || (!analysis.on_all_paths && !analysis.enter && !analysis.growth));
    assert(function->blocks.count > 0);
    Dataflow solution = {
        .function = function,
        .analysis = analysis,
        .store = state_store_create(arena, analysis.fact_count),
        .at_entry = ARENA_ARRAY(arena, State, function->blocks.count),
    };
    Solver solver = solver_for(&solution);

    (analysis.is_backward ? solve_backward : solve_forward)(&solver);
    return solution;
}

const BitSet *dataflow_at_entry(const Dataflow *solution, const FlowBlock *block) {
    state_load(solution->store, solution->at_entry[block->index]);
    return &solution->store->facts;
}

static void replay_forward(Solver *solver, FlowBlock *block, DataflowCheck *check) {
    state_load(solver->store, *entry_of(solver, block));
    for (FlowInstr *instr = block->first; instr; instr = instr->next) {
        check(solver->analysis->context, block, instr, solver->facts);
        solver->analysis->transfer(solver->analysis->context, instr, solver->facts);
    }
}

void dataflow_replay(Dataflow *solution, DataflowCheck *check) {
    Solver solver = solver_for(solution);
    for (uint32_t i = 0; i < solution->function->blocks.count; i++) {
        FlowBlock *block = solution->function->blocks.items[i];
        (solution->analysis.is_backward ? visit_backward : replay_forward)(&solver, block, check);
    }
}

void dataflow_check(Arena *arena, const FlowFunction *function, Analysis analysis, DataflowCheck *check) {
    Dataflow solution = dataflow_solve(arena, function, analysis);
    dataflow_replay(&solution, check);
}
