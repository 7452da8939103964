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
#include <assert.h>

#include "haft/summary.h"
#include "haft/traits.h"

// What code may do to the target of a reference.
typedef enum {
    HARM_TO_BYTES = 1 << 0, // changes a string, which matters to a reference to one of its bytes
    HARM_TO_ANY = 1 << 1,
} Harm;

typedef struct {
    FlowProgram *flow;
    const Summaries *summaries;
    Arena *scratch;
    const CallNode **keepers; // by node: the drop of what it may hand over, or NULL for nothing
    unsigned *harms;          // by component
    uint32_t harms_known;     // for the components before this one
} Settling;

FlowFunction *flow_body_of_node(const FlowProgram *flow, const CallNode *node) {
    bool is_function = node->kind == NODE_FUNCTION && node != flow->summaries->finalizer;
    return is_function ? flow->functions[node->function->id] : NULL;
}

bool flow_node_gives_reference(const CallNode *node) {
    return (node->kind == NODE_FUNCTION || node->kind == NODE_VIRTUAL) && node->function->result.passing != PASS_VALUE;
}

// ---- Harm

static unsigned harm_of_changing(const Settling *settling, const Type *type) {
    if (type->unqualified == settling->flow->program->string_type) return HARM_TO_BYTES;
    return type_needs_drop(type) ? HARM_TO_ANY : 0;
}

static unsigned own_harm_of_instr(const Settling *settling, const FlowInstr *instr) {
    // It would take the keepers that are on their way to the caller, and release them.
    if (instr->op == FLOW_RECEIVE_KEEPERS) return HARM_TO_ANY;
    if (instr->op != FLOW_REPLACE && instr->op != FLOW_MOVE) return 0;
    const FlowValue *base = instr->place.base;
    bool is_own = flow_is_local(base) && !base->is_reference && (!instr->place.field || type_is_inline(base->type));
    return is_own ? 0 : harm_of_changing(settling, flow_place_type(instr->place));
}

static unsigned own_harm_of_node(const Settling *settling, const CallNode *node) {
    if (node->own.flags & (SUMMARY_RESIZES | SUMMARY_YIELDS | SUMMARY_CALLS_HOST | SUMMARY_WRITES_ANYTHING))
        return HARM_TO_ANY;
    if (node->kind != NODE_FUNCTION) return 0;
    const Function *function = node->function;
    if (function->effects & (EFFECT_RELEASES | EFFECT_YIELDS)) return HARM_TO_ANY;
    if (function->owner == settling->flow->program->string_type->class) return function->is_const ? 0 : HARM_TO_BYTES;
    const FlowFunction *body = flow_body_of_node(settling->flow, node);
    unsigned harm = 0;
    for (uint32_t i = 0; body && i < body->blocks.count; i++)
        for (const FlowInstr *instr = body->blocks.items[i]->first; instr; instr = instr->next)
            harm |= own_harm_of_instr(settling, instr);
    return harm;
}

// Few programs ask, so the components are summed up only as far as needed.
static unsigned harm_of_node(Settling *settling, const CallNode *wanted) {
    for (; settling->harms_known <= wanted->component; settling->harms_known++) {
        CallComponent component = settling->summaries->components.items[settling->harms_known];
        unsigned *harm = &settling->harms[settling->harms_known];
        for (uint32_t i = 0; i < component.count; i++) {
            const CallNode *node = component.nodes[i];
            *harm |= own_harm_of_node(settling, node);
            for (uint32_t edge = 0; edge < node->edges.count; edge++)
                *harm |= settling->harms[node->edges.items[edge].target->component];
        }
    }
    return settling->harms[wanted->component];
}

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
    if (instr->op == FLOW_DROP) drop = summary_target(settling->summaries, instr);
    if (instr->op == FLOW_CALL && instr->callee->is_finalizing && instr->callee->linkage == LINKAGE_SCRIPT)
        drop = summary_of_drop(settling->summaries, instr->callee->owner->type);
    return drop && (drop->summary.flags & SUMMARY_RELEASES);
}

// A callee hands over only the last count on an object. If it may have keepers, then, any handle of this function's
// may be all that holds the target.
static bool is_harmful(Settling *settling, const FlowFunction *function, const FlowInstr *instr, bool has_keepers) {
    if (drops_nothing(instr)) return false;
    const CallNode *target = summary_target(settling->summaries, instr);
    if (has_keepers && releases_own_handle(settling, instr)) return true;
    unsigned harm = own_harm_of_instr(settling, instr) | (target ? harm_of_node(settling, target) : 0);
    return harm & (function->function->result.type->kind == TYPE_UINT8 ? HARM_TO_ANY | HARM_TO_BYTES : HARM_TO_ANY);
}

// ---- Cleanups under a reference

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

static void settle_component(Settling *settling, CallComponent component) {
    bool has_keepers = find_keepers(settling, component) != NULL;
    bool gives_references = false;
    for (uint32_t i = 0; i < component.count; i++) {
        const FlowFunction *function = flow_body_of_node(settling->flow, component.nodes[i]);
        if (!function || !flow_node_gives_reference(component.nodes[i])) continue;
        judge_late_cleanups(settling, function, has_keepers);
        gives_references = true;
    }
    if (gives_references) find_keepers(settling, component);
    for (uint32_t i = 0; i < component.count; i++) {
        FlowFunction *function = flow_body_of_node(settling->flow, component.nodes[i]);
        if (function && function->receives_keepers) settle_receipts(settling, function);
    }
}

void flow_settle_keepers(FlowProgram *flow) {
    const Summaries *summaries = flow->summaries;
    Settling settling = {.flow = flow, .summaries = summaries, .scratch = arena_create()};
    settling.keepers = ARENA_ARRAY(settling.scratch, const CallNode *, summaries->node_count);
    settling.harms = ARENA_ARRAY(settling.scratch, unsigned, summaries->components.count);
    for (uint32_t i = 0; i < summaries->components.count; i++)
        settle_component(&settling, summaries->components.items[i]);
    arena_destroy(settling.scratch);
}
