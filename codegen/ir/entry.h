// Where a program starts: its HaftModule, through which the runtime initializes and drops the globals, and the C
// functions that hand that to the runtime.
#pragma once

#include "ir/unit.h"

typedef struct {
    LLVMValueRef members[MEMBER_COUNT];
} ModuleRecord;

// The first refers to the initializer and the finalizer, so it comes before the symbols are defined. The second needs
// to know which singletons they have used, so it comes after.
ModuleRecord entry_begin_module(Unit *unit);
void entry_finish_module(Unit *unit, ModuleRecord *record);

// C's `main`.
void entry_define_main(Unit *unit);
// `NAME_module`, for `--module NAME`.
void entry_define_module_getter(Unit *unit);
