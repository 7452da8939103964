// A cell that is null or empty is in no region, and so differs from no other.
#include "flow/region/equivalence.h"

#include "haft/dataflow.h"

enum { MOST_CELLS = 512 };

typedef struct {
    const RegionModel *model;
    const Group *group;
    Map sound;
} Sameness;

static uint32_t fact_of(const Cell *first, const Cell *second) {
    uint32_t low = first->place_in_group;
    uint32_t high = second->place_in_group;
    if (low > high) return fact_of(second, first);
    return (high * (high + 1) / 2) + low;
}

static const Cell *region_at_entry(const Cell *cell) {
    return cell->kind == CELL_GIVEN_REGION ? cell : cell->starts_in;
}

static void enter(void *context, BitSet *differ) {
    const Cells *members = &((const Sameness *)context)->group->members;
    for (uint32_t i = 0; i < members->count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            const Cell *first = region_at_entry(members->items[i]);
            const Cell *second = region_at_entry(members->items[j]);
            if (first && second && first != second) bitset_add(differ, fact_of(members->items[i], members->items[j]));
        }
    }
}

static void apply(const RegionOp *op, BitSet *differ) {
    const Cells *members = &op->target->group->members;
    for (uint32_t i = 0; i < members->count; i++) {
        const Cell *other = members->items[i];
        if (other == op->target) continue;
        bool may_differ = op->kind == REGION_START;
        for (uint32_t j = 0; j < op->cells.count; j++)
            may_differ |= bitset_has(differ, fact_of(op->cells.items[j], other));
        if (may_differ != bitset_has(differ, fact_of(op->target, other)))
            bitset_put(differ, fact_of(op->target, other), may_differ);
    }
}

static void transfer(void *context, const FlowInstr *instr, BitSet *differ) {
    const Sameness *sameness = context;
    for (const RegionOp *op = region_ops_of(sameness->model, instr); op; op = op->next)
        if ((op->kind == REGION_FLOW || op->kind == REGION_START) && op->target->group == sameness->group)
            apply(op, differ);
}

static bool is_sound(const Sameness *sameness, const RegionOp *check, const BitSet *differ) {
    for (uint32_t i = 0; i < check->cells.count; i++) {
        if (check->cells.items[i]->group != sameness->group) return false;
        for (uint32_t j = 0; j < i; j++)
            if (bitset_has(differ, fact_of(check->cells.items[i], check->cells.items[j]))) return false;
    }
    return true;
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *differ) {
    (void)block;
    Sameness *sameness = context;
    for (const RegionOp *op = region_ops_of(sameness->model, instr); op; op = op->next)
        if (!op->target && is_sound(sameness, op, differ))
            map_put(sameness->model->pass->scratch, &sameness->sound, op, op);
}

Map find_sound_checks(const RegionModel *model, const Group *group) {
    Sameness sameness = {.model = model, .group = group};
    uint32_t count = group->members.count;
    if (count > MOST_CELLS) return sameness.sound;
    Analysis analysis = {
        .fact_count = count * (count + 1) / 2,
        .context = &sameness,
        .enter = enter,
        .transfer = transfer,
        .raise = transfer,
    };
    dataflow_check(model->pass->scratch, model->function, analysis, check);
    return sameness.sound;
}
