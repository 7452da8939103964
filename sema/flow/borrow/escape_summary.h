// What each function may do with its operands and with what they hold, inferred over the whole program.
#pragma once

#include "flow/borrow/destructors.h"
#include "flow/borrow/origins.h"

typedef enum {
    SINK_KEPT,     // put where it may outlive the call
    SINK_RETURNED, // by a constructor: made a `borrow` field of the result
    SINK_STORED,   // put into another input, or into a holder
    // These concern only the function where they happen.
    SINK_HELD,        // put into any memory but a variable
    SINK_GIVEN,       // assigned to a variable or temporary
    SINK_HANDED_BACK, // passed to a function that returns it
} Sink;

// The sinks that a function's summary speaks of.
#define SINK_COUNT SINK_HELD

// One step on the way by which a value meets its sink.
typedef struct Witness {
    const Function *function; // where the step is
    const FlowInstr *instr;
    Span span;
    const Function *callee;     // that the value goes to, or NULL if the instruction itself decides the sink
    const struct Witness *next; // within the callee, if that has a body
} Witness;

typedef struct {
    Sink sink;
    Depth depth;
    uint64_t operand; // its bit
    const Witness *witness;
} Evidence;

// Masks have a bit for each operand, as `summary_operand_bit` gives it.
typedef struct {
    uint64_t sinks[SINK_COUNT][DEPTH_COUNT];
    uint64_t targets; // what the stored operands are stored into
    uint64_t held;
    VECTOR(Evidence) evidence;
    VECTOR(uint32_t) readers; // the nodes whose summary was computed from this one
} EscapeSummary;

typedef struct {
    Arena *arena;
    const Summaries *summaries;
    EscapeSummary *by_node;
    const CallNode *reader; // whose summary is being computed
    Map readings;
    Destructors destructors;
} EscapeSummaries;

EscapeSummaries *escape_summaries_infer(Arena *arena, const Summaries *summaries);

const EscapeSummary *escape_summary_of(EscapeSummaries *escapes, const CallNode *node);

// NULL for a function without a body.
const Witness *escape_witness(const EscapeSummary *summary, Sink sink, Depth depth, uint32_t position);

// The first way in which the operand itself may outlive a call, or SINK_COUNT if there is none.
Sink escape_sink(const EscapeSummary *summary, uint32_t position);

// Adds a note for each step from `witness` on.
void witness_explain(const Program *program, const Witness *witness, Diagnostic *diagnostic);

// What the step does, to follow "is": "stored in the global 'g'".
const char *witness_deed(const Program *program, const Witness *witness);
