// A backward analysis. There is a fact for each local that can be live across blocks, and it says that the local is.
#include "optimize/liveness.h"

#include <assert.h>

#include "haft/dataflow.h"

// The passes' budget of steps would seldom reach the end of a longer range.
enum { MOST_LIVE_BLOCKS = 1000, NO_FACT = UINT32_MAX };

typedef struct {
    const Index *index;
    uint32_t *facts; // by local index
    Values locals;   // by fact
} Liveness;

bool use_needs_value(const FlowValue *local, UseKind kind) {
    if (kind == USE_DEFINE) return false;
    if (kind != USE_DROP && kind != USE_REPLACE) return true;
    return local->is_reference || type_drop_is_observable(local->type);
}

static bool is_within_one_block(const Index *index, const FlowValue *local) {
    const Uses *uses = uses_of(index, local);
    if (uses->count == 0) return true;
    const Site *sites = index->sites.items;
    return local->definition && sites[uses->items[0].site].block == sites[VECTOR_LAST(uses).site].block;
}

static uint32_t fact_of(const Liveness *liveness, const FlowValue *value) {
    return is_indexed(liveness->index, value) ? liveness->facts[value->index] : NO_FACT;
}

static void add_uses(const Liveness *liveness, const FlowInstr *instr, BitSet *live) {
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        uint32_t fact = fact_of(liveness, instr->operands[i].value);
        if (fact != NO_FACT) bitset_add(live, fact);
    }
    uint32_t fact = fact_of(liveness, instr->place.base);
    if (fact != NO_FACT && use_needs_value(instr->place.base, use_of_place(instr))) bitset_add(live, fact);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *live) {
    const FlowValue *target = instr->result ? instr->result : instr->place.base;
    uint32_t fact = fact_of(context, target);
    if (fact != NO_FACT && instr_defines(instr, target)) bitset_remove(live, fact);
    add_uses(context, instr, live);
}

static Liveness number_locals(Arena *arena, const Index *index) {
    Liveness liveness = {.index = index, .facts = ARENA_ARRAY(arena, uint32_t, index->local_count)};
    for (uint32_t i = 0; i < index->local_count; i++) {
        FlowValue *local = index->function->locals.items[i];
        bool is_followed = has_live_range(local) && !is_within_one_block(index, local);
        liveness.facts[i] = is_followed ? liveness.locals.count : NO_FACT;
        if (is_followed) VECTOR_PUSH(arena, &liveness.locals, local);
    }
    return liveness;
}

const LiveIn *find_live_in(Arena *arena, const Index *index) {
    const FlowFunction *function = index->function;
    assert(index->first_site[function->blocks.count] == index->sites.count && "the blocks are those of the index");
    Liveness liveness = number_locals(arena, index);
    uint32_t fact_count = liveness.locals.count;
    Analysis analysis = {.fact_count = fact_count, .is_backward = true, .context = &liveness, .transfer = transfer};
    Dataflow solution = dataflow_solve(arena, function, analysis);

    LiveIn *all = ARENA_ARRAY(arena, LiveIn, index->local_count);
    BitSet live = bitset_create(arena, fact_count);
    BitSet too_long = bitset_create(arena, fact_count);
    for (uint32_t block = 0; block < function->blocks.count; block++) {
        bitset_copy(&live, dataflow_at_entry(&solution, function->blocks.items[block]));
        bitset_subtract(&live, &too_long);
        for (uint32_t fact = 0; (fact = bitset_next(&live, fact, fact_count)) != BITSET_END; fact++) {
            LiveIn *live_in = &all[liveness.locals.items[fact]->index];
            VECTOR_PUSH(arena, &live_in->blocks, block);
            live_in->is_too_long = live_in->blocks.count > MOST_LIVE_BLOCKS;
            bitset_put(&too_long, fact, live_in->is_too_long);
        }
    }
    return all;
}
