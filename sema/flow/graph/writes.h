// The places that an instruction writes by itself: what it stores to or moves from, and what it hands to a callee to
// write, as in `text.resize(0)` or an `&out` argument. What a script's function writes in its own body is in its
// summary.
#pragma once

#include "haft/flow.h"

// The same place, named as directly as the graph allows: a reference is replaced by what it is the address of, and a
// reference that a library method gives into its inline receiver, such as a string's byte, by that receiver.
// A reference that may stand for several places is left as it is; references.h lists those.
FlowPlace flow_place_resolve(FlowPlace place);

// Whether the call may write the caller's own memory that holds this operand.
bool flow_call_writes_operand(const FlowInstr *call, uint32_t position);

// Visits the resolved places. A call gives each operand for which `flow_call_writes_operand` holds.
typedef void PlaceVisitor(void *context, FlowPlace place);
void flow_visit_written_places(const FlowInstr *instr, PlaceVisitor *visit, void *context);

// Whether a resolved place is an element of a slice or of a library container.
bool flow_place_is_element(FlowPlace place);
