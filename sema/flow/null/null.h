// Null flow: which accesses through a handle can fail.
//
//     #pragma strict_null
//     Enemy@ target;
//     void nextLevel() { @target = null; }
//     void attack() {
//         if (target is null) return;
//         target.health--;    // proven: no check is generated
//         nextLevel();
//         target.health--;    // refused: the call may have stored null in `target`
//     }
//
// The facts are about access paths, which are variables and chains of fields such as `a.next`: this path is not null,
// is null, or is a released managed handle. A fact holds at a point only if it holds on every way there. Tests, stores
// and earlier accesses add facts. A store or a call that may write a part of the path removes them.
//
// paths.c names the paths, steps.c notes what each instruction means for them, facts.c and changes.c are the transfer
// function, check.c marks the proven checks, and explain.c reports on the others.
#pragma once

#include "flow/graph/pass.h"

// By field id: whether no code but a constructor can find the field without its object. See built_fields.c.
const bool *find_built_fields(const FlowPass *pass, Arena *arena);

// Marks the null checks that cannot fail and says why the others stay. Reports [null-access], and warns of a managed
// handle that is used where it is certainly released.
void check_handles(const FlowPass *pass, FlowFunction *function);
