// The passes over the flow graph, and what they share. Each but `remove_impossible_raises` leaves the blocks in order.
#pragma once

#include "haft/summary.h"

typedef struct Cuts Cuts;

// What callers know of a function once it has been optimized.
typedef struct {
    bool is_finished;
    bool returns_new_object;
    uint32_t size, size_with_cleanup; // in instructions
} Profile;

typedef struct {
    FlowProgram *flow;
    const Summaries *summaries;
    Arena *arena;
    Arena *scratch; // emptied after each pass
    unsigned level;
    bool keeps_variables;   // for a debugger to show
    bool explains;          // for `--remarks`
    Profile *profiles;      // by function id
    Cuts *cuts;             // by call node
    bool *hands_over;       // by call node: it may leave keepers for its caller
    bool *is_instantiated;  // by class id
    bool *is_shared_member; // by field id: its object may get a handle that lasts
} Optimizer;

// Returns whether it changed the function.
typedef bool Pass(Optimizer *optimizer, FlowFunction *function);

// Gives each borrowed parameter that is assigned to a local of its own, so that a local is always or never owned.
Pass separate_parameters;
// Removes copies between locals, unused results and needless jumps.
Pass simplify;
// Removes the checks and exceptional edges that cannot be taken.
Pass remove_impossible_raises;
// Stops looking for keepers once the functions that it calls no longer hand any over.
Pass remove_needless_keepers;
// Leaves a wrapper no more work than its number has.
Pass remove_wrapper_drops;
// Turns the first assignment to a field of a new object into a plain store.
Pass initialize_new_fields;
// Indexes a string without unsharing it where the byte is only read.
Pass read_strings_in_place;
// Makes `foreach` over an array the counting loop that it is.
Pass spell_out_array_methods;
Pass devirtualize;
Pass inline_calls;
// Inlines a small function into itself, so that most calls of a recursion go.
Pass unroll_recursion;
// Moves the stack check past the tests that end a recursion.
Pass sink_stack_check;
// Takes the counts from locals whose objects something else keeps alive.
Pass borrow_copies;
// Turns a copy that is followed by the drop of its source into a transfer.
Pass transfer_copies;
// Turns a copy that is the last use of its source into a move.
Pass move_last_uses;
Pass allocate_on_stack;
// The first must have seen every function before the second runs.
Pass find_shared_members, allocate_members_on_stack;
// Gives loops over arrays and slices a second version without bounds checks.
Pass hoist_bounds_checks;
// Takes the polls out of innermost loops that end by themselves.
Pass remove_needless_polls;
// Says why each remaining count operation is needed.
Pass explain_counts;

// Set `hands_over` for a component of the call graph: to what is given, or to what its code says.
void keepers_assume(Optimizer *optimizer, CallComponent component, bool hands_over);
void keepers_summarize(Optimizer *optimizer, CallComponent component);

void find_instantiated_classes(Optimizer *optimizer);
Profile profile_function(Optimizer *optimizer, const FlowFunction *function);
