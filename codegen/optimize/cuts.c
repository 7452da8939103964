// Finds the links that instructions and functions cut.
#include "optimize/cuts.h"

#include <string.h>

#include "optimize/uses.h"

enum {
    LINK_INDIRECT, // whatever a reference or an inline value leads to
    LINK_UNSEEN,   // from a dead cycle or a keeper, where a path that is not known may start
    FIRST_HASHED_LINK,
};
enum { LINK_BITS = CUTS_WORDS * 64 };

static void add_bit(Cuts *cuts, uint32_t bit) {
    cuts->words[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static void add_link(Cuts *cuts, uint32_t link) {
    add_bit(cuts, FIRST_HASHED_LINK + (link % (LINK_BITS - FIRST_HASHED_LINK)));
}

static Location location_of_place(const Optimizer *optimizer, FlowPlace place) {
    return place.field ? location_of_field(place.field)
                       : location_of_global(optimizer->flow->program, place.base->variable);
}

static void add_container(const Optimizer *optimizer, Cuts *cuts, const Class *container) {
    const Program *program = optimizer->flow->program;
    add_link(cuts, program->field_count + program->globals.count + container->id);
}

void cuts_add_place(const Optimizer *optimizer, Cuts *links, FlowPlace place) {
    Location location = location_of_place(optimizer, place);
    add_link(links, location);
    if (idset_has(optimizer->summaries->exposed, location)) add_bit(links, LINK_INDIRECT);
}

void cuts_add_element(const Optimizer *optimizer, Cuts *links, const Class *array) {
    add_container(optimizer, links, array);
    add_bit(links, LINK_INDIRECT);
}

void cuts_add_all(Cuts *links) {
    memset(links, 0xFF, sizeof *links);
}

static void unite(Cuts *cuts, const Cuts *other) {
    for (int i = 0; i < CUTS_WORDS; i++) cuts->words[i] |= other->words[i];
}

static bool intersect(const Cuts *first, const Cuts *second) {
    uint64_t common = 0;
    for (int i = 0; i < CUTS_WORDS; i++) common |= first->words[i] & second->words[i];
    return common != 0;
}

bool type_may_hold_object(const Optimizer *optimizer, const Type *type) {
    return type->unqualified != optimizer->flow->program->string_type && type_needs_drop(type);
}

static void add_emptied_place(const Optimizer *optimizer, Cuts *cuts, FlowPlace place) {
    const Type *type = flow_place_type(place);
    if (place_local(place) || !type_may_hold_object(optimizer, type)) return;
    if (!place.field && calls_role(place.base->definition, ROLE_ARRAY_ELEMENT))
        add_container(optimizer, cuts, place.base->definition->callee->owner);
    else if (place.field || place.base->kind == FLOW_GLOBAL)
        add_link(cuts, location_of_place(optimizer, place));
    else
        add_bit(cuts, LINK_INDIRECT);
}

static void add_own_cuts(const Optimizer *optimizer, Cuts *cuts, const FlowInstr *instr) {
    if (instr->op == FLOW_REPLACE || instr->op == FLOW_MOVE || instr->op == FLOW_DROP)
        add_emptied_place(optimizer, cuts, instr->place);
    if (instr->op == FLOW_INTRINSIC && instr->intrinsic == INTRINSIC_DESTROY) add_bit(cuts, LINK_INDIRECT);
    if (instr->op == FLOW_RELEASE_KEEPERS) add_bit(cuts, LINK_UNSEEN);
}

bool instr_cuts(const Optimizer *optimizer, const FlowInstr *instr, const Cuts *links) {
    Cuts own = {0};
    add_own_cuts(optimizer, &own, instr);
    const CallNode *target = summary_target(optimizer->summaries, instr);
    return intersect(&own, links) || (target && intersect(&optimizer->cuts[target->index], links));
}

// Assigning to an array of arrays assigns to the inner ones too.
static void add_emptied_container(const Optimizer *optimizer, Cuts *cuts, const Class *container) {
    if (container->template_arguments.count == 0) add_container(optimizer, cuts, container);
    for (uint32_t i = 0; i < container->template_arguments.count; i++) {
        const Type *element = container->template_arguments.items[i];
        if (type_may_hold_object(optimizer, element)) add_container(optimizer, cuts, container);
        if (element->kind == TYPE_OBJECT && element->class->kind == CLASS_LIBRARY)
            add_emptied_container(optimizer, cuts, element->class);
    }
}

static void add_library_cuts(const Optimizer *optimizer, Cuts *cuts, const Function *function) {
    if (!(function->effects & EFFECT_RELEASES)) return;
    if (function->kind == FUNCTION_METHOD)
        add_emptied_container(optimizer, cuts, function->owner);
    else
        cuts_add_all(cuts);
}

// No path of a caller's leads through an object that the callee made.
static bool is_in_new_object(FlowPlace place) {
    const FlowInstr *origin = place.field && !place.base->is_addressed ? place.base->definition : NULL;
    return origin && origin->op == FLOW_ALLOCATE;
}

static void add_target_cuts(const Optimizer *optimizer, Cuts *cuts, const CallNode *node, const CallNode *target) {
    if (target && target->component != node->component) unite(cuts, &optimizer->cuts[target->index]);
}

static void add_body_cuts(const Optimizer *optimizer, Cuts *cuts, const CallNode *node, const FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (!is_in_new_object(instr->place)) add_own_cuts(optimizer, cuts, instr);
            add_target_cuts(optimizer, cuts, node, summary_target(optimizer->summaries, instr));
        }
    }
}

// A host, and the code that started the running coroutine, are not among a node's edges.
static bool runs_unseen_code(const CallNode *node) {
    if (node->own.flags & SUMMARY_WRITES_ANYTHING) return true;
    if (node->kind == NODE_SWITCH) return node->edges.count > 0;
    if (node->kind == NODE_DESTROY) return node->class->kind == CLASS_HOST;
    return node->kind == NODE_FUNCTION && node->function->linkage == LINKAGE_HOST;
}

static void add_node_cuts(const Optimizer *optimizer, Cuts *cuts, const CallNode *node) {
    if (runs_unseen_code(node)) cuts_add_all(cuts);
    if (node->kind == NODE_COLLECT) add_bit(cuts, LINK_UNSEEN);
    if (node->kind == NODE_FUNCTION && node != optimizer->summaries->finalizer) {
        const FlowFunction *body = optimizer->flow->functions[node->function->id];
        if (body) {
            add_body_cuts(optimizer, cuts, node, body);
            return;
        }
        add_library_cuts(optimizer, cuts, node->function);
    }
    for (uint32_t i = 0; i < node->edges.count; i++)
        add_target_cuts(optimizer, cuts, node, node->edges.items[i].target);
}

void cuts_summarize(Optimizer *optimizer, CallComponent component) {
    Cuts cuts = {0};
    for (uint32_t i = 0; i < component.count; i++) add_node_cuts(optimizer, &cuts, component.nodes[i]);
    for (uint32_t i = 0; i < component.count; i++) optimizer->cuts[component.nodes[i]->index] = cuts;
}
