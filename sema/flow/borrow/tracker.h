// Follows the origins of values through one function, and lists where each value ends up.
//
//     void f(Entity@ e) {
//         Entity@ copy = e;       // an event: `e` is given to `copy`
//         @last = copy;           // an event: `e` is kept
//     }
//
// Inference reads the list to learn what the function does with its inputs, and the checks read it to find the borrows
// that escape, so the two cannot disagree.
#pragma once

#include "flow/borrow/escape_summary.h"
#include "flow/borrow/reaching_definitions.h"

typedef struct {
    Sink sink;
    const IdSet *origins;
    const FlowValue *value; // the operand that has these origins, or holds what has them
    Witness witness;
    Root *target;        // of SINK_STORED: an input or a holder
    FlowValue *assignee; // of SINK_GIVEN
} Event;

typedef struct {
    Arena *arena;
    EscapeSummaries *escapes;
    const FlowProgram *flow;
    const FlowFunction *function;
    Roots roots;
    VECTOR(Event) events;

    References references;
    Definitions definitions;
    Growth growth;
    GrowingSet *values;     // by local: its origins, besides those of the stores that reach a use
    GrowingSet *owners;     // by local, for a reference: the origins of what it points into
    GrowingSet *stored;     // by definition: the origins of what it stores
    const IdSet **created;  // by local: the origin that an allocation gives it, if it is a holder or a part of `this`
    const BitSet *reaching; // the definitions that reach the current instruction
    bool is_listing;        // the origins are final, and events are being listed
} Tracker;

Tracker *track_function(Arena *arena, EscapeSummaries *escapes, const FlowFunction *function);

// The rest is shared by tracker.c and calls.c.

// The origins of a value. Lending a resource by its address adds the resource itself, as a lender.
const IdSet *tracker_value(Tracker *tracker, FlowValue *value);
const IdSet *tracker_address(Tracker *tracker, FlowValue *value);
// The local may have these origins too.
void tracker_add(Tracker *tracker, const FlowValue *local, const IdSet *origins);
void tracker_emit(Tracker *tracker, Sink sink, Event event);
// The value goes into an object that has the origins `owner`.
void tracker_store_into(Tracker *tracker, const IdSet *owner, Event event);
// The value may be assigned to a variable, or through a reference.
void tracker_assign(Tracker *tracker, FlowValue *assignee, Event event);

void track_call(Tracker *tracker, const FlowInstr *call);
// A closure's body and an object's destructor are treated as called where the closure or the object is made.
void track_capture(Tracker *tracker, const FlowInstr *store, const IdSet *origins);
void track_destructors(Tracker *tracker, const FlowInstr *allocate);

// The position of a closure's capture among the inputs of its `call`.
uint32_t capture_position(const Field *capture);
