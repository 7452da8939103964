// A function as the region rules see it: cells that point into regions, and a few operations on them.
//
//     region r;                   // REGION_START of the cell `r`
//     &Node n = alloc<Node>(r);   // REGION_FLOW from `r` to a temporary, and from there to `n`
//     n.next = other;             // REGION_STORE: `n` and `other` must be of one region
//     destroy(r);                 // REGION_END of `r`
//
// A cell is a local of a region type, a reference that is derived from one, a part of a tuple, or one of the regions
// that the caller provides. Cells that values flow between form a group. Each group numbers its own regions, and such a
// number, a slot, is used again once its region's scope has closed. So a cell needs few facts however many regions
// there are.
#pragma once

#include "flow/graph/pass.h"

typedef struct Cell Cell;
typedef VECTOR(Cell *) Cells;

typedef struct {
    Cells members;
    Cells regions;   // the given ones first, then the local ones in order of declaration
    Cells variables; // in order of declaration; only they can outlast a region
    Cell *innermost; // while slots are being given out: the latest variable whose scope is open
    uint32_t given_count, slot_count;
} Group;

typedef enum {
    CELL_VALUE,
    CELL_LOCAL_REGION,
    CELL_GIVEN_REGION, // of the signature or of captures; it has no value
} CellKind;

struct Cell {
    CellKind kind;
    const FlowValue *value;
    Span span;        // of a region: what declares it
    const Name *name; // likewise; may be NULL
    bool is_named;    // of a given region: `name` is its own, not that of something in it
    Cell *starts_in;  // of a parameter: a given region
    Cell *leader;     // toward the cell that stands for its group, while groups are being formed
    Group *group;
    uint32_t place_in_group;
    // Of a variable: the one declared before it whose scope is still open, and those declared while its own is.
    Cell *outer;
    uint32_t first_inner, inner_end; // in the group's `variables`
    uint32_t open_regions;           // among it and the outer ones
    uint32_t slot;                   // of a region: its number in the group
    // Fact `first_fact` + n is that it may point into the region in slot n; the next is that its region may have ended.
    uint32_t first_fact;
};

typedef enum {
    REGION_FLOW,   // `target` is in whatever region one of `cells` is in; with none it is null or empty
    REGION_START,  // `target` is a new region
    REGION_END,    // the local region `target` ends
    REGION_STORE,  // `cells` are a holder and what is stored in it: they must be of one region
    REGION_TIE,    // `cells` are arguments that the callee ties: likewise
    REGION_OUTPUT, // `cells` are a given region and what is returned into it: likewise
} RegionOpKind;

typedef struct RegionOp {
    RegionOpKind kind;
    Cell *target;
    Cells cells;
    VECTOR(Span) spans;  // one for each of `cells`
    bool closes_scope;   // of an end: only the variables declared before the region can be used afterwards
    uint64_t slots_seen; // of a flow, by the replay: bit n % 64 if it may carry slot n
    struct RegionOp *next;
} RegionOp;

typedef struct {
    const FlowPass *pass;
    const FlowFunction *function;
    Cell **by_local; // by index: NULL, or an array with a cell for each part
    Cells all;
    Map ops; // from an instruction to its first
    uint64_t fact_count;
} RegionModel;

// Has no cells if the function has nothing to do with regions.
RegionModel region_model_create(const FlowPass *pass, const FlowFunction *function);

// Forms the groups and numbers the facts.
void region_model_group(RegionModel *model);

static inline RegionOp *region_ops_of(const RegionModel *model, const FlowInstr *instr) {
    return map_get(&model->ops, instr);
}

// NULL for a value that has none.
static inline Cell *cell_of(const RegionModel *model, const FlowValue *value) {
    return flow_is_local(value) ? model->by_local[value->index] : NULL;
}

static inline uint32_t ended_fact(const Cell *cell) {
    return cell->first_fact + cell->group->slot_count;
}

static inline bool cell_is_variable(const Cell *cell) {
    return cell->value && cell->value->kind == FLOW_VARIABLE;
}
