// A class's *helpers* are the functions that destroy, drop, copy, move and trace what it holds: SYMBOL_DESTROY to
// SYMBOL_TRACE. Each takes the address of an object or inline value; a copy or a move takes its source too, and a trace
// its tracer. This module finds them, and helper_body.h writes those that are generated.
#pragma once

#include "ir/symbol.h"
#include "ir/writer.h"

// The library's function or a generated one; null if there is nothing to do but, for a copy or a move, to copy the
// bits.
LLVMValueRef class_helper(Unit *unit, SymbolKind kind, const Class *class);
// The same for an inline type; null for any other.
LLVMValueRef value_helper(Unit *unit, SymbolKind kind, const Type *type);
void class_helper_call(Writer *writer, SymbolKind kind, LLVMValueRef helper, LLVMValueRef subject, LLVMValueRef other);

// Whether dropping its owner must drop the field.
bool field_is_owned(const Field *field);
// Whether a trace must follow the field into a region, as only `frames` does.
bool field_is_traced_into_region(const Unit *unit, const Field *field);
