// The bodies of the helpers that class_helpers.h hands out.
#pragma once

#include "ir/symbol.h"

void helper_body_define(Unit *unit, SymbolKind kind, const Class *class, LLVMValueRef function);
