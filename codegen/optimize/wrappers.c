// Removes the drops of wrappers, which are there for the analyses and do nothing.
//
//     resource Fd = int;
//     Fd fd = open(path);               store %live, true
//     read(fd);                         call read %fd unwind cleanup      =>      call read %fd
//
// With the drops go the flags that say whether a wrapper is live, and the cleanups that held only it. The other passes
// then see what they would of a plain number.
#include "optimize/passes.h"
#include "optimize/uses.h"

static void remove_if_only_stored_to(Index *index, const FlowValue *flag) {
    const Uses *uses = uses_of(index, flag);
    for (uint32_t i = 0; i < uses->count; i++) {
        const FlowInstr *instr = use_instr(index, uses->items[i]);
        if (instr->op != FLOW_STORE || instr->place.base != flag) return;
    }
    for (uint32_t i = 0; i < uses->count; i++) index_remove(index, uses->items[i].site);
}

bool remove_wrapper_drops(Optimizer *optimizer, FlowFunction *function) {
    if (function->is_plain) return false;
    bool *is_flag = ARENA_ARRAY(optimizer->scratch, bool, function->locals.count);
    bool has_changed = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first, *next = NULL; instr; instr = next) {
            next = instr->next;
            if (instr->op != FLOW_DROP || !type_is_wrapper(flow_place_type(instr->place))) continue;
            if (instr->operand_count && flow_is_local(instr->operands[0].value))
                is_flag[instr->operands[0].value->index] = true;
            flow_remove(block, instr);
            has_changed = true;
        }
    }
    if (!has_changed) return false;
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    for (uint32_t i = 0; i < function->locals.count; i++)
        if (is_flag[i]) remove_if_only_stored_to(&index, function->locals.items[i]);
    return true;
}
