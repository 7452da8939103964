// An index from each value, field and function to the instructions that use it, for following a value forward through
// the whole program.
#pragma once

#include "flow/borrow/reaching_definitions.h"
#include "haft/summary.h"

// An instruction and its function.
typedef struct {
    const FlowFunction *function;
    const FlowInstr *instr;
} Site;

typedef VECTOR(Site) Sites;
typedef VECTOR(const CallNode *) CallNodes;

typedef struct {
    Arena *arena;
    const Summaries *summaries;
    Map sites;       // from what is used to its Sites
    Map dispatchers; // from a node to the CallNodes of the virtual calls that lead straight to it
    Map functions;   // from a function to what is known of its locals, once that has been asked for
} Uses;

Uses *uses_index(Arena *arena, const Summaries *summaries);

// The instructions that get a value out of `source`, which is one of these:
//
//     a global's FlowValue   all that name it
//     a Field                its loads, from any object
//     a CallNode             its calls
//     a Class                those that give a handle or inline value of that class out of a container or slice,
//                            or compare it there
//     ANY_ELEMENT            the calls on a container that holds values of any type
//     a version of a local   all that may see it
Sites uses_of(const Uses *uses, const void *source);

#define ANY_ELEMENT NULL

// If the instruction is a call on a container that may compare its elements, and these can hold objects, their type.
const Type *compared_element(const FlowInstr *instr);

// A variable that is rebound has a version for each store to it, and one for what it holds at entry. Any other local
// has just one. Visits the version that `store` makes, or the first if that is NULL, or all if it is a call.
typedef void VersionVisitor(void *context, const void *version);
void uses_visit_versions(Uses *uses, Site store, const FlowValue *local, VersionVisitor *visit, void *context);

References *uses_references(Uses *uses, const FlowFunction *function);

CallNodes uses_dispatchers(const Uses *uses, const CallNode *node);
