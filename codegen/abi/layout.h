// How types are laid out, as LLVM types.
//
// A class is a struct: its base or the object header, if it is counted, then its own fields in order. A `bool` is a
// byte in memory and a bit in a register. A token has no size, and is no argument.
#pragma once

#include "ir/unit.h"

// Fills in the generator's `field_positions`.
void layout_number_fields(Generator *generator);

LLVMTypeRef layout_in_memory(Unit *unit, const Type *type);
LLVMTypeRef layout_in_register(Unit *unit, const Type *type);
// An object itself, or an inline value.
LLVMTypeRef layout_of_class(Unit *unit, const Class *class);

uint64_t layout_size(Unit *unit, const Type *type);
unsigned layout_alignment(Unit *unit, const Type *type);
uint64_t layout_class_size(Unit *unit, const Class *class);

// The member of its owner's struct that holds a field.
unsigned layout_field_member(const Unit *unit, const Field *field);

// The type of the number in a wrapper; NULL for any other type.
static inline const Type *wrapped_number(const Type *type) {
    return type_is_wrapper(type) ? type->class->fields.items[0]->type : NULL;
}

// Such a field holds an address, but for a wrapper its number: one that was passed has no address that lasts.
static inline bool field_is_address(const Field *field) {
    return field_borrows_value(field) && !wrapped_number(field->type);
}

// A closure that owns a resource must know whether its body has taken it. A byte for each field follows the fields.
static inline bool field_has_taken_flag(const Field *field) {
    return field->owner->kind == CLASS_CLOSURE && !field_borrows_value(field) && type_is_linear(field->type);
}

// The C code of the library or of a host knows what is inside, so it copies, drops and traces.
static inline bool class_is_native(const Class *class) {
    return class->native.size > 0;
}

// A primitive, null, or the zero of any type, as it is in a register.
LLVMValueRef layout_constant(Unit *unit, const Type *type, Constant constant);
