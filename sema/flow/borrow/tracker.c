// The origins of locals and the contents of holders are growing sets, and the facts are reaching definitions. The
// solver runs `track` until neither changes, and one replay then lists the events.
#include "flow/borrow/tracker.h"

#include "flow/graph/questions.h"

static void grow(Tracker *tracker, GrowingSet *set, const IdSet *origins) {
    growing_set_add(&tracker->growth, set, origins);
}

static const IdSet *current(Tracker *tracker, GrowingSet *set) {
    return growing_set_read(&tracker->growth, set);
}

void tracker_add(Tracker *tracker, const FlowValue *local, const IdSet *origins) {
    grow(tracker, &tracker->values[local->index], origins);
}

void tracker_emit(Tracker *tracker, Sink sink, Event event) {
    if (!tracker->is_listing) return;
    if (sink != SINK_GIVEN && (!event.origins || event.origins == origins_unknown(&tracker->roots))) return;
    event.sink = sink;
    event.witness.function = tracker->function->function;
    VECTOR_PUSH(tracker->arena, &tracker->events, event);
}

static Span span_of_place(FlowPlace place) {
    if (place.field) return place.field->span;
    if (place.base->kind == FLOW_VARIABLE) return place.base->variable->span;
    return place.base->definition ? place.base->definition->span : (Span){0};
}

static const IdSet *origin_at(Tracker *tracker, Root root, Depth depth) {
    const void *key = root.place.field ? (const void *)root.place.field : root.place.base;
    root.span = span_of_place(root.place);
    return origins_of_root(&tracker->roots, roots_intern(&tracker->roots, key, root), depth);
}

static const IdSet *mark(Tracker *tracker, const FlowInstr *instr, FlowValue *cause) {
    Root root = {.kind = ROOT_MARK, .place = {.base = cause}, .span = instr->span};
    return origins_of_root(&tracker->roots, roots_intern(&tracker->roots, instr, root), DEPTH_SELF);
}

// Whether the value is the function's own memory, and not a reference to someone else's.
static bool is_own(const Tracker *tracker, const FlowValue *value) {
    if (!flow_is_local(value)) return false;
    if (!value->is_reference) return true;
    return value->kind == FLOW_VARIABLE && function_owns(tracker->flow, tracker->function, value);
}

static const IdSet *variable_value(Tracker *tracker, FlowValue *variable) {
    const uint32_t *run = &tracker->definitions.first_fact[variable->index];
    const IdSet *origins = current(tracker, &tracker->values[variable->index]);
    for (uint32_t fact = bitset_next(tracker->reaching, run[0], run[1]); fact != BITSET_END;
         fact = bitset_next(tracker->reaching, fact + 1, run[1]))
        origins = idset_union(tracker->arena, origins, current(tracker, &tracker->stored[fact]));
    return origins;
}

// A variable may have been assigned since its address was taken.
static const IdSet *reference_value(Tracker *tracker, FlowValue *reference) {
    const IdSet *origins = current(tracker, &tracker->values[reference->index]);
    Places places = places_of_value(&tracker->references, reference);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (place_is_variable(place) && place.base->type->unqualified == reference->type->unqualified)
            origins = idset_union(tracker->arena, origins, variable_value(tracker, place.base));
    }
    return origins;
}

const IdSet *tracker_value(Tracker *tracker, FlowValue *value) {
    if (!flow_is_local(value)) return value->kind == FLOW_GLOBAL ? origins_unknown(&tracker->roots) : NULL;
    if (value->type->kind == TYPE_REGION && is_own(tracker, value))
        return origin_at(tracker, (Root){.kind = ROOT_LENDER, .place = {.base = value}}, DEPTH_REGION);
    if (value->kind == FLOW_VARIABLE) return variable_value(tracker, value);
    return value->is_reference ? reference_value(tracker, value) : current(tracker, &tracker->values[value->index]);
}

static const IdSet *address_of(Tracker *tracker, FlowPlace place) {
    const IdSet *origins = tracker_value(tracker, place.base);
    bool is_own_field = value_is_this(place.base) && function_owns_fields(tracker->function->function);
    if (!is_own_field && (!type_is_linear(place.base->type) || !is_own(tracker, place.base))) return origins;
    Root lender = {.kind = ROOT_LENDER, .place = {place.base, is_own_field ? place.field : NULL}};
    return idset_union(tracker->arena, origins, origin_at(tracker, lender, DEPTH_SELF));
}

