// Tracking calls: the callee's escape summary, applied to the origins of this caller's arguments.
#include "flow/borrow/tracker.h"
#include "flow/graph/questions.h"

static const EscapeSummary *summary_of_callee(Tracker *tracker, const Function *function) {
    return escape_summary_of(tracker->escapes, summary_of_function(tracker->escapes->summaries, function));
}

static const IdSet *operand_origins(Tracker *tracker, const FlowInstr *call, uint32_t position) {
    FlowValue *value = call->operands[position].value;
    if (!type_can_hold(value->type)) return NULL;
    bool is_lent = type_is_linear(value->type) && !flow_parameter_is_owned(tracker->flow, call->callee, position);
    return (is_lent ? tracker_address : tracker_value)(tracker, value);
}

static Event operand_event(const FlowInstr *call, uint32_t position, const IdSet *origins) {
    FlowOperand operand = call->operands[position];
    Witness witness = {.instr = call, .span = operand.span, .callee = call->callee};
    return (Event){.origins = origins, .value = operand.value, .witness = witness};
}

static const IdSet *targets_of(Tracker *tracker, const FlowInstr *call, const EscapeSummary *summary) {
    const IdSet *targets = NULL;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        if (!(summary->targets & summary_operand_bit(position))) continue;
        const IdSet *origins = tracker_value(tracker, call->operands[position].value);
        targets = idset_union(tracker->arena, targets, origins ? origins : origins_unknown(&tracker->roots));
    }
    return targets;
}

static const IdSet *without_borrows(Tracker *tracker, const IdSet *origins) {
    OriginList list = origins_list(&tracker->roots, origins);
    const IdSet *others = NULL;
    for (uint32_t i = 0; i < list.count; i++)
        if (!origin_is_borrowed(list.items[i]))
            others = idset_union(tracker->arena, others,
                                 origins_of_root(&tracker->roots, list.items[i].root, list.items[i].depth));
    return others;
}

// The callee may return its argument, so the result gets the argument's origins. Passing a borrow to such a function is
// an error already, so the result does not count as borrowed, which would give a second one. Generated functions are
// exempt: they stand for operators such as `~`, which only look at their operand.
static void give_back(Tracker *tracker, const FlowInstr *call, Depth depth, Event event) {
    const Function *callee = call->callee;
    bool is_constructor = callee->kind == FUNCTION_CONSTRUCTOR;
    const FlowValue *result = is_constructor ? call->operands[0].value : call->result;
    if (!result) return;
    bool is_handle = !is_constructor && callee->result.passing == PASS_VALUE && !type_is_job(result->type);
    if (is_handle && depth == DEPTH_SELF &&
        !(callee->provenance == PROVENANCE_GENERATED && callee->kind == FUNCTION_FREE)) {
        tracker_emit(tracker, SINK_HANDED_BACK, event);
        event.origins = without_borrows(tracker, event.origins);
    }
    tracker_add(tracker, result, event.origins);
}

// A callee that breaks its own promise is reported there, and not again at each call.
static bool is_promised(const Tracker *tracker, const Function *callee, uint32_t position, Sink sink) {
    if (callee->linkage != LINKAGE_SCRIPT || (callee->kind == FUNCTION_CONSTRUCTOR && sink == SINK_RETURNED))
        return false;
    return input_is_borrowed(tracker->flow->program, callee, position);
}

static void apply_operand(Tracker *tracker, const FlowInstr *call, const EscapeSummary *summary, uint32_t position) {
    const IdSet *origins = operand_origins(tracker, call, position);
    if (!origins || origins == origins_unknown(&tracker->roots)) return;
    uint64_t bit = summary_operand_bit(position);
    if (summary->held & bit) tracker_emit(tracker, SINK_HELD, operand_event(call, position, origins));
    for (Sink sink = SINK_KEPT; sink < SINK_COUNT; sink++) {
        for (Depth depth = DEPTH_SELF; depth < DEPTH_COUNT; depth++) {
            if (!(summary->sinks[sink][depth] & bit)) continue;
            if (depth == DEPTH_SELF && is_promised(tracker, call->callee, position, sink)) continue;
            Event event = operand_event(call, position, origins_descend(&tracker->roots, origins, depth));
            event.witness.next = escape_witness(summary, sink, depth, position);
            if (sink == SINK_KEPT) tracker_emit(tracker, SINK_KEPT, event);
            if (sink == SINK_RETURNED) give_back(tracker, call, depth, event);
            if (sink == SINK_STORED) tracker_store_into(tracker, targets_of(tracker, call, summary), event);
        }
    }
}

