// Where a program keeps what it writes between calls: its globals, and the singleton objects of its closures.
//
// A plain program has a symbol for each. One that is built with `--module` may run in several runtimes at once, so it
// has no writable symbol: each runtime gives it a block (HaftStorage in abi.h), in which each has a fixed offset.
#pragma once

#include "ir/writer.h"

// Assigns the offsets, if the program is a module.
void storage_plan(Generator *generator);

// Addresses.
LLVMValueRef storage_global(Writer *writer, const Variable *global);
LLVMValueRef storage_singleton(Writer *writer, const Class *closure);
// What HaftModule.globals lists for a global: its address or, in a module, its offset.
LLVMValueRef storage_global_reference(Unit *unit, const Variable *global);

// The value that a global has before the initializer runs.
LLVMValueRef storage_initial_value(Unit *unit, const Variable *global);

// The address of a module's HaftStorage, once every function has been defined. Null for a plain program.
LLVMValueRef storage_describe(Unit *unit);
