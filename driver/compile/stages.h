// The stages in their order, from the files of a request to products in memory.
#pragma once

#include "haft/compile.h"

// Fills a zeroed `result`. It must be called in a protected call, on a deep stack.
void stages_run(const CompileRequest *request, Compilation *result);
