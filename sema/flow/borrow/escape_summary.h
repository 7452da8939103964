// What each function may do with its operands and with what they hold, inferred over the whole program.
#pragma once

#include "flow/borrow/origins.h"

typedef enum {
    FATE_KEPT,     // put where it may outlive the call
    FATE_RETURNED, // by a constructor: made a `borrow` field of the result
    FATE_STORED,   // put into another input, or into a holder
    // These concern only the function where they happen.
    FATE_HELD,        // put into any memory but a variable
    FATE_GIVEN,       // assigned to a variable or temporary
    FATE_HANDED_BACK, // passed to a function that returns it
} Fate;

// The fates that a function's retention speaks of.
#define FATE_COUNT FATE_HELD

// One step on the way by which a value meets its fate.
typedef struct Witness {
    const Function *function; // where the step is
    const FlowInstr *instr;
    Span span;
    const Function *callee;     // that the value goes to, or NULL if the instruction itself decides the fate
    const struct Witness *next; // within the callee, if that has a body
} Witness;

typedef struct {
    Fate fate;
    Depth depth;
    uint64_t operand; // its bit
    const Witness *witness;
} Evidence;

// Masks have a bit for each operand, as `summary_operand_bit` gives it.
typedef struct {
    uint64_t fates[FATE_COUNT][DEPTH_COUNT];
    uint64_t targets; // what the stored operands are stored into
    uint64_t held;
    VECTOR(Evidence) evidence;
    VECTOR(uint32_t) readers; // the nodes whose retention was computed from this one
} Retention;

typedef struct {
    Arena *arena;
    const Summaries *summaries;
    Retention *by_node;
    const CallNode *reader; // whose retention is being computed
    Map readings;
} Retentions;

Retentions *retentions_infer(Arena *arena, const Summaries *summaries);

const Retention *retention_of(Retentions *retentions, const CallNode *node);

// NULL for a function without a body.
const Witness *retention_witness(const Retention *retention, Fate fate, Depth depth, uint32_t position);

// The first way in which the operand itself may outlive a call, or FATE_COUNT if there is none.
Fate retention_escape(const Retention *retention, uint32_t position);

// Adds a note for each step from `witness` on.
void witness_explain(const Program *program, const Witness *witness, Diagnostic *diagnostic);

// What the step does, to follow "is": "stored in the global 'g'".
const char *witness_deed(const Program *program, const Witness *witness);
