// Calls from scripts into C: `extern` functions, and all that is bound to the host.
#pragma once

#include "haft/interop.h"
#include "ir/memory.h"

// Translates the current instruction, a call of an `extern` function or of a host's.
void outbound_translate_call(Writer *writer);

// A host's field of `owner`, or with NULL a host's global.
Memory outbound_property(Writer *writer, const CFunction *property, LLVMValueRef owner);

// Calls a function that takes only a host's pointer, unless that or the function is null. The result is then null too.
LLVMValueRef outbound_call_unless_null(Writer *writer, const CFunction *function, LLVMValueRef object);
