// The LLVM signatures of scripts' and the library's functions. flow.h and abi.h give their conventions.
#pragma once

#include "ir/unit.h"

// A list of arguments, or of parameters if the values are NULL.
typedef struct {
    Unit *unit;
    VECTOR(LLVMValueRef) values;
    VECTOR(LLVMTypeRef) types;
    VECTOR(const Type *) scalars; // the type of each that is passed by value, else NULL
} Arguments;

void arguments_add_pointer(Arguments *arguments, LLVMValueRef pointer);
// Adds nothing for a token.
void arguments_add_scalar(Arguments *arguments, const Type *type, LLVMValueRef value);

// Scripts' functions take and return a wrapper as its number, although the flow graph has it by address. This gives
// the number's type for such a parameter or result, and NULL for any other and for the receiver.
const Type *signature_wrapped_number(const Function *callee, const Parameter *parameter);

// The result's type, or a wrapper's number.
const Type *signature_returned_type(const Function *callee);
// Any other inline result is written to an address that comes before the arguments.
bool signature_has_indirect_result(const Function *callee);
LLVMTypeRef signature_type(const Arguments *arguments, const Function *callee);
// Says how narrow integers are extended, on a function or a call.
void signature_add_extensions(const Arguments *arguments, const Function *callee, LLVMValueRef function_or_call);

// Adds a script's function to the unit, without a body, with what the analyses have proved of it.
LLVMValueRef signature_declare_function(Unit *unit, const FlowFunction *graph, const char *name);

// A class's helper, or a destructor: it takes one or two pointers and returns nothing.
LLVMTypeRef signature_of_helper(const Unit *unit, unsigned parameter_count);
