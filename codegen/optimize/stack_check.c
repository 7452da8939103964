// Moves a recursive function's stack check past the tests that end the recursion.
//
//     int fib(int n) {                          int fib(int n) {
//         check_stack;                              if (n < 2) return n;
//         if (n < 2) return n;          =>          check_stack;
//         return fib(n - 1) + ...                   return fib(n - 1) + ...
//
// Most calls end the recursion at once. With the check out of their way they need no frame, as LLVM moves the prologue
// after the test too.
#include "haft/dataflow.h"
#include "optimize/passes.h"
#include "optimize/uses.h"

// The one fact of a backward analysis.
enum { RECURSION_MAY_FOLLOW };

typedef struct {
    const Summaries *summaries;
    uint32_t component; // of the function
} Recursion;

static void note_recursive_call(void *context, const FlowInstr *instr, BitSet *facts) {
    const Recursion *recursion = context;
    const CallNode *target = summary_target(recursion->summaries, instr);
    if (target && target->component == recursion->component) bitset_add(facts, RECURSION_MAY_FOLLOW);
}

static bool may_recurse_from(const Dataflow *recursing, const FlowBlock *block) {
    return bitset_has(dataflow_at_entry(recursing, block), RECURSION_MAY_FOLLOW);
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

static bool can_reach_branch(const FlowInstr *check) {
    for (const FlowInstr *instr = check->next; instr; instr = instr->next)
        if (!can_pass(instr)) return false;
    return true;
}

// The one arm of the block's branch that recurses, if nothing else leads there; or NULL.
static FlowBlock *recursing_arm(const Index *index, const Dataflow *recursing, const FlowBlock *block) {
    FlowBlock *const *arms = block->successors.items;
    bool second_recurses = may_recurse_from(recursing, arms[1]);
    if (may_recurse_from(recursing, arms[0]) == second_recurses) return NULL;
    FlowBlock *arm = arms[second_recurses];
    return index->edges[arm->index].count == 1 ? arm : NULL;
}

bool sink_stack_check(Optimizer *optimizer, FlowFunction *function) {
    FlowBlock *block = function->blocks.items[0];
    FlowInstr *check = block->first;
    if (check->op != FLOW_CHECK_STACK || check->unwind || !can_reach_branch(check)) return false;
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    Recursion recursion = {optimizer->summaries,
                           summary_of_function(optimizer->summaries, function->function)->component};
    Analysis analysis = {.fact_count = 1, .is_backward = true, .context = &recursion, .transfer = note_recursive_call};
    Dataflow recursing = dataflow_solve(optimizer->scratch, function, analysis);
    for (FlowBlock *arm = NULL; can_reach_branch(check) && (arm = recursing_arm(&index, &recursing, block));
         block = arm) {
        flow_remove(block, check);
        flow_insert(arm, arm->first, check);
    }
    return block != function->blocks.items[0];
}
