// What one instruction does: where it leads in the call graph, and what it does by itself.
#include "flow/graph/writes.h"
#include "flow/summary/internal.h"
#include "haft/traits.h"

static bool holds_no_objects(const Class *class) {
    const Representation *representation = &class->representation;
    return class->kind == CLASS_LIBRARY && class->template_arguments.count == 0 && !representation->holds_anything &&
           !representation->is_observable;
}

const CallNode *summary_of_drop(const Summaries *summaries, const Type *type) {
    if (type->kind == TYPE_REGION) return summaries->end_region;
    if (type->kind == TYPE_VALUE && (holds_no_objects(type->class) || !type_needs_drop(type))) return NULL;
    if (type->kind != TYPE_VALUE && !type_is_counted(type)) return NULL;
    const Class *class = type->class;
    return &summaries->drops[class->kind == CLASS_FUNCDEF && class->base ? class->base->id : class->id];
}

const CallNode *summary_target(const Summaries *summaries, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_CALL: return &(instr->is_virtual ? summaries->virtuals : summaries->functions)[instr->callee->id];
    case FLOW_DROP:
    case FLOW_REPLACE: return summary_of_drop(summaries, flow_place_type(instr->place));
    case FLOW_HAND_OVER: return summary_of_drop(summaries, instr->operands[0].value->type);
    case FLOW_RELEASE_KEEPERS: return instr->released;
    case FLOW_ALLOCATE: {
        const Type *type = instr->result->type;
        return type_is_counted(type) && class_can_be_in_cycle(type->class) ? summaries->collect : NULL;
    }
    case FLOW_INTRINSIC: return instr->intrinsic == INTRINSIC_DESTROY ? summaries->end_region : NULL;
    // What a FLOW_DROP_DEFERRED runs is counted at the drops that were put off, which no other code comes between.
    default: return NULL;
    }
}

typedef struct {
    const Summaries *summaries;
    LocationSink *sink;
    void *context;
    bool is_indirect;
} WriteWalk;

// Whether the value is memory that only its own function names. That includes the slot that a caller makes for an
// `&out`, for an `&in` that may be written, and for an inline value that it hands over.
static bool is_private(const Summaries *summaries, const FlowValue *base) {
    if (!base->is_reference) return base->kind != FLOW_GLOBAL;
    return base->kind == FLOW_VARIABLE && map_get(&summaries->private_slots, base->variable);
}

static void write_contents(const WriteWalk *walk, const Type *type) {
    const IdSet *contents = type->kind == TYPE_VALUE ? walk->summaries->contents[type->class->id] : NULL;
    if (contents) walk->sink(walk->context, 0, contents);
}

// A change to a field of an inline value is also a change to whatever holds that value.
static void write_location(WriteWalk *walk, FlowPlace place) {
    while (place.field) {
        walk->sink(walk->context, location_of_field(place.field), NULL);
        if (!type_is_inline(place.base->type)) return;
        place = flow_place_resolve((FlowPlace){.base = place.base});
    }
    if (place.base->kind == FLOW_GLOBAL) {
        walk->sink(walk->context, location_of_global(walk->summaries->flow->program, place.base->variable), NULL);
    } else if (!is_private(walk->summaries, place.base) && !flow_place_is_element(place)) {
        walk->is_indirect = true;
    }
}

static void write_place(void *context, FlowPlace place) {
    WriteWalk *walk = context;
    if (!place.field && is_private(walk->summaries, place.base)) return;
    write_contents(walk, flow_place_type(place));
    write_location(walk, place);
}

bool own_writes(const Summaries *summaries, const FlowInstr *instr, LocationSink *sink, void *context) {
    // A script's function shows its own writes.
    if (instr->op == FLOW_CALL && instr->callee->linkage == LINKAGE_SCRIPT) return false;
    WriteWalk walk = {summaries, sink, context, false};
    flow_visit_written_places(instr, write_place, &walk);
    return walk.is_indirect;
}

unsigned own_flags(const FlowInstr *instr) {
    bool may_fail =
        instr->op == FLOW_BINARY || instr->op == FLOW_CHECK_NULL || instr->op == FLOW_POLL || instr->is_interruptible;
    return may_fail && flow_may_raise(instr) ? SUMMARY_RAISES : 0;
}

const Variable *touched_global(const FlowValue *value) {
    if (!value || value->kind != FLOW_GLOBAL) return NULL;
    return value->type->is_const && !type_can_hold(value->type) ? NULL : value->variable;
}

static void ignore_location(void *context, Location location, const IdSet *set) {
    (void)context, (void)location, (void)set;
}

unsigned summary_flags(const Summaries *summaries, const FlowInstr *instr) {
    const CallNode *target = summary_target(summaries, instr);
    unsigned flags = own_flags(instr) | (target ? target->summary.flags : 0);
    if (instr->op == FLOW_CALL && instr->is_proven) flags &= ~(unsigned)SUMMARY_RAISES;
    if (instr->op == FLOW_DROP_DEFERRED) flags |= summaries->drop_any->summary.flags;
    if (instr->op == FLOW_CHECK_STACK || instr->op == FLOW_CATCH || instr->op == FLOW_RESUME) flags |= SUMMARY_RAISES;
    return own_writes(summaries, instr, ignore_location, NULL) ? flags | SUMMARY_WRITES_INDIRECTLY : flags;
}

typedef struct {
    const IdSet *wanted;
    IdVisitor *visit;
    void *context;
} LocationFilter;

static void filter_locations(void *context, Location location, const IdSet *set) {
    const LocationFilter *filter = context;
    if (set) {
        idset_visit_common(set, filter->wanted, filter->visit, filter->context);
    } else if (idset_has(filter->wanted, location)) {
        filter->visit(filter->context, location);
    }
}

// Gives the sink all that the instruction may write, unless that is anything at all, which it returns.
static bool all_writes(const Summaries *summaries, const FlowInstr *instr, LocationSink *sink, void *context) {
    const CallNode *target = instr->op == FLOW_DROP_DEFERRED ? summaries->drop_any : summary_target(summaries, instr);
    Summary summary = target ? target->summary : (Summary){0};
    if (summary.flags & SUMMARY_WRITES_ANYTHING) return true;
    bool is_indirect = own_writes(summaries, instr, sink, context) || (summary.flags & SUMMARY_WRITES_INDIRECTLY);
    if (summary.writes) sink(context, 0, summary.writes);
    if (is_indirect && summaries->exposed) sink(context, 0, summaries->exposed);
    return false;
}

void summary_visit_writes(const Summaries *summaries, const FlowInstr *instr, const IdSet *locations, IdVisitor *visit,
                          void *context) {
    if (all_writes(summaries, instr, filter_locations, &(LocationFilter){locations, visit, context}))
        idset_visit_common(locations, locations, visit, context);
}

typedef struct {
    Location wanted;
    bool is_found;
} LocationSearch;

static void find_location(void *context, Location location, const IdSet *set) {
    LocationSearch *search = context;
    search->is_found |= set ? idset_has(set, search->wanted) : location == search->wanted;
}

bool summary_writes(const Summaries *summaries, const FlowInstr *instr, Location location) {
    LocationSearch search = {.wanted = location};
    return all_writes(summaries, instr, find_location, &search) || search.is_found;
}
