#include "flow/region/points_to.h"

#include <assert.h>

#include "flow/graph/questions.h"

// The address of a handle or slice is taken only to assign to it, as an arm of `?:`.
static bool overwrites_place(const FlowInstr *instr) {
    if (instr->place.field) return false;
    return instr_is_store(instr) || (instr->op == FLOW_ADDRESS && !type_is_inline(instr->result->type));
}

Cell *used_variable(const RegionModel *model, const FlowInstr *instr, uint32_t position) {
    bool is_place = position == instr->operand_count;
    if (is_place && (overwrites_place(instr) || instr->op == FLOW_DROP)) return NULL;
    Cell *cell = cell_of(model, is_place ? instr->place.base : instr->operands[position].value);
    return cell && cell_is_variable(cell) ? cell : NULL;
}

uint32_t next_slot(const Cell *cell, uint32_t start, const BitSet *facts) {
    uint32_t fact = bitset_next(facts, cell->first_fact + start, ended_fact(cell));
    return fact == BITSET_END ? BITSET_END : fact - cell->first_fact;
}

bool may_point_into(const Cell *cell, const Cell *region, const BitSet *facts) {
    return cell->group == region->group && bitset_has(facts, cell->first_fact + region->slot);
}

static void enter(void *context, BitSet *facts) {
    const RegionModel *model = context;
    for (uint32_t i = 0; i < model->all.count; i++) {
        const Cell *cell = model->all.items[i];
        const Cell *region = cell->kind == CELL_GIVEN_REGION ? cell : cell->starts_in;
        if (region) bitset_add(facts, cell->first_fact + region->slot);
    }
}

static void clear(const Cell *cell, BitSet *facts) {
    bitset_remove_range(facts, cell->first_fact, ended_fact(cell) + 1);
}

static void flow(const RegionOp *op, BitSet *facts) {
    bool keeps_its_own = false;
    for (uint32_t i = 0; i < op->cells.count; i++) keeps_its_own |= op->cells.items[i] == op->target;
    if (!keeps_its_own) clear(op->target, facts);
    for (uint32_t i = 0; i < op->cells.count; i++) {
        const Cell *source = op->cells.items[i];
        assert(source->group == op->target->group && "a slot means something only within its group");
        for (uint32_t slot = next_slot(source, 0, facts); slot != BITSET_END; slot = next_slot(source, slot + 1, facts))
            bitset_add(facts, op->target->first_fact + slot);
    }
}

static void end_for(const Cell *variable, const Cell *region, BitSet *facts) {
    if (!may_point_into(variable, region, facts)) return;
    bitset_remove(facts, variable->first_fact + region->slot);
    bitset_add(facts, ended_fact(variable));
}

// A variable that is out of scope keeps its stale facts until it is declared again.
static void end(const RegionOp *op, BitSet *facts) {
    const Cell *region = op->target;
    const Cells *variables = &region->group->variables;
    for (const Cell *variable = region; variable; variable = variable->outer) end_for(variable, region, facts);
    if (op->closes_scope) return;
    for (uint32_t i = region->first_inner; i < region->inner_end && i < variables->count; i++)
        end_for(variables->items[i], region, facts);
}

// A use of an ended variable is reported, and one mistake gets one error.
static void forgive_uses(void *context, const FlowInstr *instr, BitSet *facts) {
    for (uint32_t position = 0; position <= instr->operand_count; position++) {
        const Cell *used = used_variable(context, instr, position);
        if (used && bitset_has(facts, ended_fact(used))) bitset_remove(facts, ended_fact(used));
    }
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    forgive_uses(context, instr, facts);
    for (const RegionOp *op = region_ops_of(context, instr); op; op = op->next) {
        if (op->kind == REGION_FLOW) flow(op, facts);
        if (op->kind == REGION_END) end(op, facts);
        if (op->kind != REGION_START) continue;
        clear(op->target, facts);
        bitset_add(facts, op->target->first_fact + op->target->slot);
    }
}

// A callee that raises may have written through its references.
Analysis region_points_to(RegionModel *model) {
    return (Analysis){
        .fact_count = (uint32_t)model->fact_count,
        .context = model,
        .enter = enter,
        .transfer = transfer,
        .raise = transfer,
    };
}
