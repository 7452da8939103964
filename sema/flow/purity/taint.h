// Follows the objects that some globals lead to through the whole program, and lists where they are read and written.
//
//     const Holder holder;
//     void bump(Counter@ c) { c.n++; }            // writes `Counter.n` in an object that `holder` leads to
//     void tick() { bump(holder.counter); }
//
// This is a taint analysis: the globals are the sources, and a handle that is loaded from a tainted object is tainted.
// What a call returns is tainted only for the callers that gave it something tainted. Memory is followed by name: once
// a tainted handle is stored in `Inventory.item`, so is whatever is loaded from that field of any inventory, and
// likewise for the elements of one type. A handle that goes to a host or to C is not followed.
#pragma once

#include "flow/purity/uses.h"

// A read or write of memory that the sources lead to.
typedef struct {
    Site site;
    const void *location; // a Field, or the Class of a container
    bool is_write;
    bool is_in_source; // in a global's own object or a member that it has by value, as opposed to behind a handle
    bool is_hosts;     // a field that the host may change at any time
} Access;

typedef struct Trail Trail;

// The instruction by which one trail leads into another. It has none where a virtual call leads to an override.
typedef struct {
    Trail *from;
    Site site;
} Link;

// All that is reached from one start without going into a call or through memory. A trail starts at the sources, at a
// parameter, or at a field, global or kind of element that something tainted is stored in.
struct Trail {
    uint32_t index;
    VECTOR(Access) accesses;
    VECTOR(Link) links; // those that lead into it
    bool starts_in_memory;
};

typedef VECTOR(Trail *) Trails;

// The sources are globals, as locations. The first trail is the one that starts at them.
Trails taint_follow(Arena *arena, Uses *uses, const IdSet *sources);
