// Turns the flow graph into LLVM modules, and hands them to the emitter.
#pragma once

#include "emit/machine.h"
#include "haft/interop.h"

// Adds the product's files to `output`. Returns false after setting `output->error`.
bool generator_run(FlowProgram *flow, const Bindings *bindings, const Target *target, const CodegenOptions *options,
                   CodegenOutput *output);
