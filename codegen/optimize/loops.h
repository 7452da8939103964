// Recognizes innermost loops that count, and says what stays the same in them.
//
//     for (int i = first; i < rows[y].length(); i += 2) ...
//
// Here `i` is a counter (an induction variable), and `rows[y].length()` is invariant if the body resizes no array and
// assigns neither `rows` nor `y`. The header is the block with the test; the latch is the one that jumps back to it.
#pragma once

#include "optimize/lifetime.h"

// A local that each round changes by a constant, once, in the loop's last block.
typedef struct {
    FlowValue *local; // NULL on a side of the test that does not change
    int64_t step;
    uint32_t site; // of the assignment
    FlowInstr *sum;
    bool is_tested_as_signed; // so the test sees a negative value as negative; `uint(i) >= n` does not
} Counter;

// The loop goes on while `sides[0] < sides[1]`, or `<=`. Each side is invariant or a counter that moves toward the
// other.
typedef struct {
    const Optimizer *optimizer;
    const Index *index;
    VECTOR(FlowBlock *) blocks; // in order: the header first, the only one that jumps back to it last
    Marks members;              // by block index
    Marks assigned;             // by local index
    FlowValue *sides[2];
    Counter counters[2];
    bool is_strict;
    bool keeps_strings; // changes none
} Loop;

Loop loop_create(const Optimizer *optimizer, const Index *index);
// Whether the block heads a small, innermost loop that counts, calls no script and resizes no array.
bool loop_recognize(Loop *loop, FlowBlock *header);

// Whether the value is the same in every round, and can be computed before the loop given some tests.
bool loop_is_invariant(const Loop *loop, const FlowValue *value);
// The counter that an operand at a site is, with the value that it had at the test; or NULL.
const Counter *loop_counter_at(const Loop *loop, const FlowValue *value, uint32_t site);
// Where the loop computes a value; only for a temporary with a definition.
uint32_t loop_site_of(const Loop *loop, const FlowValue *value);

// Of at least 32 bits: conversions among these keep every value from 0 to INT32_MAX.
bool is_wide_integer(const Type *type);
