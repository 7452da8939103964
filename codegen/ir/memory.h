// Loads, stores and copies of bits, with what LLVM may assume about aliasing.
//
// In `a.x = 1; b.y = 2; return a.x;` the store to `y` cannot change `x`, even if `a` and `b` are one object. LLVM
// learns this from the *alias tags* (its TBAA metadata) on the accesses: each field has its own, and so have arrays'
// elements.
#pragma once

#include "ir/writer.h"

// Accesses with different tags never touch the same bytes. One with no tag, as in the runtime, may touch any.
typedef LLVMMetadataRef AliasTag;

typedef enum { ALIAS_DESCRIPTOR, ALIAS_ARRAY_ITEMS, ALIAS_ARRAY_LENGTH, ALIAS_GLOBAL, ALIAS_FIXED_COUNT } FixedAlias;

// These give NULL at level 0.
AliasTag alias_fixed(Unit *unit, FixedAlias alias);
AliasTag alias_of_field(Unit *unit, const Field *field);
AliasTag alias_of_element(Unit *unit, const Type *type);

typedef struct {
    LLVMValueRef address;
    const Type *type;
    AliasTag tag;
} Memory;

LLVMValueRef memory_load_raw(Writer *writer, LLVMTypeRef type, LLVMValueRef address, AliasTag tag);

// An inline value's "register" is its address, so loading one does nothing and storing one copies its bits. An
// immovable one cannot be stored so: see ownership_move.
LLVMValueRef memory_load(Writer *writer, Memory memory);
void memory_store(Writer *writer, Memory memory, LLVMValueRef value);
void memory_zero(Writer *writer, Memory memory);
// Of any inline type, for a caller that goes on to mend what the bits do not move.
void memory_copy_bits(Writer *writer, Memory target, LLVMValueRef source);
// An uninitialized slot in the frame.
Memory memory_new(Writer *writer, const Type *type, const char *name);

// The field's own slot in an object or inline value.
Memory memory_of_field(Writer *writer, LLVMValueRef owner, const Field *field);
// See field_has_taken_flag.
LLVMValueRef memory_of_taken_flag(Writer *writer, LLVMValueRef owner, const Field *field);
