// `const` is shallow: the object behind a const global's handle can still change.
//
//     class Holder { Counter@ counter = Counter(); int step = 2; }
//     const Holder holder;
//     int next() pure { return ++holder.counter.n; }      // refused: it changes what `holder` leads to
//     int peek() pure { return holder.counter.n; }        // refused: `next` changes what it reads
//     int step() pure { return holder.step; }             // accepted: nothing changes this
//
// So a use of a const global is impure if it leads to a write, or to a read of a field or container that some code
// writes in that global's objects. That code may get there by another global, if the two were given objects in common
// while they were initialized. taint.h finds the reads and writes.
#pragma once

#include "flow/graph/pass.h"

// An instruction's reason for being impure.
typedef struct MutableUse {
    const Variable *global;
    Span write;                    // what changes the state; none if that is the host
    const struct MutableUse *next; // for another global
} MutableUse;

// Whether the global's own type lets pure code name it: it is const, and so is the object if it is a handle to one.
static inline bool global_counts_as_constant(const Variable *global) {
    const Type *type = global->type;
    return type->is_const && (type->kind != TYPE_HANDLE || type->target->is_const || type->class->call);
}

typedef struct ConstGlobals ConstGlobals;

ConstGlobals *const_globals_create(Arena *arena, const Summaries *summaries);

// The const globals through which an instruction of the function reaches state that changes; NULL if there are none.
// What comes in through a parameter counts for the caller that passes it.
const MutableUse *const_globals_mutable_uses(ConstGlobals *globals, const FlowFunction *function,
                                             const FlowInstr *instr);

// Whether any instruction reaches state that changes through this one.
bool const_global_is_mutable(ConstGlobals *globals, const Variable *global);