const IdSet *tracker_address(Tracker *tracker, FlowValue *value) {
    return address_of(tracker, (FlowPlace){.base = value});
}

uint32_t capture_position(const Field *capture) {
    const Class *closure = capture->owner;
    uint32_t index = 0;
    while (index < BITSET_WORD && closure->fields.items[index] != capture) index++;
    return 1 + closure->call->parameters.count + index;
}

static const IdSet *load(Tracker *tracker, FlowPlace place, bool is_address) {
    const Field *field = place.field;
    if (!field) return is_address ? tracker_address(tracker, place.base) : tracker_value(tracker, place.base);
    if (field->owner->kind == CLASS_CLOSURE) {
        if (type_is_regional(field->type)) return NULL;
        return origin_at(tracker, (Root){.kind = ROOT_INPUT, .place = place, .position = capture_position(field)},
                         DEPTH_SELF);
    }
    const IdSet *base = tracker_value(tracker, place.base);
    if (field->owner->kind == CLASS_TUPLE || (field->qualifiers & QUALIFIER_BORROW)) return base;
    if (type_is_linear(field->type) && is_address) return address_of(tracker, place);
    if (type_has_borrow_field(field->type)) return base;
    return origins_descend(&tracker->roots, base, field->type->kind == TYPE_HANDLE ? DEPTH_CONTENT : DEPTH_PART);
}

// A reference to a struct is followed only for the region handles in it.
static bool is_followed(const FlowValue *value) {
    return type_can_hold(value->type) || type_is_regional(value->type) ||
           (value->is_reference && type_is_of_kind(value->type, CLASS_STRUCT));
}

static void track_load(Tracker *tracker, const FlowInstr *instr) {
    uint32_t index = instr->result->index;
    grow(tracker, &tracker->values[index], load(tracker, instr->place, instr->op == FLOW_ADDRESS));
    if (instr->op != FLOW_ADDRESS) return;
    FlowValue *base = instr->place.base;
    const IdSet *owner = origins_unknown(&tracker->roots);
    if (instr->place.field)
        owner = tracker_value(tracker, base);
    else if (base->kind == FLOW_TEMPORARY && base->is_reference)
        owner = current(tracker, &tracker->owners[base->index]);
    else if (is_own(tracker, base))
        owner = NULL;
    grow(tracker, &tracker->owners[index], owner);
}

// Only an object that nobody else has can be known to hold nothing but what this function puts there.
static bool is_known_object(Origin origin) {
    if (origin.depth > DEPTH_PART) return false;
    return origin.root->kind == ROOT_HOLDER || origin.root->kind == ROOT_INPUT;
}

// An object may be given back what it already holds, and a job may capture its own group.
static const IdSet *without_own(Tracker *tracker, const Event *event, const Root *root) {
    bool is_launch = event->witness.callee && event->witness.callee->role == ROLE_LAUNCH;
    OriginList list = origins_list(&tracker->roots, event->origins);
    const IdSet *others = NULL;
    for (uint32_t i = 0; i < list.count; i++) {
        Origin origin = list.items[i];
        if (origin.root == root && (is_launch || origin.depth == DEPTH_CONTENT)) continue;
        others = idset_union(tracker->arena, others, origins_of_root(&tracker->roots, origin.root, origin.depth));
    }
    return others;
}

// Nothing comes out of a task group again, and the group itself borrows what its jobs capture for as long as any of
// them lasts. Without contents, each of n jobs does not seem to borrow what all n have captured.
static bool gives_back_contents(const Tracker *tracker, const Root *holder) {
    return !type_is_task_group(tracker->flow->program, holder->place.base->type);
}

