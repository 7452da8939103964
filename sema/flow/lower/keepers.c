// Finishes the lowering of returned references (see reference_result.h), from callees to callers.
//
// Lowering receives keepers after every call that gives a reference. Most callees never hand one over, and there those
// instructions go. Elsewhere each release learns which destructors it may run, for the analyses to see.
//
// This pass also judges the cleanups that had to wait until the reference was computed:
//
//     int &f() {
//         taskgroup jobs;  ...                 // a job may resize `g`
//         try { return element_of_g(); }       // error: the jobs would run under the reference
//         catch { ... }
//     }
//
// A cleanup that cannot move or free anything stays. Else the drop of a variable makes it a keeper, so that it ends
// after the use. That leaves task groups, `try (...)`, `transact` and what borrows from the frame, which are refused.
//
// Lastly it decides on the tentative drops, by which a handle that a reference does not need ends at the return.
#include <assert.h>

#include "flow/lower/harm.h"
#include "haft/traits.h"

typedef struct {
    FlowProgram *flow;
    const Summaries *summaries;
    Arena *scratch;
    const CallNode **keepers; // by node: the drop of what it may hand over, or NULL for nothing
    uint64_t *result_roots;   // by node: as of a FlowFunction
    Harms harms;
} Settling;

FlowFunction *flow_body_of_node(const FlowProgram *flow, const CallNode *node) {
    bool is_function = node->kind == NODE_FUNCTION && node != flow->summaries->finalizer;
    return is_function ? flow->functions[node->function->id] : NULL;
}

bool flow_node_gives_reference(const CallNode *node) {
    return (node->kind == NODE_FUNCTION || node->kind == NODE_VIRTUAL) && node->function->result.passing != PASS_VALUE;
}

// ---- Cleanups under a reference

// The drop of a resource that the same block has consumed.
static bool drops_nothing(const FlowInstr *instr) {
    if (instr->op != FLOW_DROP || instr->operand_count == 0) return false;
    for (const FlowInstr *earlier = instr->previous; earlier; earlier = earlier->previous)
        if (earlier->op == FLOW_STORE && earlier->place.base == instr->operands[0].value)
            return earlier->operands[0].value->constant.integer == 0;
    return false;
}

// Whether the instruction may release a handle that the function owns: in a variable, or in a resource that it
// finalizes.
static bool releases_own_handle(const Settling *settling, const FlowInstr *instr) {
    const CallNode *drop = NULL;
    if (instr->op == FLOW_DROP || instr->is_tentative) drop = summary_target(settling->summaries, instr);
    if (instr->op == FLOW_CALL && instr->callee->is_finalizing && instr->callee->linkage == LINKAGE_SCRIPT)
        drop = summary_of_drop(settling->summaries, instr->callee->owner->type);
    return drop && (drop->summary.flags & SUMMARY_RELEASES);
}

// A callee hands over only the last count on an object. If it may have keepers, then, any handle of this function's
// may be all that holds the target.
static bool is_harmful(Settling *settling, const FlowFunction *function, const FlowInstr *instr, bool has_keepers) {
    if (drops_nothing(instr)) return false;
    if (has_keepers && releases_own_handle(settling, instr)) return true;
    return may_harm_reference(&settling->harms, instr, function->function->result.type);
}

// Once a keeper has been handed over, nothing may raise before the return.
static bool can_become_keeper(const FlowFunction *function, const FlowInstr *drop) {
    if (drop->op != FLOW_DROP || drop->place.field) return false;
    const FlowValue *value = drop->place.base;
    if (!flow_counts_in_runtime(value->type) && !type_is_inline(value->type)) return false;
    if (!flow_may_outlive_call(function, value)) return false;
    const FlowInstr *next = drop->next;
    while (next->op == FLOW_DROP || next->op == FLOW_HAND_OVER || next->op == FLOW_PASS_KEEPERS) next = next->next;
    return next->op == FLOW_RETURN;
}

static void refuse(const Settling *settling, const FlowFunction *function, const FlowInstr *cleanup) {
    const Program *program = settling->flow->program;
    Diagnostic *error = diagnose_error(
        program->session->diagnostics, CODE_REFERENCE_ESCAPE, cleanup->span,
        "this ends after '%s' has computed the reference that it returns, and may move or free what that refers to",
        function_qualified_name(program, function->function));
    diagnostic_hint(error, "put it in a block that ends before the 'return'");
}

