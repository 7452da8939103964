// Calls that a script makes of an `extern` function or of a host's.
#pragma once

#include "ir/writer.h"

// Translates the current instruction.
void outbound_translate_call(Writer *writer);
