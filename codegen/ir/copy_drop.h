// Copying, moving and dropping values of any type. A value is as memory_load gives it: an inline one is its address.
#pragma once

#include "ir/memory.h"

// Makes the uninitialized `target` an owned copy of an inline value.
void ownership_copy(Writer *writer, Memory target, LLVMValueRef source);
// Gives the uninitialized `target` an owned value of any type, which its old place must not drop again.
void ownership_move(Writer *writer, Memory target, LLVMValueRef value);
// The same into a new slot, if the value is inline. Gives the value where it is then.
LLVMValueRef ownership_move_aside(Writer *writer, const Type *type, LLVMValueRef value, const char *name);
// Takes another count of a counted pointer, which may be null; does nothing for other scalars.
void ownership_retain(Writer *writer, const Type *type, LLVMValueRef value);
void ownership_drop(Writer *writer, const Type *type, LLVMValueRef value, DropReason reason);
