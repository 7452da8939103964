// The bookkeeping of the taint analysis: what has been reached, by which way, and what is yet to be followed. taint.c
// says what each instruction does with a tainted value, in terms of the steps that are declared here.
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

// How a value is tainted. With a `location` it refers to that part of a tainted object. Without one it is, or holds, a
// pointer to a tainted object.
typedef struct {
    const void *location;
    bool is_in_source;     // as in Access
    bool is_only_elements; // it is a container that a function made, and only what that holds is tainted
} Taint;

// Stands for a call's result among the positions of its operands.
#define RESULT_POSITION UINT32_MAX

// Something tainted that a function gives to its caller.
typedef struct {
    uint32_t position;
    Taint taint;
} Output;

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
    bool starts_in_memory, starts_at_parameter;
    VECTOR(Output) outputs; // of one that starts at a parameter
};

typedef VECTOR(Trail *) Trails;

// A tainted value, whose uses are those of `source`. Without a value, those are loads from a field or a container.
typedef struct {
    Trail *trail;
    const void *source;
    const FlowValue *value;
    Taint taint;
} Tainted;

// Start with `TaintSearch search = {.arena = arena, .uses = uses};`.
typedef struct {
    Arena *arena;
    Uses *uses;
    Trails trails;
    Map known;                              // what has been reached, so that nothing is followed twice
    VECTOR(Tainted) values;                 // yet to be followed
    VECTOR(struct PendingOutput *) returns; // yet to be passed to the callers
} TaintSearch;

// One use of a tainted value.
typedef struct {
    TaintSearch *search;
    Trail *trail;
    Site site;
} TaintStep;

// Starts the first trail at these globals, which are given as locations.
void trails_start(TaintSearch *search, const IdSet *sources);

// Takes the next value to follow, or returns false if there is none.
bool trails_next(TaintSearch *search, Tainted *next);

// Does nothing for NULL, or for a local that can neither hold an object nor refer into one.
void taint_local(TaintStep step, const FlowValue *local, Taint taint);
// `source` is a field, a global or a kind of element, as `uses_of` has them. `global` is NULL unless it is a global.
void taint_memory(TaintStep step, const void *source, const FlowValue *global);
// Stores a tainted value in each place that `target` may be.
void taint_place(TaintStep step, FlowPlace target, Taint taint);
void taint_parameter(TaintStep step, const CallNode *callee, uint32_t position, Taint taint);
// Of the function that the step is in.
void taint_result(TaintStep step, Taint taint);
