// Liveness of the locals that point to something or own it: where may the value that one holds still be used?
//
//     Node@ node = list.first;
//     a();                        // `node` is live here
//     print(node.name);
//     b();                        // and here only if a program can tell when a Node ends, since then its drop counts
#pragma once

#include "optimize/uses.h"

// The blocks at whose start one local is live.
typedef struct {
    VECTOR(uint32_t) blocks; // their indexes
    bool is_too_long;        // to be worth listing: `blocks` is incomplete
} LiveIn;

// By local index; empty for a local without a live range.
const LiveIn *find_live_in(Arena *arena, const Index *index);

static inline bool has_live_range(const FlowValue *local) {
    return local->is_reference || type_is_counted(local->type) || type_is_inline(local->type);
}

// Whether a use makes the local live before it.
bool use_needs_value(const FlowValue *local, UseKind kind);

// Whether the instruction gives the local a new value, so that the old one is dead after it.
static inline bool instr_defines(const FlowInstr *instr, const FlowValue *local) {
    bool stores = instr->op == FLOW_STORE || instr->op == FLOW_REPLACE;
    return instr->result == local || (stores && place_local(instr->place) == local);
}
