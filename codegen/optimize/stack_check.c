// Most calls of a recursive function end the recursion at once. With the check out of their way they need no frame,
// as LLVM moves the prologue after their test too.
#include "optimize/passes.h"
#include "optimize/uses.h"

static bool may_recurse(const Optimizer *optimizer, const FlowFunction *function, const FlowInstr *instr) {
    const CallNode *target = summary_target(optimizer->summaries, instr);
    return target && target->component == summary_of_function(optimizer->summaries, function->function)->component;
}

// By block index: whether a recursive call may follow the block's start.
static bool *find_recursing_blocks(const Optimizer *optimizer, const Index *index) {
    bool *recurses = ARENA_ARRAY(optimizer->scratch, bool, index->function->blocks.count);
    SiteIndexes pending = {0};
    for (uint32_t site = 0; site < index->sites.count; site++)
        if (may_recurse(optimizer, index->function, index->sites.items[site].instr))
            VECTOR_PUSH(optimizer->scratch, &pending, site);
    while (pending.count > 0) {
        uint32_t block = index->sites.items[VECTOR_POP(&pending)].block->index;
        for (uint32_t i = 0; !recurses[block] && i < index->edges[block].count; i++)
            VECTOR_PUSH(optimizer->scratch, &pending, index->edges[block].items[i]);
        recurses[block] = true;
    }
    return recurses;
}

// The check has no cleanup, so it passes nothing that comes to own a value, nor anything that could be seen.
static bool can_pass(const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_READ:
    case FLOW_UNARY:
    case FLOW_BINARY:
    case FLOW_CONVERT:
    case FLOW_CAST:
    case FLOW_CHECK_NULL:
    case FLOW_BRANCH: return !instr->unwind;
    default: return calls_role(instr, ROLE_ARRAY_LENGTH);
    }
}

static FlowBlock *next_place(const Index *index, const bool *recurses, const FlowInstr *check, FlowBlock *block) {
    for (const FlowInstr *instr = check->next; instr; instr = instr->next)
        if (!can_pass(instr)) return NULL;
    FlowBlock *const *arms = block->successors.items;
    if (recurses[arms[0]->index] == recurses[arms[1]->index]) return NULL;
    FlowBlock *next = arms[recurses[arms[1]->index]];
    return index->edges[next->index].count == 1 ? next : NULL;
}

bool sink_stack_check(Optimizer *optimizer, FlowFunction *function) {
    FlowBlock *block = function->blocks.items[0];
    FlowInstr *check = block->first;
    if (check->op != FLOW_CHECK_STACK || check->unwind) return false;
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    const bool *recurses = find_recursing_blocks(optimizer, &index);
    for (FlowBlock *next = NULL; (next = next_place(&index, recurses, check, block)); block = next) {
        flow_remove(block, check);
        flow_insert(next, next->first, check);
    }
    return block != function->blocks.items[0];
}
