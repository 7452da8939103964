// Removes the receipt of keepers where none can arrive any more.
//
//     int &count() { return part.count(); }
//
// Lowering takes a count on `part` for the call, and hands it over with the result. Once the optimizer has found that
// count needless, so is all that the callers do about it.
//
// A forward analysis finds where keepers may be on their way, and which locals may have received some.
#include "haft/dataflow.h"
#include "optimize/passes.h"

enum { KEEPERS_ARE_PENDING }; // fact n + 1 says that local n may hold keepers

static uint32_t fact_of(const FlowValue *holder) {
    return holder->index + 1;
}

static bool leaves_keepers(const Optimizer *optimizer, const FlowInstr *instr, const BitSet *facts) {
    switch (instr->op) {
    case FLOW_PASS_KEEPERS:
        return flow_is_local(instr->operands[0].value) && bitset_has(facts, fact_of(instr->operands[0].value));
    case FLOW_CALL: return optimizer->hands_over[summary_target(optimizer->summaries, instr)->index];
    default: return flow_gives_keeper(instr);
    }
}

static void transfer(void *optimizer, const FlowInstr *instr, BitSet *facts) {
    if (instr->op == FLOW_RECEIVE_KEEPERS) {
        bitset_put(facts, fact_of(instr->result), bitset_has(facts, KEEPERS_ARE_PENDING));
        bitset_remove(facts, KEEPERS_ARE_PENDING);
    } else if (leaves_keepers(optimizer, instr, facts)) {
        bitset_add(facts, KEEPERS_ARE_PENDING);
    }
}

static Dataflow follow_keepers(Optimizer *optimizer, const FlowFunction *function) {
    Analysis analysis = {.fact_count = function->locals.count + 1, .context = optimizer, .transfer = transfer};
    return dataflow_solve(optimizer->scratch, function, analysis);
}

static void mark_if_needless(void *optimizer, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    (void)optimizer, (void)block;
    const FlowValue *holder = flow_holder_of_keepers(instr);
    if (!holder) return;
    uint32_t fact = instr->op == FLOW_RECEIVE_KEEPERS ? KEEPERS_ARE_PENDING : fact_of(holder);
    instr->is_proven = !flow_is_local(holder) || !bitset_has(facts, fact);
}

// Keepers that would be passed on at once may as well stay where they are.
static bool passes_on_at_once(const FlowInstr *receive) {
    return receive->op == FLOW_RECEIVE_KEEPERS && receive->next->op == FLOW_PASS_KEEPERS &&
           receive->next->operands[0].value == receive->result;
}

bool remove_needless_keepers(Optimizer *optimizer, FlowFunction *function) {
    if (!function->receives_keepers) return false;
    Dataflow solution = follow_keepers(optimizer, function);
    dataflow_replay(&solution, mark_if_needless);
    bool has_changed = false;
    function->receives_keepers = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) {
            if (!flow_holder_of_keepers(instr)) continue;
            if (passes_on_at_once(instr)) instr->is_proven = instr->next->is_proven = true;
            function->receives_keepers |= !instr->is_proven;
            has_changed |= instr->is_proven;
            if (instr->is_proven) flow_remove(block, instr);
        }
    }
    return has_changed;
}

static bool returns_with_keepers(Optimizer *optimizer, const FlowFunction *function) {
    Dataflow solution = follow_keepers(optimizer, function);
    BitSet facts = bitset_create(optimizer->scratch, solution.analysis.fact_count);
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        const FlowBlock *block = function->blocks.items[i];
        if (block->last->op != FLOW_RETURN) continue;
        bitset_copy(&facts, dataflow_at_entry(&solution, block));
        for (const FlowInstr *instr = block->first; instr; instr = instr->next) transfer(optimizer, instr, &facts);
        if (bitset_has(&facts, KEEPERS_ARE_PENDING)) return true;
    }
    return false;
}

static bool node_hands_over(Optimizer *optimizer, const CallNode *node) {
    if (!flow_node_gives_reference(node)) return false;
    const FlowFunction *body = flow_body_of_node(optimizer->flow, node);
    if (body) return returns_with_keepers(optimizer, body);
    for (uint32_t i = 0; node->kind == NODE_VIRTUAL && i < node->edges.count; i++)
        if (optimizer->hands_over[node->edges.items[i].target->index]) return true;
    return false;
}

void keepers_assume(Optimizer *optimizer, CallComponent component, bool hands_over) {
    for (uint32_t i = 0; i < component.count; i++)
        optimizer->hands_over[component.nodes[i]->index] = hands_over && flow_node_gives_reference(component.nodes[i]);
}

// A recursion hands nothing over unless one of its functions does so without the help of the others.
void keepers_summarize(Optimizer *optimizer, CallComponent component) {
    keepers_assume(optimizer, component, false);
    bool hands_over = false;
    for (uint32_t i = 0; i < component.count && !hands_over; i++)
        hands_over = node_hands_over(optimizer, component.nodes[i]);
    keepers_assume(optimizer, component, hands_over);
}
