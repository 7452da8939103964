// Where objects are needed. The passes that remove counts ask this in three steps.
//
//     Node@ a = find();
//     Node@ b = first ? a : spare;
//     print(b.name);
//
// 1. A web is a set of owned locals that hand one count among them: `b`, the result of `?:`, and the two copies.
// 2. Its family adds what is borrowed from those: the address of `b.name`.
// 3. A live range is the code in which one of the family is still to be used (liveness.h).
//
// A query gives up beyond a fixed budget of steps, so that the passes stay linear.
#pragma once

#include "optimize/liveness.h"
#include "optimize/passes.h"
#include "optimize/uses.h"

// A set of small numbers that is emptied in constant time.
typedef struct {
    uint32_t *stamps;
    uint32_t current;
} Marks;

Marks marks_create(Arena *arena, uint32_t size);

static inline void marks_clear(Marks *marks) {
    marks->current++;
}

static inline bool marks_has(const Marks *marks, uint32_t member) {
    return marks->stamps[member] == marks->current;
}

// Returns whether the member is new.
static inline bool marks_add(Marks *marks, uint32_t member) {
    bool is_new = !marks_has(marks, member);
    marks->stamps[member] = marks->current;
    return is_new;
}

typedef struct {
    Optimizer *optimizer;
    Index index;
    Marks members; // by local index: those of `family`
    Values family;
    Marks walked;          // by site
    const LiveIn *live_in; // by local index; NULL until a live range crosses blocks
    int budget;
} Lifetimes;

Lifetimes lifetimes_create(Optimizer *optimizer, FlowFunction *function);

// The webs of a function: the sets of owned, counted locals that hand their values to one another.
typedef VECTOR(Values) Webs;
Webs find_webs(const Lifetimes *lifetimes);

// Starts a query with these locals as the family.
void family_begin(Lifetimes *lifetimes, const Values *locals);
void family_add(Lifetimes *lifetimes, FlowValue *local);
// Adds what is borrowed from the family, at any remove. Returns false if that cannot be told.
bool family_add_borrowers(Lifetimes *lifetimes);
// The local that an instruction makes a borrower of what it uses, or NULL.
FlowValue *borrower_of(const FlowInstr *instr);

// Returns false to end a walk. A call that is passed the local is visited with that use as `argument`. If the local is
// live after the call too, the call is visited again with NULL, as any other instruction is.
typedef bool SiteVisitor(void *context, uint32_t site, const FlowInstr *instr, const Use *argument);

// Visits each instruction after which, or during which, a local is live. Returns false if the visitor did, or if the
// budget ran out. No block may have been added since the lifetimes were created.
bool walk_live_range(Lifetimes *lifetimes, const FlowValue *local, SiteVisitor *visit, void *context);
