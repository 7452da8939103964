// The constants that describe classes and types to the runtime: HaftClass and HaftType of abi.h. An object points to
// its class's descriptor. A type's is passed to library code that must copy or drop values of it, as `array<T>` does.
#pragma once

#include "ir/unit.h"

LLVMValueRef descriptor_class_value(Unit *unit, const Class *class);
LLVMValueRef descriptor_type_value(Unit *unit, const Type *type);
// The header of an object that is not on the heap.
LLVMValueRef descriptor_static_header(Unit *unit, const Class *class);

// Their addresses.
LLVMValueRef descriptor_of_class(Unit *unit, const Class *class);
LLVMValueRef descriptor_of_type(Unit *unit, const Type *type);

// The name of the table by which C calls the methods of an interface or a funcdef. The first unit defines it, if any
// does, before a descriptor is made.
const char *descriptor_table_name(const Unit *unit, const Class *class);
