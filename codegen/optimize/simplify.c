// Tidies the graph, so that the other passes see through variables, and the parameters and results of inlined calls.
//
//     store %this, %a
//     %1 = read %this->x         =>      %1 = read %a->x
//     store %result, %1                  return %1
//     return %result
//
// A local that is set once stands for the value that it was given. Its one definition dominates its uses, so this is
// copy propagation as on SSA form. The pass also folds constant branches, clears the edges of what cannot raise, joins
// blocks, and removes unused results.
#include "optimize/edit.h"

static void fold_branch(FlowBlock *block) {
    FlowInstr *branch = block->last;
    if (branch->op != FLOW_BRANCH || branch->operands[0].value->kind != FLOW_CONSTANT) return;
    block->successors.items[0] = block->successors.items[branch->operands[0].value->constant.integer ? 0 : 1];
    block->successors.count = 1;
    branch->op = FLOW_JUMP;
    branch->operand_count = 0;
}

static uint32_t *count_edges(Arena *arena, const FlowFunction *function) {
    uint32_t *counts = ARENA_ARRAY(arena, uint32_t, function->blocks.count);
    counts[0] = 1;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowBlock *block = function->blocks.items[i];
        for (const FlowInstr *instr = block->first; instr; instr = instr->next)
            if (instr->unwind) counts[instr->unwind->index]++;
        for (uint32_t edge = 0; edge < block->successors.count; edge++) counts[block->successors.items[edge]->index]++;
    }
    return counts;
}

static void absorb_successor(FlowBlock *block) {
    FlowBlock *next = block->successors.items[0];
    flow_remove(block, block->last);
    next->first->previous = block->last;
    *(block->last ? &block->last->next : &block->first) = next->first;
    block->last = next->last;
    block->successors = next->successors;
    next->first = next->last = NULL;
}

// A cleanup that has nothing left to do needs no landing pad.
static FlowBlock *skip_empty_cleanup(FlowBlock *target) {
    enum { MOST_SKIPPED = 8 };
    for (int i = 0; target && target->first->op == FLOW_JUMP && i < MOST_SKIPPED; i++)
        target = target->successors.items[0];
    return target && target->first->op == FLOW_RESUME ? NULL : target;
}

static void simplify_control(Optimizer *optimizer, FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        fold_branch(block);
        // A divisor that has become a constant may have ended the need for an edge.
        for (FlowInstr *instr = block->first; instr; instr = instr->next)
            instr->unwind = flow_may_raise(instr) ? skip_empty_cleanup(instr->unwind) : NULL;
    }
    flow_order_blocks(optimizer->scratch, function);

    const uint32_t *edge_counts = count_edges(optimizer->scratch, function);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        while (block->last && block->last->op == FLOW_JUMP && edge_counts[block->successors.items[0]->index] == 1)
            absorb_successor(block);
    }
    flow_order_blocks(optimizer->scratch, function);
}

typedef struct {
    Optimizer *optimizer;
    Index index;
    Renaming renaming;
    uint32_t *definition_counts; // by local index; a parameter's value counts as one
} Propagation;

static void count_definitions(Propagation *propagation) {
    const Index *index = &propagation->index;
    for (uint32_t i = 0; i < index->local_count; i++) {
        FlowValue *local = index->function->locals.items[i];
        uint32_t count = is_parameter(index->function, local);
        FlowInstr *definition = NULL;
        for (uint32_t use = 0; use < index->uses[i].count; use++) {
            if (index->uses[i].items[use].kind != USE_DEFINE) continue;
            definition = use_instr(index, index->uses[i].items[use]);
            count++;
        }
        propagation->definition_counts[i] = count;
        if (local->is_reference && count == 1 && definition) local->definition = definition;
    }
}

// Whether the local has one value, or as a reference one address, wherever it is used.
static bool is_fixed(const Propagation *propagation, const FlowValue *local) {
    const Index *index = &propagation->index;
    if (!is_indexed(index, local)) return flow_is_local(local);
    if (propagation->definition_counts[local->index] != 1) return false;
    return local->is_reference || (!type_is_inline(local->type) && !has_use(index, local, USE_ADDRESS) &&
                                   !has_use(index, local, USE_REPLACE) && !has_use(index, local, USE_MOVE));
}

static bool is_variant_argument(const Index *index, const FlowValue *local) {
    const Uses *uses = uses_of(index, local);
    for (uint32_t i = 0; i < uses->count; i++) {
        const FlowInstr *call = use_instr(index, uses->items[i]);
        if (!call || call->op != FLOW_CALL || uses->items[i].operand == USE_NO_OPERAND) continue;
        const Parameter *parameter = flow_parameter_at(call->callee, uses->items[i].operand);
        if (parameter && parameter->type->kind == TYPE_VARIANT) return true;
    }
    return false;
}