// Applies the summary of code that gets a value without a call in this function: a hook, a destructor or a closure's
// body. What that code stores goes into `targets`, and counts as kept if there are none.
static void lend(Tracker *tracker, const EscapeSummary *summary, uint32_t position, const IdSet *targets, Event event) {
    const IdSet *origins = event.origins;
    if (summary->held & summary_operand_bit(position)) tracker_emit(tracker, SINK_HELD, event);
    for (Sink sink = SINK_KEPT; sink < SINK_COUNT; sink++) {
        for (Depth depth = DEPTH_SELF; depth < DEPTH_COUNT; depth++) {
            if (!(summary->sinks[sink][depth] & summary_operand_bit(position))) continue;
            event.origins = origins_descend(&tracker->roots, origins, depth);
            event.witness.next = escape_witness(summary, sink, depth, position);
            tracker_store_into(tracker, sink == SINK_STORED ? targets : NULL, event);
        }
    }
}

static void lend_to_all_parameters(Tracker *tracker, const CallNode *node, Event event) {
    const Function *callee = node->function;
    const EscapeSummary *summary = escape_summary_of(tracker->escapes, node);
    event.witness.callee = callee;
    for (uint32_t i = 0; i < callee->parameters.count; i++)
        lend(tracker, summary, i + function_receiver_count(callee), NULL, event);
}

static void lend_to_hook(Tracker *tracker, const Function *hook, Event event) {
    if (hook) lend_to_all_parameters(tracker, summary_of_function(tracker->escapes->summaries, hook), event);
}

// Nothing is known of the copy that a container makes of an object.
static void lend_to_copying(Tracker *tracker, const Class *class, Event event) {
    lend_to_hook(tracker, class->hooks.assign, event);
    lend_to_hook(tracker, class->hooks.clone, event);
}

// A container copies the objects that it is given, and compares them with those that it has.
static void track_hooks(Tracker *tracker, const FlowInstr *call) {
    const Class *container = call->callee->owner;
    const Type *element = container->template_arguments.count > 0 ? container->template_arguments.items[0] : NULL;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Type *type = call->operands[position].value->type;
        const Parameter *parameter = flow_parameter_at(call->callee, position);
        Event event = operand_event(call, position, operand_origins(tracker, call, position));
        if (parameter && parameter->type->kind == TYPE_VARIANT && type->kind == TYPE_OBJECT)
            lend_to_copying(tracker, type->class, event);
        if (!element || !type_can_hold(element)) continue;
        if (type->class == container) event.origins = origins_descend(&tracker->roots, event.origins, DEPTH_CONTENT);
        lend_to_hook(tracker, element->class->hooks.equals, event);
        lend_to_hook(tracker, element->class->hooks.compare, event);
        if (parameter && element->kind != TYPE_HANDLE && element->class->kind != CLASS_LIBRARY)
            lend_to_copying(tracker, element->class, event);
    }
}

// The library gives what the receiver holds to its callbacks and its `&out` arguments.
static void track_library_outputs(Tracker *tracker, const FlowInstr *call) {
    const IdSet *contents = origins_descend(&tracker->roots, operand_origins(tracker, call, 0), DEPTH_CONTENT);
    Event event = operand_event(call, 0, contents);
    for (uint32_t position = 1; position < call->operand_count; position++) {
        FlowValue *operand = call->operands[position].value;
        const Class *class = flow_parameter_at(call->callee, position)->type->class;
        if ((call->callee->effects & EFFECT_CALLS) && class && class->call)
            lend_to_all_parameters(tracker, &tracker->escapes->summaries->virtuals[class->call->id], event);
        if (flow_parameter_at(call->callee, position)->passing == PASS_OUT && type_can_hold(operand->type))
            tracker_assign(tracker, operand, event);
    }
}

static const IdSet *origins_in_region(Tracker *tracker, const FlowInstr *call, uint32_t region) {
    const IdSet *origins = NULL;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(call->callee, position);
        if (parameter && type_is_regional(parameter->type) && (region == 0 || parameter->region == region))
            origins = idset_union(tracker->arena, origins, tracker_value(tracker, call->operands[position].value));
    }
    return origins;
}

// A result or `&out` that points into a region is in those of the arguments that the signature ties it to. An object
// may be one that anyone has.
static void track_output(Tracker *tracker, const FlowInstr *call, const Parameter *output, const FlowValue *value) {
    if (!flow_is_local(value)) return;
    if (type_is_regional(value->type) || type_is_of_kind(value->type, CLASS_TUPLE))
        tracker_add(tracker, value, origins_in_region(tracker, call, output->region));
    if (type_can_hold(value->type)) tracker_add(tracker, value, origins_unknown(&tracker->roots));
}

