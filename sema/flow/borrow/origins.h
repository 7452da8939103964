// Where the values of one function come from, as far as borrowing cares.
//
//     void visit(borrow Entity@ e) {
//         Entity@ same = e;               // origin: `e` itself, so it is a borrow
//         Entity@ other = e.partner;      // origin: the content of `e`, which is not borrowed
//         local array<Entity@> seen = {e};
//         Entity@ first = seen[0];        // origins: the content of `seen`, and `e` itself
//     }
//
// A root is something that a value can be traced to, here `e` and `seen`. An origin is a root and a depth in it. A
// value has a set of origins, kept as an IdSet. A closure, a tuple and a resource with `borrow` fields are not roots:
// each just has the origins of what it was made of.
#pragma once

#include "haft/dataflow.h"
#include "haft/map.h"
#include "haft/summary.h"

typedef enum {
    DEPTH_SELF,    // the root itself
    DEPTH_PART,    // an object or inline value that the root owns as a field, so nobody else has it
    DEPTH_CONTENT, // anything that is reached through a handle in the root
    DEPTH_REGION,  // something in the root, which is a region; it is no borrow until a closure captures it
} Depth;

// The number of depths that show in an escape summary.
#define DEPTH_COUNT DEPTH_REGION

typedef enum {
    ROOT_UNKNOWN, // any value that is none of the others
    ROOT_INPUT,   // a parameter, the receiver or a capture
    ROOT_HOLDER,  // what may hold borrows: a `local` variable or a task group
    ROOT_LENDER,  // a resource or region that the function owns, and lends by its address
    ROOT_MARK,    // only says that a value must not leave the function, as a closure that captures a token
} RootKind;

typedef struct {
    RootKind kind;
    uint32_t index;
    FlowPlace place; // what it is, or for a mark what caused it
    Span span;
    uint32_t position;                 // of an input: as a call's operand; a closure's captures follow its parameters
    bool is_borrowed;                  // of an input
    bool has_destructor, holds_mark;   // of a holder
    GrowingSet contents;               // of a holder: all that may be reached from it
    const IdSet *at[DEPTH_REGION + 1]; // the sets of just one origin, by depth
} Root;

typedef struct {
    Root *root;
    Depth depth;
} Origin;

typedef VECTOR(Origin) OriginList;

typedef struct {
    Arena *arena;
    const Growth *growth; // of the holders' contents
    VECTOR(Root *) all;   // the unknown one first
    Map by_key[ROOT_MARK + 1];
} Roots;

void roots_start(Roots *roots, const Growth *growth);

// Adds `root`, unless one of its kind has been added under `key`.
Root *roots_intern(Roots *roots, const void *key, Root root);

static inline const IdSet *origins_unknown(const Roots *roots) {
    return roots->all.items[0]->at[DEPTH_SELF];
}

const IdSet *origins_of_root(Roots *roots, Root *root, Depth depth);
OriginList origins_list(const Roots *roots, const IdSet *origins);

// The origins of what lies at `depth` in a value.
const IdSet *origins_descend(Roots *roots, const IdSet *origins, Depth depth);

// The origins of a value together with those of all that lies in it.
const IdSet *origins_reachable(Roots *roots, const IdSet *origins);

// A value with these origins is stored in the holder.
void holder_add_contents(Roots *roots, Root *holder, const IdSet *origins);

// Whether a value of this origin must not be kept.
bool origin_is_borrowed(Origin origin);

// Whether a function promises not to keep its operand at `position`.
bool input_is_borrowed(const Program *program, const Function *function, uint32_t position);
