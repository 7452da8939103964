// The verifier's two halves: verify_shape.c checks what can be seen at each instruction, and verify_ownership.c what
// depends on paths.
#pragma once

#include "flow/graph/print.h"

typedef struct {
    const FlowProgram *flow;
    const FlowFunction *function;
    Arena *arena;
    const char *fault; // the first one
} Verifier;

// Records "<value> <problem>, at <instruction> in <block>". `instr` and `value` may be NULL.
void verifier_fail(Verifier *verifier, const FlowBlock *block, const FlowInstr *instr, const FlowValue *value,
                   const char *problem);

void verify_shape(Verifier *verifier);
// Needs a graph of the right shape.
void verify_balance(Verifier *verifier);