static void track_written_argument(Tracker *tracker, const FlowInstr *call, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (!parameter || (parameter->passing != PASS_OUT && parameter->passing != PASS_INOUT)) return;
    const Type *type = parameter->type;
    if (type->kind != TYPE_HANDLE && type->kind != TYPE_VARIANT && !type_is_regional(type)) return;
    Places places = places_of_value(&tracker->references, call->operands[position].value);
    for (uint32_t i = 0; i < places.count; i++)
        if (!places_at(&places, i).field) track_output(tracker, call, parameter, places_at(&places, i).base);
}

static void track_outputs(Tracker *tracker, const FlowInstr *call, const EscapeSummary *summary) {
    const Function *callee = call->callee;
    for (uint32_t position = 0; position < call->operand_count; position++)
        track_written_argument(tracker, call, position);
    if (!call->result) return;
    bool is_library_method = callee->linkage == LINKAGE_LIBRARY && callee->kind == FUNCTION_METHOD;
    const uint64_t *returned = summary->sinks[SINK_RETURNED];
    if (is_library_method && (returned[DEPTH_SELF] || returned[DEPTH_PART])) {
        tracker_add(tracker, call->result,
                    origins_descend(&tracker->roots, operand_origins(tracker, call, 0),
                                    returned[DEPTH_SELF] ? DEPTH_SELF : DEPTH_PART));
    } else {
        track_output(tracker, call, &callee->result, call->result);
    }
    if (call->result->is_reference)
        growing_set_add(&tracker->growth, &tracker->owners[call->result->index],
                        is_library_method ? operand_origins(tracker, call, 0) : origins_unknown(&tracker->roots));
}

static bool assigns_job(const Function *callee) {
    return callee->kind == FUNCTION_METHOD && type_is_job(callee->owner->type) && callee->parameters.count == 1;
}

void track_call(Tracker *tracker, const FlowInstr *call) {
    const Function *callee = call->callee;
    if (assigns_job(callee)) {
        Event event = operand_event(call, 1, operand_origins(tracker, call, 1));
        tracker_assign(tracker, call->operands[0].value, event);
        return;
    }
    const Summaries *summaries = tracker->escapes->summaries;
    const CallNode *target = call->is_virtual ? summary_target(summaries, call) : NULL;
    const EscapeSummary *summary =
        escape_summary_of(tracker->escapes, target ? target : summary_of_function(summaries, callee));
    for (uint32_t position = 0; position < call->operand_count; position++)
        apply_operand(tracker, call, summary, position);
    track_outputs(tracker, call, summary);
    if (callee->linkage != LINKAGE_LIBRARY || callee->kind == FUNCTION_FREE) return;
    if (callee->effects & EFFECT_HOOKS) track_hooks(tracker, call);
    track_library_outputs(tracker, call);
}

// A closure's captures are stored one after another, right after its allocation.
static const IdSet *targeted_captures(Tracker *tracker, const FlowInstr *store, const EscapeSummary *summary) {
    const FlowValue *closure = store->place.base;
    const IdSet *targets = NULL;
    if (!summary->targets || !closure->definition) return NULL;
    for (store = closure->definition->next; store->op == FLOW_STORE && store->place.base == closure;
         store = store->next) {
        if (!(summary->targets & summary_operand_bit(capture_position(store->place.field)))) continue;
        FlowValue *captured = store->operands[0].value;
        if (!flow_is_local(captured) || tracker->created[captured->index]) return NULL;
        targets = idset_union(tracker->arena, targets, tracker_value(tracker, captured));
    }
    return targets;
}

void track_capture(Tracker *tracker, const FlowInstr *store, const IdSet *origins) {
    const Function *body = store->place.field->owner->call;
    Event event = {.origins = origins, .value = store->operands[0].value};
    event.witness = (Witness){.instr = store, .span = store->span, .callee = body};
    const EscapeSummary *summary = summary_of_callee(tracker, body);
    lend(tracker, summary, capture_position(store->place.field), targeted_captures(tracker, store, summary), event);
}

void track_destructors(Tracker *tracker, const FlowInstr *allocate) {
    Event event = {.origins = tracker_value(tracker, allocate->result), .value = allocate->result};
    for (const Class *class = allocate->result->type->class; class; class = class->base) {
        if (!class->destructor) continue;
        event.witness = (Witness){.instr = allocate, .span = allocate->span, .callee = class->destructor};
        lend(tracker, summary_of_callee(tracker, class->destructor), 0, NULL, event);
    }
}
