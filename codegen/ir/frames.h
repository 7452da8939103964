// The list of each active call's variables, which `frames` and `tryRelease` trace from.
// All of this does nothing in a program that calls neither.
#pragma once

#include "ir/writer.h"

// Once the parameters are bound. writer_pop_frame undoes it.
void frames_enter(Writer *writer);

// Takes a value that is about to be dropped out of its variable, so that no trace sees it, and gives it back.
LLVMValueRef frames_forget(Writer *writer, FlowPlace place, LLVMValueRef value);

// The HaftSlot of each global that can hold an object; null if there is none.
LLVMValueRef frames_list_globals(Unit *unit, uint32_t *count);
