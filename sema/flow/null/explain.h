// Why a null check stays: the remark on it and, where a rule is broken, the diagnostic.
#pragma once

#include "flow/graph/search.h"
#include "flow/null/facts.h"

typedef struct {
    const FlowBlock *block;
    FlowInstr *check;
    unsigned known;
} OpenCheck;

// Call this once the replay has seen the whole function.
void explain_open_check(const HandleFacts *facts, FlowSearch *search, OpenCheck open);
