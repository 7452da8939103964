// Finds webs by union-find and borrowers by following uses, and walks live ranges block by block.
#include "optimize/lifetime.h"

#include <assert.h>

enum { QUERY_BUDGET = 3000 };

Marks marks_create(Arena *arena, uint32_t size) {
    return (Marks){ARENA_ARRAY(arena, uint32_t, size), 1};
}

Lifetimes lifetimes_create(Optimizer *optimizer, FlowFunction *function) {
    Lifetimes lifetimes = {.optimizer = optimizer};
    lifetimes.index = index_function(optimizer->scratch, optimizer->flow, function);
    lifetimes.members = marks_create(optimizer->scratch, lifetimes.index.local_count);
    lifetimes.walked = marks_create(optimizer->scratch, lifetimes.index.sites.count);
    return lifetimes;
}

static bool can_be_in_web(const Index *index, const FlowValue *value) {
    return flow_is_local(value) && type_is_counted(value->type) && !value->is_reference && local_is_owned(index, value);
}

static uint32_t find_root(uint32_t *parents, uint32_t member) {
    while (parents[member] != member) member = parents[member] = parents[parents[member]];
    return member;
}

static uint32_t *join_locals(Arena *arena, const Index *index) {
    uint32_t *parents = ARENA_ARRAY(arena, uint32_t, index->local_count);
    for (uint32_t i = 0; i < index->local_count; i++) parents[i] = i;
    for (uint32_t site = 0; site < index->sites.count; site++) {
        const FlowInstr *instr = index->sites.items[site].instr;
        if (instr->op != FLOW_STORE && instr->op != FLOW_REPLACE) continue;
        const FlowValue *target = place_local(instr->place);
        const FlowValue *source = instr->operands[0].value;
        if (!can_be_in_web(index, target) || !can_be_in_web(index, source)) continue;
        uint32_t root = find_root(parents, target->index);
        parents[root] = find_root(parents, source->index);
    }
    return parents;
}

Webs find_webs(const Lifetimes *lifetimes) {
    Arena *arena = lifetimes->optimizer->scratch;
    const Index *index = &lifetimes->index;
    uint32_t *parents = join_locals(arena, index);
    uint32_t *numbers = ARENA_ARRAY(arena, uint32_t, index->local_count);
    Webs webs = {0};
    for (uint32_t i = 0; i < index->local_count; i++) {
        FlowValue *local = index->function->locals.items[i];
        if (!can_be_in_web(index, local)) continue;
        uint32_t *number = &numbers[find_root(parents, i)];
        if (*number == 0) {
            VECTOR_PUSH(arena, &webs, (Values){0});
            *number = webs.count;
        }
        VECTOR_PUSH(arena, &webs.items[*number - 1], local);
    }
    return webs;
}

void family_add(Lifetimes *lifetimes, FlowValue *local) {
    if (marks_add(&lifetimes->members, local->index))
        VECTOR_PUSH(lifetimes->optimizer->scratch, &lifetimes->family, local);
}

void family_begin(Lifetimes *lifetimes, const Values *locals) {
    marks_clear(&lifetimes->members);
    lifetimes->family.count = 0;
    lifetimes->budget = QUERY_BUDGET;
    for (uint32_t i = 0; i < locals->count; i++) family_add(lifetimes, locals->items[i]);
}

FlowValue *borrower_of(const FlowInstr *instr) {
    if (instr->op == FLOW_STORE) {
        FlowValue *target = place_local(instr->place);
        return target && target->is_borrowed ? target : NULL;
    }
    FlowValue *result = instr->result;
    if (!result || gives_owned_result(instr)) return NULL;
    return has_live_range(result) ? result : NULL;
}

bool family_add_borrowers(Lifetimes *lifetimes) {
    const Index *index = &lifetimes->index;
    for (uint32_t i = 0; i < lifetimes->family.count; i++) {
        const Uses *uses = uses_of(index, lifetimes->family.items[i]);
        for (uint32_t use = 0; use < uses->count; use++) {
            const FlowInstr *instr = use_instr(index, uses->items[use]);
            if (--lifetimes->budget < 0) return false;
            if (!instr || uses->items[use].kind == USE_DEFINE) continue;
            // A `borrow` field holds the address for as long as it likes.
            if (instr->op == FLOW_STORE && uses->items[use].kind == USE_ADDRESS) return false;
            FlowValue *borrower = borrower_of(instr);
            if (borrower) family_add(lifetimes, borrower);
        }
    }
    return true;
}

// A walk back through one block at a time, for one local.
typedef struct {
    Lifetimes *lifetimes;
    const FlowValue *local;
    SiteVisitor *visit;
    void *context;
    bool has_left_a_block; // the local is live where some block starts
} Walk;

// Visits the sites of a block from `end` - 1 back to the local's definition, or to one that has been visited.
static bool walk_block(Walk *walk, const FlowBlock *block, uint32_t end) {
    Lifetimes *lifetimes = walk->lifetimes;
    for (uint32_t site = end; site-- > lifetimes->index.first_site[block->index];) {
        if (!marks_add(&lifetimes->walked, site)) return true;
        if (--lifetimes->budget < 0) return false;
        const FlowInstr *instr = lifetimes->index.sites.items[site].instr;
        if (!instr) continue;
        if (instr_defines(instr, walk->local)) return true;
        if (!walk->visit(walk->context, site, instr, NULL)) return false;
    }
    walk->has_left_a_block = true;
    return true;
}

static bool walk_from_uses(Walk *walk) {
    const Index *index = &walk->lifetimes->index;
    const Uses *uses = uses_of(index, walk->local);
    for (uint32_t i = 0; i < uses->count; i++) {
        Use use = uses->items[i];
        Site site = index->sites.items[use.site];
        if (!site.instr || !use_needs_value(walk->local, use.kind)) continue;
        if (site.instr->op == FLOW_CALL && !walk->visit(walk->context, use.site, site.instr, &use)) return false;
        if (!walk_block(walk, site.block, use.site)) return false;
    }
    return true;
}

static bool walk_from_edges(Walk *walk) {
    Lifetimes *lifetimes = walk->lifetimes;
    const Index *index = &lifetimes->index;
    if (!lifetimes->live_in) lifetimes->live_in = find_live_in(lifetimes->optimizer->scratch, index);
    const LiveIn *live_in = &lifetimes->live_in[walk->local->index];
    if (live_in->is_too_long) return false;
    for (uint32_t i = 0; i < live_in->blocks.count; i++) {
        const SiteIndexes *edges = &index->edges[live_in->blocks.items[i]];
        lifetimes->budget -= (int)edges->count;
        for (uint32_t edge = 0; edge < edges->count; edge++) {
            uint32_t site = edges->items[edge];
            if (lifetimes->budget < 0 || !walk_block(walk, index->sites.items[site].block, site + 1)) return false;
        }
    }
    return true;
}

bool walk_live_range(Lifetimes *lifetimes, const FlowValue *local, SiteVisitor *visit, void *context) {
    assert(has_live_range(local));
    Walk walk = {lifetimes, local, visit, context, false};
    marks_clear(&lifetimes->walked);
    return walk_from_uses(&walk) && (!walk.has_left_a_block || walk_from_edges(&walk));
}
