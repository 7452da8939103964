// Sorting numbers, which runs no script code and so needs none of the care that other elements do.
#pragma once

#include "core/base.h"

// Sorts a run of any primitive type in place, with the result of AngelScript's stable insertion sort: 0 and -0 are
// equal and keep their order, and a NaN stays where it is, with nothing passing it.
void haft_sort_numbers(char *items, size_t count, const HaftType *type, bool descends);
