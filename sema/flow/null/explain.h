// Why a null check stays. Each gets a remark for `--remarks` and, where it breaks a rule, a diagnostic. Both come from
// a search backward from the check, for the store or call that ended what was known.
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
