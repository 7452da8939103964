// A second opinion on cells that may each be in several regions: whether they are still, on every path, in the same.
//
// After `n = flag ? a : b;` nobody knows the region of `n`, yet `n.next = n.next.next` is sound. This analysis has a
// fact for each pair of cells, so it runs only where liveness alone would refuse, and only on groups of modest size.
#pragma once

#include "flow/region/model.h"

// Returns a map that has, as keys, those of the group's checks whose cells are provably of one region.
Map find_sound_checks(const RegionModel *model, const Group *group);