static bool can_stand_for(const Propagation *propagation, const FlowValue *source, const FlowValue *local) {
    bool has_same_type = source->type->unqualified == local->type->unqualified;
    bool is_input = has_use(&propagation->index, local, USE_INPUT);
    if (source->kind == FLOW_CONSTANT) return has_same_type && type_is_primitive(local->type) && !is_input;
    if (local->is_reference)
        return has_same_type && flow_is_local(source) && (!source->is_reference || is_fixed(propagation, source));
    if (source->is_reference || !is_fixed(propagation, source)) return false;
    return has_same_type || (type_is_counted(source->type) && type_is_counted(local->type) && !is_input &&
                             !is_variant_argument(&propagation->index, local));
}

static void propagate_load(Propagation *propagation, uint32_t site, const FlowInstr *load) {
    FlowValue *source = load->place.base;
    if (load->place.field || !is_fixed(propagation, load->result)) return;
    if (load->op == FLOW_ADDRESS && !flow_is_local(source)) return;
    if (!can_stand_for(propagation, source, load->result)) return;
    propagation->renaming.locals[load->result->index] = source;
    index_remove(&propagation->index, site);
}

static void propagate_store(Propagation *propagation, uint32_t site, FlowInstr *store) {
    Index *index = &propagation->index;
    FlowValue *local = place_local(store->place);
    FlowValue *source = store->operands[0].value;
    if (!local || !is_fixed(propagation, local)) return;
    bool is_shown = propagation->optimizer->keeps_variables && local->kind == FLOW_VARIABLE;
    if (is_shown && uses_of(index, local)->count == 1) return;
    if (!can_stand_for(propagation, source, local)) {
        if (local_is_owned(index, local) || !flow_is_local(source)) return;
        Cursor cursor = cursor_before(propagation->optimizer, index->function, index->sites.items[site].block, store);
        source = store->operands[0].value = insert_load(&cursor, FLOW_READ, (FlowPlace){source, NULL}, local->type);
    }
    propagation->renaming.locals[local->index] = source;
    if (is_shown)
        local->is_borrowed = type_is_counted(local->type);
    else
        index_remove(index, site);
}

// Definitions come before their uses in the order of the blocks, so one sweep finds and applies every renaming.
static void propagate_copies(Optimizer *optimizer, FlowFunction *function) {
    Propagation propagation = {
        .optimizer = optimizer,
        .index = index_function(optimizer->scratch, optimizer->flow, function),
        .renaming = renaming_create(optimizer->scratch, function),
        .definition_counts = ARENA_ARRAY(optimizer->scratch, uint32_t, function->locals.count),
    };
    count_definitions(&propagation);
    for (uint32_t site = 0; site < propagation.index.sites.count; site++) {
        FlowInstr *instr = propagation.index.sites.items[site].instr;
        rename_instr(&propagation.renaming, instr);
        if (instr->op == FLOW_READ || instr->op == FLOW_ADDRESS) propagate_load(&propagation, site, instr);
        if (instr->op == FLOW_STORE) propagate_store(&propagation, site, instr);
    }
}

static bool only_gives_result(const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_READ:
    case FLOW_ADDRESS:
    case FLOW_UNARY:
    case FLOW_CONVERT:
    case FLOW_CAST:
    case FLOW_SINGLETON: return true;
    case FLOW_BINARY: return !flow_may_raise(instr);
    default: return false;
    }
}

// Also finds again which locals need memory.
static void note_use(bool *is_used, FlowValue *value, UseKind kind) {
    if (!flow_is_local(value)) return;
    bool is_first = !is_used[value->index];
    is_used[value->index] = true;
    if (value->is_reference || type_is_inline(value->type)) return;
    if (is_first) value->is_addressed = false;
    value->is_addressed |= kind == USE_INPUT || kind == USE_ADDRESS;
    value->is_addressed |= value->definition && (kind == USE_REPLACE || kind == USE_MOVE);
}

static void renumber_locals(FlowFunction *function, const bool *is_used) {
    uint32_t count = function->parameter_count;
    for (uint32_t i = count; i < function->locals.count; i++) {
        if (!is_used[i]) continue;
        function->locals.items[count] = function->locals.items[i];
        function->locals.items[count]->index = count;
        count++;
    }
    function->locals.count = count;
}

static void remove_unused(const Optimizer *optimizer, FlowFunction *function) {
    bool *is_used = ARENA_ARRAY(optimizer->scratch, bool, function->locals.count);
    for (uint32_t i = function->blocks.count; i-- > 0;) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->last; instr; instr = instr->previous) {
            if (only_gives_result(instr) && instr->result->definition && !is_used[instr->result->index]) {
                flow_remove(block, instr);
                continue;
            }
            note_use(is_used, instr->result, USE_DEFINE);
            if (instr->place.base) note_use(is_used, instr->place.base, use_of_place(instr));
            for (uint32_t operand = 0; operand < instr->operand_count; operand++)
                note_use(is_used, instr->operands[operand].value,
                         use_of_operand(optimizer->flow, function, instr, operand));
        }
    }
    renumber_locals(function, is_used);
}

bool simplify(Optimizer *optimizer, FlowFunction *function) {
    propagate_copies(optimizer, function);
    simplify_control(optimizer, function);
    remove_unused(optimizer, function);
    return true;
}
