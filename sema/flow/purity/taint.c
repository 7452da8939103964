#include "flow/purity/taint.h"

#include "flow/graph/questions.h"

// How a value is tainted. With a `location` it refers to that part of a tainted object. Without one it is, or holds, a
// pointer to a tainted object.
typedef struct {
    const void *location;
    bool is_in_source;
} Taint;

// Stands for a call's result among the positions of its operands.
#define RESULT UINT32_MAX

// Something tainted that a function gives to its caller.
typedef struct {
    uint32_t position;
    Taint taint;
} Output;

// A trail, with what only the search needs.
typedef struct {
    Trail trail; // first
    bool starts_at_parameter;
    VECTOR(Output) outputs; // if so
} Branch;

// A tainted value, whose uses are those of `source`. Without a value, those are loads from a field or a container.
typedef struct {
    Branch *branch;
    const void *source;
    const FlowValue *value;
    Taint taint;
} Item;

typedef struct {
    Arena *arena;
    Uses *uses;
    Trails trails;
    Map known; // from the hash of a Key to a list of Known
    VECTOR(Item) queue;
} Search;

// One use of a tainted value.
typedef struct {
    Search *search;
    Branch *branch;
    Site site;
} Step;

// Names a branch by its start, with no `scope`, or else something that has been reached on the branch `scope`.
typedef struct {
    const void *scope, *subject;
    uint32_t position;
    Taint taint;
} Key;

typedef struct Known {
    Key key;
    Branch *branch;
    struct Known *next;
} Known;

static bool is_same_key(Key first, Key second) {
    return first.scope == second.scope && first.subject == second.subject && first.position == second.position &&
           first.taint.location == second.taint.location && first.taint.is_in_source == second.taint.is_in_source;
}

// Finds the record of a key, or adds one without a branch.
static Known *record_of(Search *search, Key key) {
    uint64_t hash = ((((uintptr_t)key.scope * 31) + (uintptr_t)key.subject) * 31) + (uintptr_t)key.taint.location;
    Known *first = map_get(&search->known, hash);
    for (Known *known = first; known; known = known->next)
        if (is_same_key(known->key, key)) return known;
    Known *added = arena_copy(search->arena, &(Known){key, NULL, first}, sizeof(Known));
    map_put(search->arena, &search->known, hash, added);
    return added;
}

static bool is_new(Search *search, Branch *branch, const void *subject, uint32_t position, Taint taint) {
    Known *known = record_of(search, (Key){branch, subject, position, taint});
    if (known->branch) return false;
    known->branch = branch;
    return true;
}

static Branch *add_branch(Search *search) {
    Branch *branch = ARENA_NEW(search->arena, Branch);
    branch->trail.index = search->trails.count;
    VECTOR_PUSH(search->arena, &search->trails, &branch->trail);
    return branch;
}

static void link_to(Step step, Branch *branch) {
    VECTOR_PUSH(step.search->arena, &branch->trail.links, (Link){&step.branch->trail, step.site});
}

typedef struct {
    Search *search;
    Item item;
} Tainting;

static void taint_version(void *context, const void *version) {
    Tainting *tainting = context;
    Item item = tainting->item;
    item.source = version;
    if (is_new(tainting->search, item.branch, version, 0, item.taint))
        VECTOR_PUSH(tainting->search->arena, &tainting->search->queue, item);
}

static void taint_local(Step step, const FlowValue *local, Taint taint) {
    if (!flow_is_local(local) || (!taint.location && !type_can_hold(local->type))) return;
    Tainting tainting = {step.search, {.branch = step.branch, .value = local, .taint = taint}};
    uses_visit_versions(step.search->uses, step.site, local, taint_version, &tainting);
}

// `source` is a field, a global or a kind of element, as `uses_of` has them.
static void taint_memory(Step step, const void *source, const FlowValue *global) {
    Known *known = record_of(step.search, (Key){.subject = source});
    if (!known->branch) {
        known->branch = add_branch(step.search);
        known->branch->trail.starts_in_memory = true;
        VECTOR_PUSH(step.search->arena, &step.search->queue,
                    (Item){.branch = known->branch, .source = source, .value = global});
    }
    link_to(step, known->branch);
}

