// The places of one function that can be consumed, and the instructions that consume them.
#pragma once

#include "flow/graph/pass.h"
#include "haft/map.h"

typedef enum {
    SLOT_VARIABLE,  // an owned resource or `once` parameter
    SLOT_FIELD,     // of `this`, in a constructor or finalizer
    SLOT_DEDICATED, // a handle that is somewhere passed as `dedicated`
} SlotKind;

typedef VECTOR(const FlowInstr *) Instrs;

typedef struct {
    SlotKind kind;
    uint32_t index;
    FlowPlace place;
    Instrs sites;   // what consumes it
    bool has_error; // so that a leak of it is not reported as well
} Slot;

typedef struct {
    const FlowPass *pass;
    const FlowFunction *function;
    VECTOR(Slot *) all;
    Slot **by_local;
    Map by_field;
    const IdSet *fields;        // the slots of all fields
    const IdSet **within;       // by local: the slots that a hidden value refers into
    const FlowInstr **taken_by; // by local: the last instruction that has it as an operand
} Slots;

Slots slots_find(const FlowPass *pass, const FlowFunction *function);

// The slot that is exactly this place, or NULL.
Slot *slot_at(const Slots *slots, FlowPlace place);

// The slots that must not be consumed yet when the place is used.
const IdSet *slots_under(const Slots *slots, FlowPlace place);

// Adds a note that says what a site does to its slot.
void slot_explain_site(const Slots *slots, const FlowInstr *site, Diagnostic *diagnostic);
