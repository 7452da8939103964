// The state of lowering one function, and the appending of instructions to its current block.
//
// Lowering walks the typed tree once. Start with statement.c and expression.h; cleanup.h says how drops come about, and
// value.h when a value is copied.
#pragma once

#include "haft/flow.h"
#include "haft/map.h"
#include "haft/tree.h"

typedef struct Cleanup Cleanup;

// What lowering knows of a local beyond the graph.
typedef struct {
    bool is_owned;        // a temporary whose drop is on the cleanup stack, and which may be taken from there
    bool is_fragile;      // borrowed from memory that other code may change or free
    FlowValue *anchor;    // the variable that it is borrowed from, so that assigning to that ends it
    FlowValue *is_live;   // of a linear variable: the flag that guards its drop
    uint32_t changed;     // of such a flag: the builder's `linear_changes` when it was last set
    bool holds_keepers;   // the result of a FLOW_RECEIVE_KEEPERS
    bool may_hold_result; // a copy that was lent to a call, whose result may refer into it
} ValueState;

// Where `break` or `continue` goes, and the cleanups that stay.
typedef struct {
    FlowBlock *block;
    Cleanup *cleanups;
} JumpTarget;

enum { CACHED_CONSTANTS = 256 };

// The constants that were made last, by a hash of each. All functions share them.
typedef struct {
    FlowValue *recent[CACHED_CONSTANTS];
} ConstantCache;

typedef struct {
    FlowProgram *flow;
    FlowFunction *function;
    Arena *arena;   // the graph's
    Arena *scratch; // lasts for this function
    const Type *bool_type;
    ConstantCache *constants;

    FlowBlock *block;
    FlowBlock *dead; // takes all the code that follows a jump
    Cleanup *cleanups;
    JumpTarget break_target, continue_target;
    FlowValue *shared_result; // of the returns that share their cleanups
    uint32_t scope_end;
    uint32_t try_depth;
    uint32_t linear_changes;
    bool is_unsafe;
    bool is_under_reference;
    bool is_interruptible; // a host may stop the script, or raise from its own functions

    FlowValue **variables;     // by the variable's index; NULL until it is declared
    VECTOR(ValueState) states; // by the local's index
    Map leftovers;             // from a call's operand to the temporaries that it was taken from
    Map field_flags;           // from a linear field of `this`, in a constructor or finalizer, to its flag
    Map evaluated;             // from an operand of a returned reference to its value, if that was computed ahead
} Builder;

static inline FlowPlace place_of(FlowValue *value) {
    return (FlowPlace){.base = value};
}

static inline bool builder_is_dead(const Builder *builder) {
    return builder->block == builder->dead;
}

// The pointer is good until the next local is added.
static inline ValueState *state_of(const Builder *builder, const FlowValue *local) {
    return &builder->states.items[local->index];
}

FlowValue *builder_temporary(Builder *builder, const Type *type);
FlowValue *builder_variable(Builder *builder, const Variable *variable);
FlowValue *builder_constant(Builder *builder, const Type *type, Constant constant);
FlowValue *builder_zero(Builder *builder, const Type *type);
FlowValue *builder_bool(Builder *builder, bool truth);
FlowBlock *builder_block(Builder *builder, const char *name);

// Appends an instruction that is otherwise complete, with its exceptional edge if it may raise.
FlowInstr *builder_append(Builder *builder, FlowInstr *instr);
// Makes an instruction without operands, or with one, and does not append it.
FlowInstr *builder_nullary(Builder *builder, FlowOp op, Span span);
FlowInstr *builder_unary(Builder *builder, FlowOp op, FlowValue *operand, Span span);
// Gives an instruction a new temporary as its result.
FlowValue *builder_add_result(Builder *builder, FlowInstr *instr, const Type *type);

// FLOW_READ, FLOW_COPY, FLOW_MOVE or FLOW_ADDRESS.
FlowValue *builder_load(Builder *builder, FlowOp op, FlowPlace place, const Type *type, Span span);
// FLOW_STORE or FLOW_REPLACE.
FlowInstr *builder_store(Builder *builder, FlowOp op, FlowPlace place, FlowOperand value, Span span);
void builder_drop(Builder *builder, FlowPlace place, FlowValue *is_live, DropReason reason, Span span);
void builder_null_check(Builder *builder, FlowValue *pointer, NullReason reason, Span span);
void builder_set_flag(Builder *builder, FlowValue *flag, bool truth, Span span);
// A primitive as another primitive type.
FlowValue *builder_convert(Builder *builder, FlowValue *value, const Type *type, Span span);
// Inside a try block, adds the edge by which its catch may be reached from this point.
void builder_may_reach_catch(Builder *builder, Span span);

// These end the current block; the caller then chooses the next.
void builder_jump(Builder *builder, FlowBlock *target, Span span);
void builder_branch(Builder *builder, FlowValue *condition, FlowBlock *if_true, FlowBlock *if_false, Span span);
// Gives what follows a `return`, `break` or `throw` a block that nothing reaches.
void builder_begin_dead_code(Builder *builder);
