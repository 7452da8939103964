// Removes the checks that cannot fail, and marks the calls that cannot raise.
//
//     Node@ n = Node();                 check_null %n unwind cleanup
//     log(n.id);                        call log %1 unwind cleanup      =>      call log %1
//
// Lowering gives an exceptional edge to everything that might raise, and the summaries know better. An edge less means
// a cleanup less, a plain call in the IR, and a longer stretch of straight code for the other passes. `simplify` must
// follow, to take away the edges and the blocks that they led to.
#include "optimize/passes.h"
#include "optimize/uses.h"

// After inlining, a handle may turn out to be a new object or an object parameter.
static bool is_never_null(const FlowFunction *function, const FlowValue *pointer) {
    if (!flow_is_local(pointer)) return false;
    if (is_parameter(function, pointer)) return pointer->type->kind == TYPE_OBJECT;
    const FlowInstr *definition = pointer->definition;
    return definition && !pointer->is_addressed &&
           (definition->op == FLOW_ALLOCATE || definition->op == FLOW_SINGLETON);
}

static bool is_needless(const Optimizer *optimizer, const FlowFunction *function, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_MAY_RAISE: return true;
    case FLOW_CHECK_NULL: return instr->is_proven || is_never_null(function, instr->operands[0].value);
    case FLOW_CHECK_STACK: return !summary_of_function(optimizer->summaries, function->function)->is_recursive;
    default: return false;
    }
}

// The library's calls count too. Else a function that cannot raise would keep a cleanup, and once it is inlined that
// would lead past the cleanups of its caller, whose call has lost its edge.
static bool cannot_raise(const Optimizer *optimizer, const FlowInstr *call) {
    return !(summary_flags(optimizer->summaries, call) & SUMMARY_RAISES);
}

bool remove_impossible_raises(Optimizer *optimizer, FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CALL && flow_may_raise(instr) && cannot_raise(optimizer, instr))
                instr->is_proven = true;
            if (is_needless(optimizer, function, instr)) flow_remove(block, instr);
        }
    }
    return true;
}
