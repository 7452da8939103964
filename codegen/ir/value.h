// Where the flow graph's values live in the generated function.
//
// A temporary that one instruction defines is an LLVM value ("in a register"). Any other local has a stack slot, which
// LLVM's passes mostly remove again. A reference is kept in the same two ways, with an address as what it holds. An
// inline value, such as a string or a struct, is always in memory, and "getting" it gives its address.
#pragma once

#include "ir/memory.h"

// Gives a parameter what the caller passed. `number` is that argument's type if it stands for a wrapper, else NULL.
void value_bind_parameter(Writer *writer, const FlowValue *parameter, LLVMValueRef argument, const Type *number);

LLVMValueRef value_get(Writer *writer, const FlowValue *value);
// Memory that holds the value: its own, or a copy if it has none.
Memory value_memory(Writer *writer, const FlowValue *value);
// Defines a result: by its address if it is a reference.
void value_set(Writer *writer, const FlowValue *result, LLVMValueRef value);

static inline LLVMValueRef operand_get(Writer *writer, uint32_t position) {
    return value_get(writer, writer->instr->operands[position].value);
}

// For a `borrow` field that holds an address, the memory that it refers to.
Memory place_memory(Writer *writer, FlowPlace place);
LLVMValueRef place_get(Writer *writer, FlowPlace place);
