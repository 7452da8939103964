// The facts of the region rules and their transfer function: which regions each cell may point into, and whether one
// that it pointed into may have ended. When a region ends, each variable that may point into it trades the first kind
// of fact for the second, which lasts until the variable is assigned.
#pragma once

#include "flow/region/model.h"
#include "haft/dataflow.h"

// Its context is `model`, which may be the first member of something larger.
Analysis region_points_to(RegionModel *model);

// The variable cell that the instruction uses in a position, or NULL. Position `operand_count` is its place.
Cell *used_variable(const RegionModel *model, const FlowInstr *instr, uint32_t position);

// The least slot from `start` on that the cell may point into, or BITSET_END.
uint32_t next_slot(const Cell *cell, uint32_t start, const BitSet *facts);

bool may_point_into(const Cell *cell, const Cell *region, const BitSet *facts);
