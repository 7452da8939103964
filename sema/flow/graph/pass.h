// The analyses that `flow_analyze` runs on each function, once the program is summarized.
#pragma once

#include "haft/summary.h"

// What the function that makes a closure knows of one capture. The closure's body is analysed after that function.
typedef struct {
    bool is_non_null, may_be_null; // on some making of the closure; neither if none has been seen
    const Field *region_of;        // the capture that stands for all that are provably of one region; NULL until seen
} Capture;

typedef struct {
    FlowProgram *flow;
    const Program *program;
    const Summaries *summaries;
    Diagnostics *diagnostics;
    Arena *scratch;              // emptied after each function
    Capture *captures;           // by field id
    const bool *is_always_built; // by field id: only a constructor's `this` can lack the object in that field
} FlowPass;

// The value of `is_always_built`.
const bool *find_built_fields(const FlowPass *pass, Arena *arena);

// Marks the null checks that cannot fail and says why the others stay. Reports [null-access], and warns of a managed
// handle that is used where it is certainly released.
void check_handles(const FlowPass *pass, FlowFunction *function);
// Warns of a variable that is read before anything is assigned to it.
void check_initialization(const FlowPass *pass, FlowFunction *function);
// Reports [region-ended], [region-mismatch] and [region-escape].
void check_regions(const FlowPass *pass, FlowFunction *function);
// Reports [capability-conflict].
void check_capabilities(const FlowPass *pass, FlowFunction *function);

static inline bool is_capture_store(const FlowInstr *instr) {
    return instr->op == FLOW_STORE && instr->place.field && instr->place.field->owner->kind == CLASS_CLOSURE;
}

// The source text of a span for a message, cut short if it is long.
const char *quote_source(const FlowPass *pass, Span span);
