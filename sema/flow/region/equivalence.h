// Whether two cells that may each be in several regions are still, on every path, in the same one.
//
//     &Node n = flag ? a : b;         // in the region of `a`, or in that of `b`
//     n.next = n.next.next;           // sound, although nobody knows which
//
// This analysis has a fact for each pair of cells: on some path they are in different regions. That is costly, so it
// runs only where the points-to facts alone would refuse, and only on groups of modest size.
#pragma once

#include "flow/region/model.h"

// Returns a map that has, as keys, those of the group's checks whose cells are provably of one region.
Map find_sound_checks(const RegionModel *model, const Group *group);
