#include "flow/borrow/reaching_definitions.h"

#include "flow/borrow/origins.h"
#include "flow/graph/questions.h"

// Past this many bits in the solution a function is treated as if every store reached every use.
#define LARGEST_SOLUTION (UINT64_C(1) << 27)

static bool is_tracked(const FlowValue *value) {
    return value && value->kind == FLOW_VARIABLE && value->variable->is_rebound &&
           (type_can_hold(value->type) || type_is_regional(value->type));
}

static bool is_definition(const FlowInstr *instr) {
    return instr_is_store(instr) && !instr->place.field && is_tracked(instr->place.base);
}

static void enter(void *context, BitSet *facts) {
    const Definitions *definitions = context;
    for (uint32_t i = 0; i < definitions->solution.function->parameter_count; i++)
        if (definitions->first_fact[i] < definitions->first_fact[i + 1]) bitset_add(facts, definitions->first_fact[i]);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    const Definitions *definitions = context;
    bool is_move = instr->op == FLOW_MOVE && !instr->place.field && is_tracked(instr->place.base);
    if (!is_move && !is_definition(instr)) return;
    const uint32_t *run = &definitions->first_fact[instr->place.base->index];
    bitset_remove_range(facts, run[0], run[1]);
    if (!is_move && run[0] < run[1]) bitset_add(facts, definitions_fact(definitions, instr));
}

typedef VECTOR(const FlowInstr *) Stores;

static uint32_t number_facts(Arena *arena, const FlowFunction *function, const Stores *stores, Definitions *into) {
    uint32_t *next = ARENA_ARRAY(arena, uint32_t, function->locals.count);
    for (uint32_t i = 0; i < stores->count; i++) next[stores->items[i]->place.base->index]++;
    for (uint32_t i = 0; i < function->locals.count; i++) {
        into->first_fact[i + 1] = into->first_fact[i] + (next[i] ? next[i] + 1 : 0);
        next[i] = into->first_fact[i] + 1;
    }
    for (uint32_t i = 0; i < stores->count; i++)
        map_put(arena, &into->fact_of_store, stores->items[i], (uintptr_t)next[stores->items[i]->place.base->index]++);
    return into->first_fact[function->locals.count];
}

Definitions *definitions_solve(Arena *arena, const FlowFunction *function) {
    Definitions *definitions = ARENA_NEW(arena, Definitions);
    definitions->first_fact = ARENA_ARRAY(arena, uint32_t, function->locals.count + 1);
    definitions->solution.function = function;
    Stores stores = {0};
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (is_definition(instr)) VECTOR_PUSH(arena, &stores, instr);
    if ((uint64_t)stores.count * function->blocks.count > LARGEST_SOLUTION) stores.count = 0;

    uint32_t count = number_facts(arena, function, &stores, definitions);
    Analysis analysis = {.fact_count = count, .context = definitions, .enter = enter, .transfer = transfer};
    definitions->solution = dataflow_solve(arena, function, analysis);
    return definitions;
}
