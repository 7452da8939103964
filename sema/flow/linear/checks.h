// The rules of linear resources, each on one function. A rule marks the paths that it reports, so that one mistake gets
// one error.
#pragma once

#include "flow/linear/move_paths.h"

// Reports [use-after-consume] for a call that both consumes a variable and borrows it. Returns a map from each move
// that it has reported to that call, within which no use of the variable needs a second error.
Map check_consuming_calls(MovePaths *paths);

// Reports [use-after-consume], and [resource-leak] for a field that a constructor leaves unset.
void check_consumption(MovePaths *paths, const Map *reported_calls);

// Reports [resource-leak]. It comes last, since it is silent on a variable that has another error.
void check_leaks(MovePaths *paths);