void tracker_store_into(Tracker *tracker, const IdSet *owner, Event event) {
    if (!event.origins || event.origins == origins_unknown(&tracker->roots)) return;
    OriginList targets = origins_list(&tracker->roots, owner);
    bool is_launch = event.witness.callee && event.witness.callee->role == ROLE_LAUNCH;
    if (is_launch && targets.count == 1) event.origins = without_own(tracker, &event, targets.items[0].root);
    bool is_known = targets.count > 0;
    for (uint32_t i = 0; i < targets.count; i++) {
        Origin target = targets.items[i];
        if (target.root->kind == ROOT_LENDER && target.depth == DEPTH_SELF && targets.count > 1) continue;
        is_known &= is_known_object(target) && !(is_launch && (target.root->kind == ROOT_INPUT || targets.count > 1));
    }
    if (!is_known) tracker_emit(tracker, SINK_KEPT, event);
    for (uint32_t i = 0; is_known && i < targets.count; i++) {
        Event store = event;
        store.target = targets.items[i].root;
        if (store.target->kind == ROOT_LENDER) continue;
        store.origins = without_own(tracker, &event, store.target);
        if (store.target->kind == ROOT_HOLDER && gives_back_contents(tracker, store.target))
            holder_add_contents(&tracker->roots, store.target, store.origins);
        tracker_emit(tracker, SINK_STORED, store);
    }
}

static Root holder(Tracker *tracker, const FlowValue *variable, const Class *created) {
    return (Root){.kind = ROOT_HOLDER,
                  .place = {.base = (FlowValue *)variable},
                  .has_destructor = created && class_runs_destructor(&tracker->escapes->destructors, created)};
}

static void assign_own(Tracker *tracker, FlowValue *assignee, Event event) {
    event.assignee = assignee;
    tracker_emit(tracker, SINK_GIVEN, event);
    if (value_has_qualifier(assignee, QUALIFIER_LOCAL))
        event.origins =
            idset_union(tracker->arena, event.origins, origin_at(tracker, holder(tracker, assignee, NULL), DEPTH_SELF));
    uint32_t fact = definitions_fact(&tracker->definitions, event.witness.instr, assignee);
    grow(tracker, fact ? &tracker->stored[fact] : &tracker->values[assignee->index], event.origins);
}

void tracker_assign(Tracker *tracker, FlowValue *assignee, Event event) {
    Places places = places_of_value(&tracker->references, assignee);
    bool may_be_elsewhere = false;
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (!place.field && is_own(tracker, place.base) && (places.several || place.base == assignee))
            assign_own(tracker, place.base, event);
        else
            may_be_elsewhere = true;
    }
    // The rules of regions see to a region handle that is stored in memory.
    if (!may_be_elsewhere || !type_can_hold(assignee->type)) return;
    bool is_reference = assignee->kind == FLOW_TEMPORARY;
    tracker_store_into(tracker, is_reference ? current(tracker, &tracker->owners[assignee->index]) : NULL, event);
}

// What points into a region becomes a borrow of that region when a closure captures it.
static const IdSet *captured_origins(Tracker *tracker, const FlowInstr *store, const IdSet *origins) {
    const Type *type = store->place.field->type;
    const FlowValue *value = store->operands[0].value;
    if (flow_is_local(value) && tracker->created[value->index])
        return current(tracker, &origins_list(&tracker->roots, tracker->created[value->index]).items[0].root->contents);
    if (type->kind != TYPE_TOKEN && !type_is_regional(type)) return type_can_hold(type) ? origins : NULL;
    const IdSet *borrows = mark(tracker, store, store->operands[0].value);
    OriginList list = origins_list(&tracker->roots, origins);
    for (uint32_t i = 0; i < list.count; i++)
        if (list.items[i].depth == DEPTH_REGION)
            borrows =
                idset_union(tracker->arena, borrows, origins_of_root(&tracker->roots, list.items[i].root, DEPTH_SELF));
    return borrows;
}

static bool sets_borrow_field(const Tracker *tracker, FlowPlace place) {
    return tracker->function->function->kind == FUNCTION_CONSTRUCTOR && value_is_this(place.base) &&
           ((place.field->qualifiers & QUALIFIER_BORROW) || type_has_borrow_field(place.field->type));
}

// A member that is held by value belongs to its object alone, unless other code made it. That code may have kept a
// handle to it, and could then see whatever is stored in it.
static void track_new_part(Tracker *tracker, const FlowInstr *store, Event event) {
    if (!flow_is_local(event.value) || tracker->created[event.value->index]) return;
    const IdSet *part = origins_descend(&tracker->roots, tracker_value(tracker, store->place.base), DEPTH_PART);
    event.origins = idset_union(tracker->arena, event.origins, part);
    tracker_emit(tracker, SINK_KEPT, event);
}