static void give_output(Search *search, Branch *branch, const CallNode *node, Output output);

static const CallNode *node_of(Step step) {
    return summary_of_function(step.search->uses->summaries, step.site.function->function);
}

typedef struct {
    Step step;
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
static void store_through(Step step, FlowPlace reference) {
    const Type *type = reference.base->type;
    taint_memory(step,
                 type->class->representation.holds_anything && type->kind != TYPE_HANDLE ? ANY_ELEMENT : type->class,
                 NULL);
    const IdSet *exposed = flow_place_is_element(reference) ? NULL : step.search->uses->summaries->exposed;
    idset_visit_common(exposed, exposed, taint_exposed, &(ExposedSearch){step, type->unqualified});
}

static void store_in_local(Step step, const FlowValue *local, Taint taint) {
    taint_local(step, local, taint);
    const FlowFunction *function = step.site.function;
    if (local->is_reference && !function_owns(step.search->uses->summaries->flow, function, local))
        give_output(step.search, step.branch, node_of(step), (Output){local->index, taint});
}

static void store(Step step, FlowPlace target, Taint taint) {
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

static void receive_output(Step step, Output output) {
    const FlowInstr *call = step.site.instr;
    if (output.position == RESULT) {
        taint_local(step, call->result, output.taint);
    } else {
        store(step, (FlowPlace){.base = call->operands[output.position].value}, output.taint);
    }
}

// A library function that runs a hook or a callback keeps the outputs to itself.
static void pass_along(Search *search, Link link, Output output) {
    Branch *caller = (Branch *)link.from;
    if (!link.site.instr) {
        give_output(search, caller, NULL, output);
    } else if (link.site.instr->callee->linkage == LINKAGE_SCRIPT) {
        receive_output((Step){search, caller, link.site}, output);
    }
}

// What came in by a parameter goes back only to the calls that gave it. Anything else goes to every call of `node`.
static void give_output(Search *search, Branch *branch, const CallNode *node, Output output) {
    if (!is_new(search, branch, branch->starts_at_parameter ? NULL : node, output.position, output.taint)) return;
    if (branch->starts_at_parameter) {
        VECTOR_PUSH(search->arena, &branch->outputs, output);
        for (uint32_t i = 0; i < branch->trail.links.count; i++)
            pass_along(search, branch->trail.links.items[i], output);
        return;
    }
    Sites calls = uses_of(search->uses, node);
    for (uint32_t i = 0; i < calls.count; i++) receive_output((Step){search, branch, calls.items[i]}, output);
    CallNodes dispatchers = uses_dispatchers(search->uses, node);
    for (uint32_t i = 0; i < dispatchers.count; i++) give_output(search, branch, dispatchers.items[i], output);
}

static void enter(Step step, const CallNode *node, uint32_t position, Taint taint);

static void start_at_parameter(Search *search, Branch *branch, const CallNode *node, uint32_t position, Taint taint) {
    branch->starts_at_parameter = true;
    const FlowFunction *body = search->uses->summaries->flow->functions[node->function->id];
    if (node->kind == NODE_VIRTUAL) {
        for (uint32_t i = 0; i < node->edges.count; i++)
            enter((Step){.search = search, .branch = branch}, node->edges.items[i].target, position, taint);
    } else if (body && position < body->parameter_count) {
        taint_local((Step){search, branch, {.function = body}}, body->locals.items[position], taint);
    }
}

static void enter(Step step, const CallNode *node, uint32_t position, Taint taint) {
    Known *known = record_of(step.search, (Key){NULL, node, position, taint});
    if (!known->branch) {
        known->branch = add_branch(step.search);
        start_at_parameter(step.search, known->branch, node, position, taint);
    }
    Branch *callee = known->branch;
    link_to(step, callee);
    for (uint32_t i = 0; i < callee->outputs.count; i++)
        pass_along(step.search, (Link){&step.branch->trail, step.site}, callee->outputs.items[i]);
}

static void access_memory(Step step, Taint part, bool is_write) {
    const Field *field = step.site.instr->place.field;
    bool is_hosts =
        field && !field->type->is_const && idset_has(step.search->uses->summaries->hosts, location_of_field(field));
    Access access = {step.site, part.location, is_write, part.is_in_source, is_hosts};
    VECTOR_PUSH(step.search->arena, &step.branch->trail.accesses, access);
}

// The instruction's place is the tainted value, or a field of it. An inline value that merely holds a tainted handle is
// the function's own memory.
static void use_as_place(Step step, Taint taint) {
    const FlowInstr *instr = step.site.instr;
    FlowPlace place = instr->place;
    if (place.field && !type_is_inline(place.base->type)) taint.location = place.field;
    if (taint.location && !instr_takes_address(instr)) {
        access_memory(step, taint, !instr->result || instr->op == FLOW_MOVE);
        taint = (Taint){.is_in_source = taint.is_in_source && flow_place_type(place)->kind == TYPE_OBJECT};
    }
    taint_local(step, instr->result, taint);
}

static void enter_hook(Step step, const Function *hook, uint32_t position, Taint taint) {
    if (hook) enter(step, summary_of_function(step.search->uses->summaries, hook), position, taint);
}

// A container takes a handle or inline value as it is. Of an object it makes a copy, which shares what that holds.
static void copy_into_container(Step step, const Type *type, const void *kind, Taint taint) {
    if (!type_can_hold(type)) return;
    const Class *class = type->class;
    if (type->kind != TYPE_OBJECT || class->representation.holds_anything) {
        taint_memory(step, type->kind == TYPE_OBJECT ? ANY_ELEMENT : kind, NULL);
        return;
    }
    enter_hook(step, class->kind == CLASS_LIBRARY ? NULL : class->hooks.assign, 1, taint);
    enter_hook(step, class->kind == CLASS_LIBRARY ? NULL : class->hooks.clone, 0, taint);
    for (uint32_t i = 0; i < class->template_arguments.count; i++) {
        const Type *element = class->template_arguments.items[i];
        copy_into_container(step, element, element->class, taint);
    }
}

static void give_to_library(Step step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Type *declared = flow_parameter_at(call->callee, position)->type;
    const Type *type = declared->kind == TYPE_VARIANT ? call->operands[position].value->type : declared;
    if (!call->callee->owner || call->callee->is_const || !type_can_hold(type)) return;
    if (type_is_inline(call->callee->owner->type) &&
        (type->kind != TYPE_OBJECT || !(call->callee->effects & EFFECT_HOOKS))) {
        store(step, (FlowPlace){.base = call->operands[0].value}, (Taint){0});
    } else {
        copy_into_container(step, type, call->callee->owner->representation.holds_anything ? ANY_ELEMENT : type->class,
                            taint);
    }
}

// A method gives what its receiver holds through its result and its `&out` arguments. `receiver` has a location if
// the receiver's own memory is tainted.
static void take_from_library(Step step, Taint receiver) {
    const FlowInstr *call = step.site.instr;
    const FlowValue *result = call->result;
    bool is_fresh = call->op == FLOW_CALL && (call->callee->effects & EFFECT_TYPED);
    if (result && result->type->kind == TYPE_OBJECT) {
        if (receiver.location && !is_fresh) taint_local(step, result, (Taint){.is_in_source = receiver.is_in_source});
    } else if (result && !is_fresh) {
        taint_local(step, result, result->is_reference ? receiver : (Taint){0});
    }
    for (uint32_t i = 1; call->op == FLOW_CALL && i < call->operand_count; i++) {
        if (flow_parameter_at(call->callee, i)->passing != PASS_OUT) continue;
        const FlowValue *output = call->operands[i].value;
        if (output->type->kind == TYPE_OBJECT) {
            copy_into_container(step, output->type, ANY_ELEMENT, (Taint){0});
        } else {
            taint_local(step, output, (Taint){0});
        }
    }
}

// A container may compare its elements, by their own methods or by a function that it is given.
static void run_callbacks(Step step, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Type *element = compared_element(call);
    if (!element) return;
    taint = (Taint){.is_in_source = taint.is_in_source && element->kind == TYPE_OBJECT};
    for (uint32_t side = 0; side < 2; side++) {
        enter_hook(step, element->class->hooks.equals, side, taint);
        enter_hook(step, element->class->hooks.compare, side, taint);
        for (uint32_t i = 0; (call->callee->effects & EFFECT_CALLS) && i < call->callee->parameters.count; i++) {
            const Class *class = call->callee->parameters.items[i].type->class;
            if (class && class->call)
                enter(step, &step.search->uses->summaries->virtuals[class->call->id], side + 1, taint);
        }
    }
}

static bool changes_object(const Function *callee, uint32_t position) {
    return position == 0 && callee->kind == FUNCTION_METHOD && !callee->is_const &&
           !(callee->effects & EFFECT_ACCESSOR);
}

static void pass_to_library(Step step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    if (parameter && parameter->passing == PASS_OUT) return;
    const FlowValue *value = call->operands[position].value;
    Taint part = taint;
    bool is_container = type_is_counted(value->type) && type_is_of_kind(value->type, CLASS_LIBRARY);
    if (!part.location && is_container && (!parameter || parameter->type->kind != TYPE_HANDLE))
        part.location = value->type->class;
    if (part.location)
        access_memory(step, part, changes_object(call->callee, position) || flow_call_writes_operand(call, position));
    run_callbacks(step, taint);
    if (parameter) {
        give_to_library(step, position, (Taint){.is_in_source = taint.is_in_source});
    } else {
        take_from_library(step, part);
    }
}

static void pass_to_callee(Step step, uint32_t position, Taint taint) {
    const FlowInstr *call = step.site.instr;
    if (call->callee->linkage == LINKAGE_SCRIPT) {
        enter(step, summary_target(step.search->uses->summaries, call), position, taint);
    } else if (call->callee->linkage == LINKAGE_LIBRARY) {
        pass_to_library(step, position, taint);
    } else if (taint.location) {
        access_memory(step, taint, flow_call_writes_operand(call, position));
    }
}

static void use_as_operand(Step step, uint32_t position, Taint taint) {
    const FlowInstr *instr = step.site.instr;
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE: store(step, instr->place, taint.location ? (Taint){0} : taint); break;
    case FLOW_CAST: taint_local(step, instr->result, taint); break;
    case FLOW_RETURN: give_output(step.search, step.branch, node_of(step), (Output){RESULT, taint}); break;
    case FLOW_CALL: pass_to_callee(step, position, taint); break;
    default: break;
    }
}

static void follow_use(Step step, Item item) {
    const FlowInstr *instr = step.site.instr;
    if (!item.value) {
        if (instr->place.field) {
            taint_local(step, instr->result, (Taint){0});
        } else {
            run_callbacks(step, (Taint){0});
            take_from_library(step, (Taint){0});
        }
        return;
    }
    if (instr->place.base == item.value) use_as_place(step, item.taint);
    for (uint32_t position = 0; position < instr->operand_count; position++)
        if (instr->operands[position].value == item.value) use_as_operand(step, position, item.taint);
}

static void add_source(void *context, Location location) {
    Search *search = context;
    const FlowProgram *flow = search->uses->summaries->flow;
    const FlowValue *global = flow->globals[location - flow->program->field_count];
    Taint taint = {.is_in_source = global->type->kind == TYPE_OBJECT};
    VECTOR_PUSH(search->arena, &search->queue, (Item){(Branch *)search->trails.items[0], global, global, taint});
}

Trails taint_follow(Arena *arena, Uses *uses, const IdSet *sources) {
    Search search = {.arena = arena, .uses = uses};
    add_branch(&search);
    idset_visit_common(sources, sources, add_source, &search);
    for (uint32_t next = 0; next < search.queue.count; next++) {
        Item item = search.queue.items[next];
        Sites sites = uses_of(uses, item.source);
        for (uint32_t i = 0; i < sites.count; i++) follow_use((Step){&search, item.branch, sites.items[i]}, item);
    }
    return search.trails;
}
