// The list of each active call's variables.
//
// `frames(h)` counts the calls whose variables reach the managed handle `h`, and `tryRelease` uses it. To answer, the
// runtime must find those variables, so each function links a HaftFrame with their addresses and types into a list
// while it runs. All of this does nothing in a program that calls neither.
#pragma once

#include "ir/writer.h"

// Once the parameters are bound. writer_pop_frame undoes it.
void frames_enter(Writer *writer);

// Takes a value that is about to be dropped out of its variable, so that no trace sees it, and gives it back.
LLVMValueRef frames_forget(Writer *writer, FlowPlace place, LLVMValueRef value);

// The HaftSlot of each global that can hold an object; null if there is none.
LLVMValueRef frames_list_globals(Unit *unit, uint32_t *count);