static void judge_late_cleanups(Settling *settling, const FlowFunction *function, bool has_keepers) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (!instr->is_under_reference || !is_harmful(settling, function, instr, has_keepers)) continue;
            if (!can_become_keeper(function, instr)) {
                refuse(settling, function, instr);
                return;
            }
            instr->drop_reason = DROP_UNDER_REFERENCE;
            has_keepers = true;
        }
    }
}

// ---- Tentative drops

// A parameter ends after the reference is computed, as in the interpreter, unless it would harm that.
static void settle_parameters(Settling *settling, const FlowFunction *function, bool has_keepers) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) {
            if (!instr->is_tentative || instr->place.base->kind != FLOW_VARIABLE) continue;
            if (!is_harmful(settling, function, instr, has_keepers)) flow_remove(block, instr);
            instr->is_tentative = false;
        }
    }
}

// An argument ends at the return, as in the interpreter, unless the result may lead into it or it would harm that.
static bool can_end_argument(Settling *settling, const FlowInstr *call, const FlowInstr *drop) {
    uint32_t callee = summary_target(settling->summaries, call)->index;
    const FlowValue *argument = drop->previous->operands[0].value;
    uint32_t position = 0;
    while (call->operands[position].value != argument) position++;
    return !settling->keepers[callee] && !(settling->result_roots[callee] & summary_operand_bit(position)) &&
           !may_harm_reference(&settling->harms, drop, call->result->type);
}

static void settle_arguments(Settling *settling, const FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        const FlowInstr *call = NULL;
        for (FlowInstr *instr = block->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CALL) call = instr;
            if (!instr->is_tentative) continue;
            assert(call && "the drop of an argument follows its call");
            if (!can_end_argument(settling, call, instr)) flow_remove(block, instr);
            instr->is_tentative = false;
        }
    }
}

static void find_result_roots(const Settling *settling, CallComponent component) {
    uint64_t roots = 0;
    for (uint32_t i = 0; i < component.count; i++) {
        const CallNode *node = component.nodes[i];
        const FlowFunction *body = flow_body_of_node(settling->flow, node);
        if (body) roots |= body->result_roots;
        if (node->kind == NODE_FUNCTION && node->function->linkage == LINKAGE_HOST) roots = UINT64_MAX;
        for (uint32_t edge = 0; node->kind == NODE_VIRTUAL && edge < node->edges.count; edge++)
            roots |= settling->result_roots[node->edges.items[edge].target->index];
    }
    for (uint32_t i = 0; i < component.count; i++) settling->result_roots[component.nodes[i]->index] = roots;
}

// ---- Who hands over what

// A drop that runs no destructor only releases, which every drop of a handle does. The end of a string runs nothing.
static const CallNode *join(const Settling *settling, const CallNode *first, const CallNode *second) {
    if (!first || !second || first == second) return first ? first : second;
    unsigned seen = ~(unsigned)SUMMARY_RELEASES;
    if (!(second->summary.flags & seen) && (first->summary.flags & SUMMARY_RELEASES)) return first;
    if (!(first->summary.flags & seen) && (second->summary.flags & SUMMARY_RELEASES)) return second;
    if (!first->summary.flags || !second->summary.flags) return first->summary.flags ? first : second;
    return settling->summaries->drop_any;
}

// The call of a FLOW_RECEIVE_KEEPERS comes just before it.
static const CallNode *received_by(const Settling *settling, const FlowInstr *receive) {
    assert(receive->previous && receive->previous->op == FLOW_CALL);
    return settling->keepers[summary_target(settling->summaries, receive->previous)->index];
}

// By local index: what a holder of keepers may hold.
static const CallNode **find_received(const Settling *settling, const FlowFunction *function) {
    const CallNode **received = ARENA_ARRAY(settling->scratch, const CallNode *, function->locals.count);
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (instr->op == FLOW_RECEIVE_KEEPERS) received[instr->result->index] = received_by(settling, instr);
    return received;
}

