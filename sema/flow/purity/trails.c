#include "flow/purity/trails.h"

#include "flow/graph/questions.h"

typedef struct PendingOutput {
    Trail *trail;
    const CallNode *node;
    Output output;
} PendingOutput;

// Names a trail by its start, with no `scope`, or else something that has been reached on the trail `scope`.
typedef struct {
    const void *scope, *subject;
    uint32_t position;
    Taint taint;
} Key;

typedef struct Known {
    Key key;
    Trail *trail;
    struct Known *next;
} Known;

static bool is_same_key(Key first, Key second) {
    return first.scope == second.scope && first.subject == second.subject && first.position == second.position &&
           first.taint.location == second.taint.location && first.taint.is_in_source == second.taint.is_in_source &&
           first.taint.is_only_elements == second.taint.is_only_elements;
}

// Finds the record of a key, or adds one without a trail.
static Known *record_of(TaintSearch *search, Key key) {
    uint64_t hash = ((((uintptr_t)key.scope * 31) + (uintptr_t)key.subject) * 31) + (uintptr_t)key.taint.location;
    Known *first = map_get(&search->known, hash);
    for (Known *known = first; known; known = known->next)
        if (is_same_key(known->key, key)) return known;
    Known *added = arena_copy(search->arena, &(Known){key, NULL, first}, sizeof(Known));
    map_put(search->arena, &search->known, hash, added);
    return added;
}

static bool is_new(TaintSearch *search, Trail *trail, const void *subject, uint32_t position, Taint taint) {
    Known *known = record_of(search, (Key){trail, subject, position, taint});
    if (known->trail) return false;
    known->trail = trail;
    return true;
}

static Trail *add_trail(TaintSearch *search) {
    Trail *trail = ARENA_NEW(search->arena, Trail);
    trail->index = search->trails.count;
    VECTOR_PUSH(search->arena, &search->trails, trail);
    return trail;
}

static void link_to(TaintStep step, Trail *trail) {
    VECTOR_PUSH(step.search->arena, &trail->links, (Link){step.trail, step.site});
}

typedef struct {
    TaintSearch *search;
    Tainted item;
} Tainting;

static void taint_version(void *context, const void *version) {
    Tainting *tainting = context;
    Tainted item = tainting->item;
    item.source = version;
    if (is_new(tainting->search, item.trail, version, 0, item.taint))
        VECTOR_PUSH(tainting->search->arena, &tainting->search->values, item);
}

void taint_local(TaintStep step, const FlowValue *local, Taint taint) {
    if (!flow_is_local(local) || (!taint.location && !type_can_hold(local->type))) return;
    Tainting tainting = {step.search, {.trail = step.trail, .value = local, .taint = taint}};
    uses_visit_versions(step.search->uses, step.site, local, taint_version, &tainting);
}

void taint_memory(TaintStep step, const void *source, const FlowValue *global) {
    Known *known = record_of(step.search, (Key){.subject = source});
    if (!known->trail) {
        known->trail = add_trail(step.search);
        known->trail->starts_in_memory = true;
        VECTOR_PUSH(step.search->arena, &step.search->values,
                    (Tainted){.trail = known->trail, .source = source, .value = global});
    }
    link_to(step, known->trail);
}

// It is passed on later, so that a long chain of calls does not take a deep stack.
static void give_output(TaintSearch *search, Trail *trail, const CallNode *node, Output output) {
    if (!is_new(search, trail, trail->starts_at_parameter ? NULL : node, output.position, output.taint)) return;
    VECTOR_PUSH(search->arena, &search->returns,
                arena_copy(search->arena, &(PendingOutput){trail, node, output}, sizeof(PendingOutput)));
}

static const CallNode *node_of(TaintStep step) {
    return summary_of_function(step.search->uses->summaries, step.site.function->function);
}

typedef struct {
    TaintStep step;
    const Type *type;
} ExposedSearch;

static void taint_exposed(void *context, Location location) {
    const ExposedSearch *exposed = context;
    const Summaries *summaries = exposed->step.search->uses->summaries;
    uint32_t field_count = summaries->flow->program->field_count;
    if (location < field_count) {
        const Field *field = summaries->fields[location];
        if (field->type->unqualified == exposed->type) taint_memory(exposed->step, field, NULL);
    } else {
        const FlowValue *global = summaries->flow->globals[location - field_count];
        if (global->type->unqualified == exposed->type) taint_memory(exposed->step, global, global);
    }
}

// What a script's function returns a reference to is an element, or else something whose address is taken.
static void store_through(TaintStep step, FlowPlace reference) {
    const Type *type = reference.base->type;
    taint_memory(step,
                 type->class->representation.holds_anything && type->kind != TYPE_HANDLE ? ANY_ELEMENT : type->class,
                 NULL);
    const IdSet *exposed = flow_place_is_element(reference) ? NULL : step.search->uses->summaries->exposed;
    idset_visit_common(exposed, exposed, taint_exposed, &(ExposedSearch){step, type->unqualified});
}

