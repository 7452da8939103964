// Rewrites of the flow graph that make the generated code fast.
// None changes a program's results, nor when a destructor runs.
#pragma once

#include "haft/codegen.h"

// Rewrites the analysed graph in place. At level 0 it only adds the remarks that were asked for.
void optimize_flow(FlowProgram *flow, const CodegenOptions *options);
