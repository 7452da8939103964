// Links objects with the runtime, by calling the system's C compiler. It leaves no file behind.
#pragma once

#include "command/command.h"

// These report their failures to `diagnostics`.

// Gives the bytes of the executable or the shared library.
bool link_to_memory(Diagnostics *diagnostics, const Command *command, const CodegenOutput *objects,
                    CodegenFile *result);
// Gives a descriptor of the executable, which no longer has a name, or -1.
int link_to_descriptor(Diagnostics *diagnostics, const Command *command, const CodegenOutput *objects);
