// LLVM's attributes, on a function or on a call. An index is LLVM's: 0 for the result, then the parameters from 1.
#pragma once

#include <llvm-c/Core.h>

// One that takes a number, such as `align`, or none.
void attribute_add(LLVMValueRef function_or_call, unsigned index, const char *name, uint64_t value);
// One that takes a type, such as `sret`.
void attribute_add_type(LLVMValueRef function_or_call, unsigned index, const char *name, LLVMTypeRef type);
// One of the function or the call as a whole, such as `nounwind`.
void attribute_mark(LLVMValueRef function_or_call, const char *name);
