// The rules of regions: a handle into a region is a bare pointer, so the compiler must prove that it never dangles.
//
//     region lasting;
//     &Node kept = alloc<Node>(lasting), n;
//     {
//         region scratch;
//         n = alloc<Node>(scratch);
//         kept.next = n;      // refused: `kept` would point into another region
//     }
//     n.value = 1;            // refused: the region of `n` has ended
//
// The facts are that a local may point into a certain region, and that a region which it pointed into may have ended.
// They hold at a point if they hold on any way there. An object holds only handles into its own region, so a handle
// that is loaded from it has the object's facts, and nothing needs to be known about memory.
//
// model.c turns instructions into a few operations, group.c numbers the facts, points_to.c is the transfer function,
// check.c finds the faults, equivalence.c clears some false ones, and report.c words the rest.
#pragma once

#include "flow/graph/pass.h"

// Reports [region-ended], [region-mismatch] and [region-escape].
void check_regions(const FlowPass *pass, FlowFunction *function);

// Reports [capability-conflict]. See capability.c.
void check_capabilities(const FlowPass *pass, FlowFunction *function);
