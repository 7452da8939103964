// The optimizer of the flow graph. It does what LLVM cannot, because it knows the whole program and what a count means:
// it removes counts, allocations, virtual calls and bounds checks. Arithmetic is left to LLVM.
//
// No pass changes what a program prints or raises, nor when a destructor runs. Each pass has a file, whose header shows
// what it does; optimize.c has their order.
#pragma once

#include "haft/codegen.h"

// Rewrites the analysed graph in place. At level 0 it only adds the remarks that were asked for.
void optimize_flow(FlowProgram *flow, const CodegenOptions *options);
