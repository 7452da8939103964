// Copying and dropping values of any type. A value is as memory_load gives it: an inline one is its address.
#pragma once

#include "ir/memory.h"

// Makes the uninitialized `target` an owned copy of an inline value.
void ownership_copy(Writer *writer, Memory target, LLVMValueRef source);
// Takes another count of a counted pointer, which may be null; does nothing for other scalars.
void ownership_retain(Writer *writer, const Type *type, LLVMValueRef value);
void ownership_drop(Writer *writer, const Type *type, LLVMValueRef value, DropReason reason);
