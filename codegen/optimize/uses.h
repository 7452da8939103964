// An index of one function, for a pass to find its way: the instructions in a row, the edges into each block, and the
// uses of each local. A site is an instruction's number in that row.
//
// A pass may change instructions in place or remove them through the index. What it adds is not indexed.
#pragma once

#include "haft/flow.h"

typedef enum {
    USE_READ,    // as a borrowed operand, or a place that is read or copied
    USE_BASE,    // to reach a field
    USE_INPUT,   // its address is passed to a callee that only reads it
    USE_ADDRESS, // its address is taken, or passed otherwise
    USE_HAND_ON, // as an operand that is taken over
    USE_DEFINE,  // as a result, or by a store
    USE_REPLACE,
    USE_MOVE,
    USE_DROP,
} UseKind;

enum { USE_NO_OPERAND = UINT32_MAX };

typedef struct {
    UseKind kind;
    uint32_t site;
    uint32_t operand; // its position, or USE_NO_OPERAND for a place or result
} Use;

typedef struct {
    FlowInstr *instr; // NULL once removed
    FlowBlock *block;
} Site;

typedef VECTOR(Use) Uses;
typedef VECTOR(uint32_t) SiteIndexes;
typedef VECTOR(FlowValue *) Values;

typedef struct {
    const FlowProgram *flow;
    FlowFunction *function;
    VECTOR(Site) sites;
    uint32_t *first_site; // by block index, with one more for the end
    SiteIndexes *edges;   // by block index: the terminators and raising instructions that lead there
    Uses *uses;           // by local index
    uint32_t *kinds;      // by local index: a bit for each UseKind that occurs
    uint32_t local_count;
} Index;

Index index_function(Arena *arena, const FlowProgram *flow, FlowFunction *function);
void index_remove(Index *index, uint32_t site);

UseKind use_of_place(const FlowInstr *instr);
UseKind use_of_operand(const FlowProgram *flow, const FlowFunction *function, const FlowInstr *instr,
                       uint32_t position);

// The local that a place is, as a whole; NULL for a field, a global or what a reference stands for.
static inline FlowValue *place_local(FlowPlace place) {
    return flow_is_local(place.base) && !place.field && !place.base->is_reference ? place.base : NULL;
}

static inline bool is_indexed(const Index *index, const FlowValue *value) {
    return flow_is_local(value) && value->index < index->local_count;
}

static inline const Uses *uses_of(const Index *index, const FlowValue *local) {
    return &index->uses[local->index];
}

static inline FlowInstr *use_instr(const Index *index, Use use) {
    return index->sites.items[use.site].instr;
}

static inline bool has_use(const Index *index, const FlowValue *local, UseKind kind) {
    return (index->kinds[local->index] >> kind & 1) != 0;
}

static inline bool is_parameter(const FlowFunction *function, const FlowValue *local) {
    return local->index < function->parameter_count;
}

static inline bool calls_role(const FlowInstr *instr, Role role) {
    return instr && instr->op == FLOW_CALL && instr->callee->role == role;
}

// Whether the instruction's result is the caller's to drop, if its type needs that.
bool gives_owned_result(const FlowInstr *instr);
// Whether a local holds a count, or whatever else its type owns.
bool local_is_owned(const Index *index, const FlowValue *local);

// By block index: whether control gets there without an exception.
bool *find_normal_blocks(Arena *arena, const FlowFunction *function);
