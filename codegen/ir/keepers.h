// The instructions by which a function hands its caller what a returned reference leads into: see flow.h.
#pragma once

#include "ir/writer.h"

// Translates the current instruction, and gives its result if it has one.
LLVMValueRef keepers_translate(Writer *writer);
