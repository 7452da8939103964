// Follows the objects that some globals lead to through the whole program, and lists where they are read and written.
//
//     const Holder holder;
//     void bump(Counter@ c) { c.n++; }            // writes `Counter.n` in an object that `holder` leads to
//     void tick() { bump(holder.counter); }
//
// This is a taint analysis: the globals are the sources, and a handle that is loaded from a tainted object is tainted.
// What a call returns is tainted only for the callers that gave it something tainted. Memory is followed by name: once
// a tainted handle is stored in `Inventory.item`, so is whatever is loaded from that field of any inventory, and
// likewise for the elements of one type, except in a container that is a local variable. A handle that goes to a host
// or to C is not followed.
#pragma once

#include "flow/purity/trails.h"

// The sources are globals, as locations. The first trail is the one that starts at them.
Trails taint_follow(Arena *arena, Uses *uses, const IdSet *sources);
