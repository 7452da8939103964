// What all calls have in common, and calls of scripts' functions. Each works on the writer's current instruction.
#pragma once

#include "ir/signature.h"
#include "ir/writer.h"

// Starts the arguments with the address of the result, if that is indirect.
Arguments call_begin_arguments(Writer *writer);
// Calls `address`, along the instruction's exceptional edge if the callee may raise.
LLVMValueRef call_emit(Writer *writer, LLVMValueRef address, Arguments *arguments);
void call_define_result(Writer *writer, LLVMValueRef returned);

void call_script(Writer *writer);
// Raises "Unbound function called".
void call_unbound(Writer *writer);
