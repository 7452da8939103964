// Removes the receipt of keepers where none can arrive any more.
//
//     int &count() { return part.count(); }
//
// Lowering takes a count on `part` for the call, and hands it over with the result. Once the call has been inlined that
// count is seen to be needless, and then so is all that the callers do about it.
#include "optimize/passes.h"

static bool makes_keeper(const FlowInstr *instr) {
    return instr->op == FLOW_HAND_OVER || (instr->op == FLOW_DROP && instr->drop_reason == DROP_UNDER_REFERENCE);
}

bool instr_hands_over(const FlowInstr *instr) {
    return makes_keeper(instr) || instr->op == FLOW_PASS_KEEPERS;
}

static bool may_leave_keepers(const Optimizer *optimizer, const FlowInstr *instr) {
    if (instr->op != FLOW_CALL) return makes_keeper(instr);
    if (instr->callee->linkage != LINKAGE_SCRIPT || instr->callee->result.passing == PASS_VALUE) return false;
    const Profile *callee = &optimizer->profiles[instr->callee->id];
    return instr->is_virtual || !callee->is_finished || callee->hands_over;
}

bool remove_needless_keepers(Optimizer *optimizer, FlowFunction *function) {
    if (!function->receives_keepers) return false;
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (may_leave_keepers(optimizer, instr)) return false;
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (flow_holder_of_keepers(instr)) flow_remove(function->blocks.items[i], instr);
    function->receives_keepers = false;
    return true;
}