static const CallNode *drop_of_keeper(const Settling *settling, const Type *type) {
    const CallNode *drop = summary_of_drop(settling->summaries, type);
    return drop ? drop : &settling->summaries->drops[settling->flow->program->string_type->class->id];
}

static const CallNode *handed_over_by_body(const Settling *settling, const FlowFunction *function) {
    const CallNode **received = find_received(settling, function);
    const CallNode *all = NULL;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (instr->op == FLOW_DROP && instr->drop_reason == DROP_UNDER_REFERENCE)
                all = join(settling, all, drop_of_keeper(settling, instr->place.base->type));
            if (instr->op == FLOW_HAND_OVER)
                all = join(settling, all, drop_of_keeper(settling, instr->operands[0].value->type));
            if (instr->op == FLOW_PASS_KEEPERS) all = join(settling, all, received[instr->operands[0].value->index]);
        }
    }
    return all;
}

// The functions of a recursion all get the same answer, so one look at each is enough.
static const CallNode *find_keepers(const Settling *settling, CallComponent component) {
    const CallNode *all = NULL;
    for (uint32_t i = 0; i < component.count; i++) {
        const CallNode *node = component.nodes[i];
        if (!flow_node_gives_reference(node)) continue;
        const FlowFunction *body = flow_body_of_node(settling->flow, node);
        if (body) all = join(settling, all, handed_over_by_body(settling, body));
        for (uint32_t edge = 0; node->kind == NODE_VIRTUAL && edge < node->edges.count; edge++)
            all = join(settling, all, settling->keepers[node->edges.items[edge].target->index]);
    }
    for (uint32_t i = 0; i < component.count; i++) settling->keepers[component.nodes[i]->index] = all;
    return all;
}

static void settle_receipts(const Settling *settling, FlowFunction *function) {
    const CallNode **received = find_received(settling, function);
    function->receives_keepers = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        FlowBlock *block = function->blocks.items[i];
        for (FlowInstr *instr = block->first; instr; instr = instr->next) {
            const FlowValue *holder = flow_holder_of_keepers(instr);
            if (!holder) continue;
            if (!received[holder->index]) flow_remove(block, instr);
            if (instr->op == FLOW_RELEASE_KEEPERS) instr->released = received[holder->index];
            function->receives_keepers |= received[holder->index] != NULL;
        }
    }
}

static bool has_reference_result(CallComponent component) {
    for (uint32_t i = 0; i < component.count; i++)
        if (flow_node_gives_reference(component.nodes[i])) return true;
    return false;
}

// A cleanup may become a keeper, so those are looked for again.
static void settle_returns(Settling *settling, CallComponent component) {
    bool has_keepers = find_keepers(settling, component) != NULL;
    for (uint32_t i = 0; i < component.count; i++) {
        const FlowFunction *function = flow_body_of_node(settling->flow, component.nodes[i]);
        if (!function || !flow_node_gives_reference(component.nodes[i])) continue;
        settle_parameters(settling, function, has_keepers);
        judge_late_cleanups(settling, function, has_keepers);
    }
    find_keepers(settling, component);
    find_result_roots(settling, component);
}

static void settle_component(Settling *settling, CallComponent component) {
    if (has_reference_result(component)) settle_returns(settling, component);
    for (uint32_t i = 0; i < component.count; i++) {
        FlowFunction *function = flow_body_of_node(settling->flow, component.nodes[i]);
        if (!function || !function->receives_keepers) continue;
        settle_arguments(settling, function);
        settle_receipts(settling, function);
    }
}

void flow_settle_keepers(FlowProgram *flow) {
    const Summaries *summaries = flow->summaries;
    Settling settling = {.flow = flow, .summaries = summaries, .scratch = arena_create()};
    settling.keepers = ARENA_ARRAY(settling.scratch, const CallNode *, summaries->node_count);
    settling.result_roots = ARENA_ARRAY(settling.scratch, uint64_t, summaries->node_count);
    settling.harms = harms_create(settling.scratch, flow);
    for (uint32_t i = 0; i < summaries->components.count; i++)
        settle_component(&settling, summaries->components.items[i]);
    arena_destroy(settling.scratch);
}
