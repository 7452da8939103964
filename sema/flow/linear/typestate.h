// Typestate: a method that is marked `in` a state may be called only on a value that is certainly in it.
//
//     Page page;                          // starts in NeedsHead
//     if (titled) page.head("title");     // goto NeedsBody
//     page.body("text");                  // refused: `page` may still be in NeedsHead
//
// A local whose class has states has one fact for each: it may be in that state. A tuple has the facts of its parts,
// one after another. A field may be in any state, but a closure's capture only in those that its maker saw.
#pragma once

#include "flow/linear/move_paths.h"

// The states that each captured resource may be in, as BitSets by field. Checking a closure's maker fills it in.
typedef struct {
    Arena *arena;
    Map by_field;
} CapturedStates;

// Reports [wrong-state], and [borrow-consumed] for a `goto` through a borrow.
void check_typestate(MovePaths *paths, CapturedStates *captured);