static void track_field_store(Tracker *tracker, const FlowInstr *store, Event event) {
    FlowPlace place = store->place;
    ClassKind kind = place.field->owner->kind;
    if (kind == CLASS_CLOSURE) {
        event.origins = captured_origins(tracker, store, event.origins);
        track_capture(tracker, store, event.origins);
    }
    tracker_emit(tracker, SINK_HELD, event);
    if (kind == CLASS_CLOSURE || kind == CLASS_TUPLE)
        grow(tracker, &tracker->values[place.base->index], event.origins);
    else if (sets_borrow_field(tracker, place))
        tracker_emit(tracker, SINK_RETURNED, event);
    else if (place.field->type->kind == TYPE_OBJECT)
        track_new_part(tracker, store, event);
    else if (type_can_hold(place.field->type))
        tracker_store_into(tracker, tracker_value(tracker, place.base), event);
}

static void track_store(Tracker *tracker, const FlowInstr *store) {
    FlowOperand operand = store->operands[0];
    const Field *field = store->place.field;
    if (!field && !is_followed(store->place.base)) return;
    Event event = {.value = operand.value, .witness = {.instr = store, .span = operand.span}};
    event.origins = (field && field_borrows_value(field) ? tracker_address : tracker_value)(tracker, operand.value);
    if (field)
        track_field_store(tracker, store, event);
    else
        tracker_assign(tracker, store->place.base, event);
}

static void track_allocation(Tracker *tracker, const FlowInstr *allocate) {
    FlowValue *made = allocate->result;
    const IdSet *origins = tracker->created[made->index];
    if (type_has_borrow_field(made->type))
        origins = idset_union(tracker->arena, origins, mark(tracker, allocate, made));
    grow(tracker, &tracker->values[made->index], origins ? origins : origins_unknown(&tracker->roots));
    if (tracker->created[made->index]) track_destructors(tracker, allocate);
}

static void track_return(Tracker *tracker, const FlowInstr *leave) {
    if (leave->operand_count == 0 || !type_can_hold(leave->operands[0].value->type)) return;
    FlowOperand result = leave->operands[0];
    Event event = {.origins = tracker_value(tracker, result.value), .value = result.value};
    event.witness = (Witness){.instr = leave, .span = result.span};
    tracker_emit(tracker, SINK_RETURNED, event);
}

static void track_result(Tracker *tracker, const FlowInstr *instr) {
    if (instr->op == FLOW_ALLOCATE)
        track_allocation(tracker, instr);
    else if (instr->place.base)
        track_load(tracker, instr);
    else if (instr->op == FLOW_CAST || (instr->op == FLOW_INTRINSIC && instr->operand_count > 0))
        grow(tracker, &tracker->values[instr->result->index], tracker_value(tracker, instr->operands[0].value));
}

static void track(Tracker *tracker, const FlowInstr *instr, const BitSet *reaching) {
    tracker->reaching = reaching;
    if (instr->result && is_followed(instr->result)) track_result(tracker, instr);
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE: track_store(tracker, instr); break;
    case FLOW_CALL: track_call(tracker, instr); break;
    case FLOW_RETURN: track_return(tracker, instr); break;
    case FLOW_DROP:
        if (instr->drop_reason == DROP_UNDER_REFERENCE)
            tracker_emit(tracker, SINK_HELD, (Event){.origins = load(tracker, instr->place, false)});
        break;
    default: break;
    }
}

static void enter(void *context, BitSet *reaching) {
    definitions_enter(&((const Tracker *)context)->definitions, reaching);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *reaching) {
    Tracker *tracker = context;
    if (!tracker->is_listing) track(tracker, instr, reaching);
    definitions_transfer(&tracker->definitions, instr, reaching);
}

static void list_events(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *reaching) {
    (void)block;
    track(context, instr, reaching);
}

static void start_inputs(Tracker *tracker) {
    const Function *function = tracker->function->function;
    for (uint32_t position = 0; position < tracker->function->parameter_count; position++) {
        FlowValue *input = tracker->function->locals.items[position];
        if (!type_can_hold(input->type) || type_is_of_kind(input->type, CLASS_CLOSURE)) continue;
        Root root = {.kind = ROOT_INPUT, .place = {.base = input}, .position = position};
        root.is_borrowed = input_is_borrowed(tracker->flow->program, function, position);
        const uint32_t *run = &tracker->definitions.first_fact[position];
        bool is_rebound = run[0] < run[1] && is_own(tracker, input);
        grow(tracker, is_rebound ? &tracker->stored[run[0]] : &tracker->values[position],
             origin_at(tracker, root, DEPTH_SELF));
    }
}