static void store_in_local(TaintStep step, const FlowValue *local, Taint taint) {
    taint_local(step, local, taint);
    const FlowFunction *function = step.site.function;
    if (local->is_reference && !function_owns(step.search->uses->summaries->flow, function, local))
        give_output(step.search, step.trail, node_of(step), (Output){local->index, taint});
}

void taint_place(TaintStep step, FlowPlace target, Taint taint) {
    if (!type_can_hold(flow_place_type(target))) return;
    Places places = places_of(uses_references(step.search->uses, step.site.function), target);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (place.field) {
            taint_memory(step, place.field, NULL);
        } else if (place.base->kind == FLOW_GLOBAL) {
            taint_memory(step, place.base, place.base);
        } else if (place.base->kind == FLOW_TEMPORARY && place.base->is_reference) {
            store_through(step, place);
        } else {
            store_in_local(step, place.base, taint);
        }
    }
}

static void receive_output(TaintStep step, Output output) {
    const FlowInstr *call = step.site.instr;
    if (output.position == RESULT_POSITION) {
        taint_local(step, call->result, output.taint);
    } else {
        taint_place(step, (FlowPlace){.base = call->operands[output.position].value}, output.taint);
    }
}

// A library function that runs a hook or a callback keeps the outputs to itself.
static void pass_along(TaintSearch *search, Link link, Output output) {
    Trail *caller = link.from;
    if (!link.site.instr) {
        give_output(search, caller, NULL, output);
    } else if (link.site.instr->callee->linkage == LINKAGE_SCRIPT) {
        receive_output((TaintStep){search, caller, link.site}, output);
    }
}

// What came in by a parameter goes back only to the calls that gave it. Anything else goes to every call of `node`.
static void pass_to_callers(TaintSearch *search, Trail *trail, const CallNode *node, Output output) {
    if (trail->starts_at_parameter) {
        VECTOR_PUSH(search->arena, &trail->outputs, output);
        for (uint32_t i = 0; i < trail->links.count; i++) pass_along(search, trail->links.items[i], output);
        return;
    }
    Sites calls = uses_of(search->uses, node);
    for (uint32_t i = 0; i < calls.count; i++) receive_output((TaintStep){search, trail, calls.items[i]}, output);
    CallNodes dispatchers = uses_dispatchers(search->uses, node);
    for (uint32_t i = 0; i < dispatchers.count; i++) give_output(search, trail, dispatchers.items[i], output);
}

static void start_at_parameter(TaintSearch *search, Trail *trail, const CallNode *node, uint32_t position,
                               Taint taint) {
    trail->starts_at_parameter = true;
    const FlowFunction *body = flow_body_of_node(search->uses->summaries->flow, node);
    if (node->kind == NODE_VIRTUAL) {
        for (uint32_t i = 0; i < node->edges.count; i++)
            taint_parameter((TaintStep){.search = search, .trail = trail}, node->edges.items[i].target, position,
                            taint);
    } else if (body && position < body->parameter_count) {
        taint_local((TaintStep){search, trail, {.function = body}}, body->locals.items[position], taint);
    }
}

void taint_parameter(TaintStep step, const CallNode *callee, uint32_t position, Taint taint) {
    Known *known = record_of(step.search, (Key){NULL, callee, position, taint});
    if (!known->trail) {
        known->trail = add_trail(step.search);
        start_at_parameter(step.search, known->trail, callee, position, taint);
    }
    Trail *entered = known->trail;
    link_to(step, entered);
    for (uint32_t i = 0; i < entered->outputs.count; i++)
        pass_along(step.search, (Link){step.trail, step.site}, entered->outputs.items[i]);
}

void taint_result(TaintStep step, Taint taint) {
    give_output(step.search, step.trail, node_of(step), (Output){RESULT_POSITION, taint});
}

static void add_source(void *context, Location location) {
    TaintSearch *search = context;
    const FlowProgram *flow = search->uses->summaries->flow;
    const FlowValue *global = flow->globals[location - flow->program->field_count];
    Taint taint = {.is_in_source = global->type->kind == TYPE_OBJECT};
    VECTOR_PUSH(search->arena, &search->values, (Tainted){search->trails.items[0], global, global, taint});
}

void trails_start(TaintSearch *search, const IdSet *sources) {
    add_trail(search);
    idset_visit_common(sources, sources, add_source, search);
}

bool trails_next(TaintSearch *search, Tainted *next) {
    while (search->returns.count > 0) {
        const PendingOutput *pending = VECTOR_POP(&search->returns);
        pass_to_callers(search, pending->trail, pending->node, pending->output);
    }
    if (search->values.count == 0) return false;
    *next = VECTOR_POP(&search->values);
    return true;
}
