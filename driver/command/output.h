// What `haft build` writes: the output and the depfile, both whole or neither.
#pragma once

#include "command/command.h"

// These report their failures to `diagnostics`. `sources` are the files that the compilation has read.

// Whether writing would leave every input as it is.
bool output_spares_inputs(Diagnostics *diagnostics, const Command *command, const Sources *sources);
bool output_write(Diagnostics *diagnostics, const Command *command, const Sources *sources, CodegenFile product);