// The allocation that a value is the result of, perhaps by way of copies.
static const FlowInstr *allocation_of(const FlowValue *value) {
    const FlowInstr *definition = value->definition;
    while (definition && (definition->op == FLOW_COPY || definition->op == FLOW_READ) && !definition->place.field)
        definition = definition->place.base->definition;
    bool is_object = definition && definition->op == FLOW_ALLOCATE;
    return is_object && !type_is_of_kind(definition->result->type, CLASS_CLOSURE) ? definition : NULL;
}

// The object of `local Visitor v(e);` is constructed before it is stored in `v`, yet its constructor must already see
// it as the holder that it will be. So its allocation gets that origin, and likewise for a member of `this`.
static void find_creation(Tracker *tracker, const FlowInstr *store) {
    const FlowInstr *allocate = allocation_of(store->operands[0].value);
    if (!allocate) return;
    FlowValue *base = store->place.base;
    const IdSet *origins = NULL;
    if (store->place.field && store->place.field->type->kind == TYPE_OBJECT && value_is_this(base))
        origins = origins_descend(&tracker->roots, tracker->values[base->index].ids, DEPTH_PART);
    bool is_holder =
        value_has_qualifier(base, QUALIFIER_LOCAL) || type_is_task_group(tracker->flow->program, base->type);
    if (!store->place.field && base->kind == FLOW_VARIABLE && is_holder && !type_has_borrow_field(base->type))
        origins = origin_at(tracker, holder(tracker, base, allocate->result->type->class), DEPTH_SELF);
    // A closure captures a container by copying it, and then stands for what the copy holds.
    if (type_is_of_kind(base->type, CLASS_CLOSURE) && type_is_of_kind(allocate->result->type, CLASS_LIBRARY))
        origins = origin_at(tracker, holder(tracker, allocate->result, NULL), DEPTH_SELF);
    if (origins)
        tracker->created[allocate->result->index] = tracker->created[store->operands[0].value->index] = origins;
}

// A loop that passes a value back through n variables takes n sweeps. Assuming that any store may store anything ends
// that at once.
static void merge_definitions(void *context) {
    Tracker *tracker = context;
    const IdSet *all = NULL;
    for (uint32_t i = 0; i < tracker->definitions.fact_count; i++)
        all = idset_union(tracker->arena, all, tracker->stored[i].ids);
    for (uint32_t i = 0; i < tracker->definitions.fact_count; i++) grow(tracker, &tracker->stored[i], all);
}

static Tracker *start_tracker(Arena *arena, EscapeSummaries *escapes, const FlowFunction *function) {
    uint32_t count = function->locals.count;
    Tracker *tracker = ARENA_NEW(arena, Tracker);
    *tracker = (Tracker){
        .arena = arena,
        .escapes = escapes,
        .flow = escapes->summaries->flow,
        .function = function,
        .references = {.arena = arena, .function = function},
        .growth = {.arena = arena},
        .values = ARENA_ARRAY(arena, GrowingSet, count),
        .owners = ARENA_ARRAY(arena, GrowingSet, count),
        .created = ARENA_ARRAY(arena, const IdSet *, count),
    };
    tracker->definitions = definitions_number(&tracker->references);
    tracker->stored = ARENA_ARRAY(arena, GrowingSet, tracker->definitions.fact_count);
    roots_start(&tracker->roots, &tracker->growth);
    start_inputs(tracker);
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (instr->op == FLOW_STORE) find_creation(tracker, instr);
    return tracker;
}

Tracker *track_function(Arena *arena, EscapeSummaries *escapes, const FlowFunction *function) {
    Tracker *tracker = start_tracker(arena, escapes, function);
    Analysis analysis = {
        .fact_count = tracker->definitions.fact_count,
        .context = tracker,
        .enter = enter,
        .transfer = transfer,
        .growth = &tracker->growth,
        .widen = merge_definitions,
    };
    Dataflow solution = dataflow_solve(arena, function, analysis);
    tracker->is_listing = true;
    dataflow_replay(&solution, list_events);
    return tracker;
}
