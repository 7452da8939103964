// Sums up the call graph from callees to callers.
#include "flow/lower/harm.h"

// What code may do to the target of a reference.
typedef enum {
    HARM_TO_BYTES = 1 << 0, // changes a string, which matters to a reference to one of its bytes
    HARM_TO_ANY = 1 << 1,
} Harm;

Harms harms_create(Arena *arena, const FlowProgram *flow) {
    return (Harms){flow, ARENA_ARRAY(arena, unsigned, flow->summaries->components.count), 0};
}

static unsigned harm_of_changing(const Harms *harms, const Type *type) {
    if (type->unqualified == harms->flow->program->string_type) return HARM_TO_BYTES;
    return type_needs_drop(type) ? HARM_TO_ANY : 0;
}

static unsigned own_harm_of_instr(const Harms *harms, const FlowInstr *instr) {
    // It would take the keepers that are on their way to the caller, and release them.
    if (instr->op == FLOW_RECEIVE_KEEPERS) return HARM_TO_ANY;
    if (instr->op != FLOW_REPLACE && instr->op != FLOW_MOVE) return 0;
    const FlowValue *base = instr->place.base;
    bool is_own = flow_is_local(base) && !base->is_reference && (!instr->place.field || type_is_inline(base->type));
    return is_own ? 0 : harm_of_changing(harms, flow_place_type(instr->place));
}

static unsigned own_harm_of_node(const Harms *harms, const CallNode *node) {
    if (node->own.flags & (SUMMARY_RESIZES | SUMMARY_YIELDS | SUMMARY_CALLS_HOST | SUMMARY_WRITES_ANYTHING))
        return HARM_TO_ANY;
    if (node->kind != NODE_FUNCTION) return 0;
    const Function *function = node->function;
    if (function->effects & (EFFECT_RELEASES | EFFECT_YIELDS)) return HARM_TO_ANY;
    if (function->owner == harms->flow->program->string_type->class) return function->is_const ? 0 : HARM_TO_BYTES;
    const FlowFunction *body = flow_body_of_node(harms->flow, node);
    unsigned harm = 0;
    for (uint32_t i = 0; body && i < body->blocks.count; i++)
        for (const FlowInstr *instr = body->blocks.items[i]->first; instr; instr = instr->next)
            harm |= own_harm_of_instr(harms, instr);
    return harm;
}

// Few programs ask, so the components are summed up only as far as needed.
static unsigned harm_of_node(Harms *harms, const CallNode *wanted) {
    for (; harms->known <= wanted->component; harms->known++) {
        CallComponent component = harms->flow->summaries->components.items[harms->known];
        unsigned *harm = &harms->by_component[harms->known];
        for (uint32_t i = 0; i < component.count; i++) {
            const CallNode *node = component.nodes[i];
            *harm |= own_harm_of_node(harms, node);
            for (uint32_t edge = 0; edge < node->edges.count; edge++)
                *harm |= harms->by_component[node->edges.items[edge].target->component];
        }
    }
    return harms->by_component[wanted->component];
}

bool may_harm_reference(Harms *harms, const FlowInstr *instr, const Type *target) {
    const CallNode *node = summary_target(harms->flow->summaries, instr);
    unsigned harm = own_harm_of_instr(harms, instr) | (node ? harm_of_node(harms, node) : 0);
    return harm & (target->kind == TYPE_UINT8 ? HARM_TO_ANY | HARM_TO_BYTES : HARM_TO_ANY);
}
