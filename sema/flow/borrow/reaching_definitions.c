#include "flow/borrow/reaching_definitions.h"

#include "flow/graph/questions.h"

// The most bits that the facts of all blocks may take together.
#define LARGEST_SOLUTION (UINT64_C(1) << 27)

// A store to a `?:` has one of these for each variable among its arms.
typedef struct Definition {
    const FlowInstr *store;
    const FlowValue *variable;
    uint32_t fact;
    struct Definition *next; // of the same store
} Definition;

typedef VECTOR(Definition) DefinitionList;

static bool is_tracked(FlowPlace place) {
    const FlowValue *value = place.base;
    return place_is_variable(place) && value->variable->is_rebound &&
           (type_can_hold(value->type) || type_is_regional(value->type));
}

void definitions_enter(const Definitions *definitions, BitSet *reaching) {
    const uint32_t *first = definitions->first_fact;
    for (uint32_t i = 0; i < definitions->function->parameter_count; i++)
        if (first[i] < first[i + 1]) bitset_add(reaching, first[i]);
}

void definitions_transfer(const Definitions *definitions, const FlowInstr *instr, BitSet *reaching) {
    if (definitions->fact_count == 0 || (instr->op != FLOW_MOVE && !instr_is_store(instr))) return;
    if (is_tracked(instr->place)) {
        const uint32_t *run = &definitions->first_fact[instr->place.base->index];
        bitset_remove_range(reaching, run[0], run[1]);
    }
    for (const Definition *made = map_get(&definitions->by_store, instr); made; made = made->next)
        bitset_add(reaching, made->fact);
}

uint32_t definitions_fact(const Definitions *definitions, const FlowInstr *store, const FlowValue *variable) {
    const Definition *made = map_get(&definitions->by_store, store);
    while (made && made->variable != variable) made = made->next;
    return made ? made->fact : 0;
}

static void add_definitions(References *references, const FlowInstr *store, DefinitionList *list) {
    Places places = places_of(references, store->place);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (is_tracked(place)) VECTOR_PUSH(references->arena, list, (Definition){store, place.base, 0, NULL});
    }
}

static void number_facts(Arena *arena, const DefinitionList *list, Definitions *into) {
    uint32_t local_count = into->function->locals.count;
    uint32_t *next = ARENA_ARRAY(arena, uint32_t, local_count);
    for (uint32_t i = 0; i < list->count; i++) next[list->items[i].variable->index]++;
    for (uint32_t i = 0; i < local_count; i++) {
        into->first_fact[i + 1] = into->first_fact[i] + (next[i] ? next[i] + 1 : 0);
        next[i] = into->first_fact[i] + 1;
    }
    into->fact_count = into->first_fact[local_count];
    for (uint32_t i = 0; i < list->count; i++) {
        Definition *made = &list->items[i];
        made->fact = next[made->variable->index]++;
        made->next = map_get(&into->by_store, made->store);
        map_put(arena, &into->by_store, made->store, made);
    }
}

Definitions definitions_number(References *references) {
    const FlowFunction *function = references->function;
    Definitions definitions = {.function = function};
    definitions.first_fact = ARENA_ARRAY(references->arena, uint32_t, function->locals.count + 1);
    DefinitionList list = {0};
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (instr_is_store(instr) && !instr->place.field) add_definitions(references, instr, &list);
    if (list.count > 0 && (uint64_t)list.count * function->blocks.count <= LARGEST_SOLUTION)
        number_facts(references->arena, &list, &definitions);
    return definitions;
}
