// Calling a C function in the platform's convention, given its arguments as a script's function would get them.
#pragma once

#include "abi/convention.h"
#include "ir/memory.h"

// The call that the current instruction makes; in a module, the C function may end it with `haft_raise`.
// Each of `values` is an address for a reference or an inline value, and else the value. Gives the result, or writes it
// to `result_address` if it is inline.
LLVMValueRef c_call(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef *values,
                    LLVMValueRef result_address);

// Calls a function that takes at most a receiver and one pointer, and cannot raise. Either may be NULL.
LLVMValueRef c_call_on(Writer *writer, const CFunction *function, LLVMValueRef receiver, LLVMValueRef argument);

// A host's field of `owner`, or with NULL a host's global.
Memory c_call_property(Writer *writer, const CFunction *property, LLVMValueRef owner);

// Calls a function that takes only a host's pointer, unless that or the function is null. The result is then null too.
LLVMValueRef c_call_unless_null(Writer *writer, const CFunction *function, LLVMValueRef object);

// A slot for a struct that crosses by value.
LLVMValueRef c_call_buffer(Writer *writer, const AbiValue *value);
