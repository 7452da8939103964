// `--stock`: AngelScript refuses to return a reference if it would have to release something after computing it.
//
//     array<int> table;
//     int &entry(int i) { return table[i]; }     // it holds a handle to `table` while `opIndex` runs
#pragma once

#include "check/body.h"

// `statement` is a checked `return` of a function whose result is a reference.
void check_stock_reference(Body *body, const TypedStmt *statement);
