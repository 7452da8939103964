// The rules of linear resources: a value is consumed exactly once on every path, and is not used afterwards.
//
//     void save(bool quick) {
//         fs::File log = fs::create("a.log");
//         if (quick) return;      // refused: this path never closes `log`
//         log.close();
//         log.write("done");      // refused: `close` has consumed it
//     }
//
// move_paths.c finds the places that can be consumed. Then each rule is an analysis of its own, whose facts hold at a
// point if they hold on any way there:
//
//     consumption.c      this instruction may have consumed the place, so a use is an error
//     leaks.c            the place may still hold its resource, so the end of its scope is an error
//     typestate.c        the value may be in this state, so a call that needs another is an error
//     consuming_calls.c  (needs no facts) one call both consumes a variable and borrows it
#pragma once

#include "flow/linear/typestate.h"

// Reports [use-after-consume], [resource-leak], [wrong-state] and [borrow-consumed].
void check_resources(const FlowPass *pass, const FlowFunction *function, CapturedStates *captured);
