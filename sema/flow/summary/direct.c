// The edges and own effects of a function with a body, read from its instructions.
#include "flow/summary/internal.h"

typedef struct {
    CallGraphBuilder *builder;
    CallNode *node;
} BodyScan;

static void add_written(void *context, Location location, const IdSet *set) {
    const BodyScan *scan = context;
    Summary *own = &scan->node->own;
    Arena *arena = scan->builder->arena;
    own->writes = set ? idset_union(arena, own->writes, set) : idset_with(arena, own->writes, location);
}

static void add_touch(const BodyScan *scan, const FlowValue *value) {
    const Variable *global = touched_global(value);
    if (!global) return;
    Summary *own = &scan->node->own;
    own->touches = idset_with(scan->builder->arena, own->touches, location_of_global(scan->builder->program, global));
}

static void expose(const CallGraphBuilder *builder, FlowPlace place) {
    if (!place.field && place.base->kind != FLOW_GLOBAL) return;
    Location location =
        place.field ? location_of_field(place.field) : location_of_global(builder->program, place.base->variable);
    builder->summaries->exposed = idset_with(builder->arena, builder->summaries->exposed, location);
}

static void note_call(const CallGraphBuilder *builder, const FlowInstr *call) {
    builder->is_called[call->callee->id] = true;
    if (!(call->callee->effects & EFFECT_HOOKS)) return;
    for (uint32_t i = 0; i < call->operand_count; i++) {
        const Parameter *parameter = flow_parameter_at(call->callee, i);
        const Type *type = call->operands[i].value->type;
        if (parameter && parameter->type->kind == TYPE_VARIANT && flow_variant_has_hooks(type))
            builder->is_passed_as_any[type->class->id] = true;
    }
}

static void find_private_slots(const CallGraphBuilder *builder, const FlowFunction *function) {
    for (uint32_t position = 0; position < function->parameter_count; position++) {
        const FlowValue *value = function->locals.items[position];
        const Parameter *parameter = value->is_reference ? flow_parameter_at(function->function, position) : NULL;
        if (!parameter || parameter->passing == PASS_INOUT) continue;
        bool is_private = parameter->passing == PASS_VALUE
                              ? flow_parameter_is_owned(builder->summaries->flow, function->function, position)
                              : !parameter->type->is_const;
        if (is_private) map_put(builder->arena, &builder->summaries->private_slots, value->variable, value);
    }
}

static bool allocates_in_region(const FlowInstr *instr) {
    return instr->op == FLOW_INTRINSIC &&
           (instr->intrinsic == INTRINSIC_ALLOCATE || instr->intrinsic == INTRINSIC_ALLOCATE_SLICE);
}

// The stores that fill in a new struct, tuple or closure change nothing that a caller could know about.
static bool fills_aggregate(const FlowInstr *instr) {
    const FlowInstr *making = instr->op == FLOW_STORE ? instr->place.base->definition : NULL;
    return making && making->op == FLOW_ALLOCATE;
}

static void describe_instr(BodyScan *scan, const FlowInstr *instr) {
    CallGraphBuilder *builder = scan->builder;
    call_graph_link(builder, scan->node, summary_target(builder->summaries, instr), instr);
    scan->node->own.flags |= own_flags(instr);
    if (!fills_aggregate(instr) && own_writes(builder->summaries, instr, add_written, scan))
        scan->node->own.flags |= SUMMARY_WRITES_INDIRECTLY;
    add_touch(scan, instr->place.base);
    for (uint32_t i = 0; i < instr->operand_count; i++) add_touch(scan, instr->operands[i].value);
    if (instr->op == FLOW_ADDRESS) expose(builder, instr->place);
    if (instr->op == FLOW_CALL) note_call(builder, instr);
    if (allocates_in_region(instr)) VECTOR_PUSH(builder->arena, &builder->region_elements, instr->result->type->target);
}

void describe_body(CallGraphBuilder *builder, CallNode *node, const FlowFunction *function) {
    find_private_slots(builder, function);
    BodyScan scan = {builder, node};
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            describe_instr(&scan, instr);
}
