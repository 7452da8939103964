// Which places a reference may stand for.
//
//     (left ? a : b.next) = n;
//
// stores through one reference, which each arm of the `?:` has set with a FLOW_ADDRESS. A rule that looked only at the
// store would miss that it may assign `a`. So each analysis that follows variables or fields asks here, and applies its
// rule to every place that it gets. If there are several, each only may be the one: an assignment then adds to what is
// known of the place instead of replacing it, which is called a weak update.
//
// An `&out` argument needs none of this. The callee writes a hidden variable, which an ordinary assignment copies back.
#pragma once

#include "flow/graph/writes.h"
#include "haft/map.h"

// Start with `References references = {.arena = arena, .function = function};` and reuse it while the graph is
// unchanged. It costs nothing in a function that has no such reference.
typedef struct {
    Arena *arena;
    const FlowFunction *function;
    bool has_arms;
    Map arms;   // from the result of a `?:` to the instructions that set it
    Map places; // from a reference with several places to those
} References;

// At least one place. Read them with `places_at`.
typedef struct {
    uint32_t count;
    FlowPlace only;
    const FlowPlace *several;
} Places;

static inline FlowPlace places_at(const Places *places, uint32_t index) {
    return places->several ? places->several[index] : places->only;
}

// Every place that `place` may be, each resolved as by `flow_place_resolve`. A reference that a call returns stays
// among them, for the memory that only the callee can name, beside each `&inout` argument that it may be.
Places places_of(References *references, FlowPlace place);

static inline Places places_of_value(References *references, const FlowValue *value) {
    return places_of(references, (FlowPlace){.base = (FlowValue *)value});
}

// As `flow_visit_written_places`, but with each place that a reference may stand for.
void visit_possibly_written(References *references, const FlowInstr *instr, PlaceVisitor *visit, void *context);

// Visits the outermost places that `place` may be or lie in without a pointer between: for `(c ? a : b).pos.x`, the
// variables `a` and `b` if they are inline values, and for `p.pos.x` with a handle `p`, the field `p.pos`.
void visit_enclosing_places(References *references, FlowPlace place, PlaceVisitor *visit, void *context);

// The instructions that give the result of a `?:` its value, one on each arm: a FLOW_ADDRESS for a place, else a store.
// Empty for any value but a temporary without a definition.
typedef VECTOR(const FlowInstr *) Arms;
Arms arms_of(References *references, const FlowValue *value);

static inline bool place_is_variable(FlowPlace place) {
    return !place.field && place.base->kind == FLOW_VARIABLE;
}
