// Builds the index of a function.
#include "optimize/uses.h"

#include <assert.h>

UseKind use_of_place(const FlowInstr *instr) {
    if (instr->place.field) return USE_BASE;
    switch (instr->op) {
    case FLOW_ADDRESS:
    case FLOW_HAND_OVER: return USE_ADDRESS;
    case FLOW_MOVE: return USE_MOVE;
    case FLOW_DROP: return USE_DROP;
    case FLOW_REPLACE: return USE_REPLACE;
    case FLOW_STORE: return instr->place.base->is_reference ? USE_REPLACE : USE_DEFINE;
    default: return USE_READ;
    }
}

static UseKind use_of_stored(const FlowInstr *store) {
    const Field *field = store->place.field;
    if (field && field_borrows_value(field)) return USE_ADDRESS;
    const FlowValue *target = place_local(store->place);
    return target && target->is_borrowed ? USE_READ : USE_HAND_ON;
}

static UseKind use_of_argument(const FlowProgram *flow, const FlowInstr *call, uint32_t position) {
    if (flow_parameter_is_owned(flow, call->callee, position)) return USE_HAND_ON;
    if (!flow_passes_by_address(call->callee, position, call->operands[position].value->type)) return USE_READ;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    bool is_input = parameter && parameter->passing == PASS_IN &&
                    (parameter->type->is_const || call->callee->linkage != LINKAGE_SCRIPT);
    return is_input ? USE_INPUT : USE_ADDRESS;
}

UseKind use_of_operand(const FlowProgram *flow, const FlowFunction *function, const FlowInstr *instr,
                       uint32_t position) {
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE: return use_of_stored(instr);
    case FLOW_RETURN:
        if (function->function->result.passing == PASS_VALUE) return USE_HAND_ON;
        return function->function->result.type->kind == TYPE_OBJECT ? USE_READ : USE_ADDRESS;
    case FLOW_HAND_OVER: return type_needs_drop(instr->operands[0].value->type) ? USE_HAND_ON : USE_ADDRESS;
    case FLOW_INTRINSIC: return instr->intrinsic == INTRINSIC_FORGET ? USE_HAND_ON : USE_READ;
    case FLOW_CALL: return use_of_argument(flow, instr, position);
    default: return USE_READ;
    }
}

static void add_use(Arena *arena, Index *index, const FlowValue *value, Use use) {
    if (!flow_is_local(value)) return;
    VECTOR_PUSH(arena, &index->uses[value->index], use);
    index->kinds[value->index] |= 1U << use.kind;
}

static void add_site(Arena *arena, Index *index, FlowBlock *block, FlowInstr *instr) {
    uint32_t site = index->sites.count;
    VECTOR_PUSH(arena, &index->sites, (Site){instr, block});
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        UseKind kind = use_of_operand(index->flow, index->function, instr, i);
        add_use(arena, index, instr->operands[i].value, (Use){kind, site, i});
    }
    if (instr->place.base) add_use(arena, index, instr->place.base, (Use){use_of_place(instr), site, USE_NO_OPERAND});
    add_use(arena, index, instr->result, (Use){USE_DEFINE, site, USE_NO_OPERAND});
    if (instr->unwind) VECTOR_PUSH(arena, &index->edges[instr->unwind->index], site);
}

Index index_function(Arena *arena, const FlowProgram *flow, FlowFunction *function) {
    uint32_t block_count = function->blocks.count;
    uint32_t local_count = function->locals.count;
    Index index = {
        .flow = flow,
        .function = function,
        .first_site = ARENA_ARRAY(arena, uint32_t, block_count + 1),
        .edges = ARENA_ARRAY(arena, SiteIndexes, block_count),
        .uses = ARENA_ARRAY(arena, Uses, local_count),
        .kinds = ARENA_ARRAY(arena, uint32_t, local_count),
        .local_count = local_count,
    };
    for (uint32_t i = 0; i < block_count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) add_site(arena, &index, block, instr);
        for (uint32_t edge = 0; edge < block->successors.count; edge++)
            VECTOR_PUSH(arena, &index.edges[block->successors.items[edge]->index], index.sites.count - 1);
        index.first_site[i + 1] = index.sites.count;
    }
    return index;
}

void index_remove(Index *index, uint32_t site) {
    Site *removed = &index->sites.items[site];
    flow_remove(removed->block, removed->instr);
    removed->instr = NULL;
}

bool gives_owned_result(const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_COPY:
    case FLOW_MOVE: return true;
    case FLOW_ALLOCATE: return !instr->is_on_stack;
    case FLOW_CALL: return instr->callee->result.passing == PASS_VALUE;
    default: return false;
    }
}

bool local_is_owned(const Index *index, const FlowValue *local) {
    if (local->is_borrowed || !type_needs_drop(local->type)) return false;
    if (is_parameter(index->function, local))
        return flow_parameter_is_owned(index->flow, index->function->function, local->index);
    if (local->is_reference) return false;
    return !local->definition || gives_owned_result(local->definition);
}

// Scripts have no `goto`, so a loop is entered only through its header. One sweep in the blocks' order is then enough.
bool *find_normal_blocks(Arena *arena, const FlowFunction *function) {
    bool *is_normal = ARENA_ARRAY(arena, bool, function->blocks.count);
    is_normal[0] = true;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowBlock *block = function->blocks.items[i];
        for (uint32_t edge = 0; is_normal[i] && edge < block->successors.count; edge++) {
            uint32_t next = block->successors.items[edge]->index;
            assert((next > i || is_normal[next]) && "a loop's header comes before the rest of it");
            is_normal[next] = true;
        }
    }
    return is_normal;
}
