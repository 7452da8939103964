// How Haft's types and the runtime's structs are laid out, as LLVM types.
//
// A class is a struct: its base or the object header, if it is counted, then its own fields in order. A `bool` is a
// byte in memory and a bit in a register. A token has no size, and is no argument.
#pragma once

#include <llvm-c/Core.h>
#include <llvm-c/Target.h>

#include "haft/program.h"
#include "haft/representation.h"
#include "target/structs.h"

// LLVM's types belong to a context, so each module has a Layout of its own.
typedef struct {
    Arena *arena;
    const Program *program;
    const TargetDescription *target;
    LLVMTargetDataRef data;
    const uint32_t *field_positions; // by field id: among its owner's own fields

    LLVMContextRef context;
    LLVMTypeRef nothing, pointer, bit, byte, int32, int64, slice;
    LLVMTypeRef runtime[STRUCT_COUNT];
    LLVMTypeRef *class_types; // by class id; each is made when it is first asked for
} Layout;

// Gives the `field_positions`, which all layouts of a program can share.
const uint32_t *layout_number_fields(Arena *arena, const Program *program);
// Makes the types in `context`, for a layout whose members before that one are set.
void layout_begin(Layout *layout, LLVMContextRef context);

// A constant struct of the runtime's. `members` is indexed by RuntimeMember, and one that is NULL is zero.
LLVMValueRef layout_runtime_constant(const Layout *layout, RuntimeStruct which,
                                     const LLVMValueRef members[MEMBER_COUNT]);

LLVMTypeRef layout_in_memory(Layout *layout, const Type *type);
LLVMTypeRef layout_in_register(Layout *layout, const Type *type);
// An object itself, or an inline value.
LLVMTypeRef layout_of_class(Layout *layout, const Class *class);

uint64_t layout_size(Layout *layout, const Type *type);
unsigned layout_alignment(Layout *layout, const Type *type);
uint64_t layout_class_size(Layout *layout, const Class *class);

// The member of its owner's struct that holds a field.
unsigned layout_field_member(const Layout *layout, const Field *field);

// The members of the slot of a host's immovable value: see ir/immovable.h.
enum { IMMOVABLE_BYTES, IMMOVABLE_FLAG };

// The type of the number in a wrapper; NULL for any other type.
static inline const Type *wrapped_number(const Type *type) {
    return type_is_wrapper(type) ? type->class->fields.items[0]->type : NULL;
}

// Whether the field holds the address of what it borrows. A borrowed wrapper is held as its number instead: it is
// passed in a register, and so has no address that lasts.
static inline bool field_is_address(const Field *field) {
    return field_borrows_value(field) && !wrapped_number(field->type);
}

// A closure that owns a resource must know whether its body has taken it. A byte for each field follows the fields.
static inline bool field_has_taken_flag(const Field *field) {
    return field->owner->kind == CLASS_CLOSURE && !field_borrows_value(field) && type_is_linear(field->type);
}

// A primitive, null, or the zero of any type, as it is in a register.
LLVMValueRef layout_constant(Layout *layout, const Type *type, Constant constant);
