// The rules of linear resources. Each checks one function, and marks the slots that it reports.
#pragma once

#include "flow/linear/move_paths.h"

// A call that consumes a variable cannot also borrow it: [use-after-consume]. Returns the set of the calls that it has
// reported, whose operands need no second error.
Map check_consuming_calls(Slots *slots);

// Reports [use-after-consume], and [resource-leak] for a field that a constructor leaves unset.
void check_consumption(Slots *slots, const Map *reported_calls);

// The states that each captured resource may be in, as BitSets by field. A closure's maker is checked before it.
typedef struct {
    Arena *arena;
    Map by_field;
} CapturedStates;

// Reports [wrong-state], and [borrow-consumed] for a `goto` through a borrow.
void check_typestate(Slots *slots, CapturedStates *captured);

// Reports [resource-leak]. It comes last, since it is silent on a variable that has another error.
void check_leaks(Slots *slots);
