// The facts of null flow and their transfer function. One analysis serves counted, region and managed handles alike.
//
// Each instruction that matters is first reduced to a step, which names the paths that it tests or assigns. The solver
// then works on those.
#pragma once

#include "flow/null/paths.h"
#include "haft/dataflow.h"

// What was known of any further arms of a `?:` is simply forgotten when it is assigned.
enum { MOST_ASSIGNED_ARMS = 16 };

// What one instruction means to the analysis, beyond the paths that it may change.
typedef struct {
    Source *operands;    // of those that are pointers; for a branch, those of the comparison that it tests
    Path *target;        // what a store or a move writes
    PathList may_assign; // instead of a target: the variables among the arms of a `?:` that is stored to
    // A temporary that the instruction defines, if that is a path of its own.
    Path *snapshot;
    Source snapshot_source;
    bool gives_non_null; // set by the replay, of a store
} Step;

typedef struct {
    Paths paths;
    Map steps;            // by instruction
    bool heeds_defaults;  // some parameter defaults to null
    BitSet outside_nulls; // made on demand: the facts that a field or global is null
} HandleFacts;

// Finds the paths and the steps of a function.
HandleFacts handle_facts_create(const FlowPass *pass, const FlowFunction *function);

// Its context is `facts`, which may be the first member of something larger.
Analysis handle_facts_analysis(HandleFacts *facts);

static inline Step *step_of(const HandleFacts *facts, const FlowInstr *instr) {
    return map_get(&facts->steps, instr);
}

// A set of Knowledge.
unsigned knowledge_of(Source source, const BitSet *state);

// The parameter that the path is, if it defaults to null.
const Parameter *parameter_defaulting_to_null(const HandleFacts *facts, const Path *path);
