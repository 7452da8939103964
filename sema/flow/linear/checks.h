// The rules of linear resources. Each checks one function, and marks the paths that it reports.
#pragma once

#include "flow/linear/linear.h"
#include "flow/linear/move_paths.h"

// Reports [use-after-consume] for a call that both consumes a variable and borrows it. Returns a map from each move
// that it has reported to that call, within which no use of the variable needs a second error.
Map check_consuming_calls(MovePaths *paths);

// Reports [use-after-consume], and [resource-leak] for a field that a constructor leaves unset.
void check_consumption(MovePaths *paths, const Map *reported_calls);

// Reports [wrong-state], and [borrow-consumed] for a `goto` through a borrow.
void check_typestate(MovePaths *paths, CapturedStates *captured);

// Reports [resource-leak]. It comes last, since it is silent on a variable that has another error.
void check_leaks(MovePaths *paths);
