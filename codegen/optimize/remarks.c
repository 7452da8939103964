// For `--remarks`: says why a count is still there, where no pass has given a closer reason.
//
//     @last = item;       // retain kept: the handle is stored where it outlasts this function
#include "optimize/passes.h"
#include "optimize/uses.h"

static const char *why_handed_on(const FlowInstr *taker) {
    if (taker->op == FLOW_RETURN) return "the caller owns the result";
    if (taker->op == FLOW_CALL) return "the callee owns this argument";
    if (!place_local(taker->place)) return "the handle is stored where it outlasts this function";
    return "the variable also holds handles that only it keeps alive";
}

static const char *why_copied(const Index *index, const FlowValue *copy) {
    const Uses *uses = uses_of(index, copy);
    for (uint32_t i = 0; i < uses->count; i++)
        if (uses->items[i].kind == USE_HAND_ON) return why_handed_on(use_instr(index, uses->items[i]));
    return "the object may be released while it is in use";
}

static const char *why_counted(const Index *index, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_COPY: return why_copied(index, instr->result);
    case FLOW_REPLACE: return "the handle that is overwritten held a count";
    case FLOW_DROP: return "this may be the last handle to the object";
    default: return NULL;
    }
}

bool explain_counts(Optimizer *optimizer, FlowFunction *function) {
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    for (uint32_t site = 0; site < index.sites.count; site++) {
        FlowInstr *instr = index.sites.items[site].instr;
        if (!instr->remark && instr->place.base && type_is_counted(flow_place_type(instr->place)))
            instr->remark = why_counted(&index, instr);
    }
    return false;
}
