// What a function may do with a handle that it is given, besides using it during the call.
//
//     Entity@ last;
//     void remember(Entity@ e) { @last = e; }                 // `e` is kept
//     Entity@ partnerOf(Entity@ e) { return e.partner; }      // what `e` holds is returned
//     void add(array<Entity@>@ all, Entity@ e) { all.insertLast(e); }     // `e` is stored in `all`
//
// A caller may pass a `borrow` only for a parameter that does not escape, or that is stored only in something which may
// hold that borrow. The optimizer reads the same summaries to find the objects that can live in a frame.
#pragma once

#include "flow/borrow/destructors.h"
#include "flow/borrow/origins.h"

// Where a value ends up.
typedef enum {
    // These show in a function's summary.
    SINK_KEPT,     // where it may outlive the call, such as a global or an object that anyone may have
    SINK_RETURNED, // in the result; for a constructor, in a `borrow` field of the new value
    SINK_STORED,   // in an object that is known: another input, or a holder
    // These concern only the function where they happen.
    SINK_HELD,        // in any memory but a variable, whoever owns that
    SINK_GIVEN,       // in a variable or temporary
    SINK_HANDED_BACK, // in a call that may return it
} Sink;

// The number of sinks that show in a summary.
#define SINK_COUNT SINK_HELD

// One step on a value's way to its sink. The chain of them becomes the notes of an error.
typedef struct Witness {
    const Function *function; // where the step is
    const FlowInstr *instr;
    Span span;
    const Function *callee;     // that the value is passed to, or NULL if the instruction itself stores or returns it
    const struct Witness *next; // within the callee, if that has a body
} Witness;

// Why one bit of a summary is set.
typedef struct {
    Sink sink;
    Depth depth;
    uint64_t operand; // the bit
    const Witness *witness;
} Evidence;

// Each mask has a bit for each of a call's operands, as `summary_operand_bit` gives it.
typedef struct {
    uint64_t sinks[SINK_COUNT][DEPTH_COUNT]; // the operand, or what lies at that depth in it, may end up there
    uint64_t targets;                        // the operands that others may be stored in
    uint64_t held;                           // the operands that may be put in any memory, if only for a while
    VECTOR(Evidence) evidence;
    VECTOR(uint32_t) readers; // the nodes whose summaries were computed from this one
} EscapeSummary;

typedef struct {
    Arena *arena;
    const Summaries *summaries;
    EscapeSummary *by_node;
    const CallNode *reader; // whose summary is being computed, if any
    Map readings;           // the pairs of a node and a reader that have been noted
    Destructors destructors;
} EscapeSummaries;

// During inference this also notes that the function being tracked depends on the node.
const EscapeSummary *escape_summary_of(EscapeSummaries *escapes, const CallNode *node);

// How the operand comes to that sink. NULL for a function without a body.
const Witness *escape_witness(const EscapeSummary *summary, Sink sink, Depth depth, uint32_t position);

// The first way in which the operand itself may outlive a call, or SINK_COUNT if there is none.
Sink escape_sink(const EscapeSummary *summary, uint32_t position);

// Adds a note for each step from `witness` on.
void witness_explain(const Program *program, const Witness *witness, Diagnostic *diagnostic);

// What the step does, to follow "is": "stored in the global 'g'".
const char *witness_deed(const Program *program, const Witness *witness);
