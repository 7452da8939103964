// What containers do with elements, where that may run script code: constructors, opAssign and destructors.
//
// Such code can change or empty the container, and can raise. So containers keep one rule: whenever it runs, the
// container is whole and no pointer into it is held. Elements on their way in or out wait in a Batch meanwhile.
#pragma once

#include "core/slot.h"

// Elements that no script can reach. It may not be moved.
typedef struct {
    char *items;
    size_t count, size; // the elements that it owns; the bytes that it has room for
    const HaftType *type;
    uint64_t local[8];
} Batch;

// Starts with no elements. For CLEANUP(haft_batch_end), which drops those that it has by then, first to last.
void haft_batch_begin(Batch *batch, size_t capacity, const HaftType *type);
NEVER_RAISES void haft_batch_end(Batch *batch);

// Makes default elements until there are `count`.
void haft_batch_create(Batch *batch, size_t count, HaftSite site);

// Makes `count` copies of the elements at `source`, which are `stride` bytes apart. As in AngelScript, objects are all
// constructed and then all assigned.
void haft_batch_copy(Batch *batch, const void *source, size_t count, size_t stride, HaftSite site);

// Moves all the elements out, to uninitialized memory.
void haft_batch_hand_over(Batch *batch, void *target);

// Whether a default element is more than zero bits.
static inline bool type_has_default_constructor(const HaftType *type) {
    return type->kind == HAFT_KIND_OBJECT || (type->kind == HAFT_KIND_VALUE && type->hooks.create_value);
}

// Containers copy an object as AngelScript's do, by constructing one and assigning to it. This tells the exception: a
// class with a copy constructor and no opAssign.
static inline bool type_is_only_cloned(const HaftType *type) {
    return !type->hooks.assign && type->hooks.clone_object;
}

// Calls the class's opAssign, which it must have, and keeps both objects alive meanwhile.
void haft_object_assign(HaftObject *target, HaftObject *source, const HaftType *type);

// The same for any class: it raises if there is no opAssign.
void haft_element_assign(HaftObject *target, HaftObject *source, const HaftType *type, HaftSite site);
COLD _Noreturn void haft_throw_uncopyable(HaftSite site);

// What a hook or a callback takes for the element in a slot.
static inline const void *hook_operand(const void *slot, const HaftType *type) {
    return type_is_pointer(type) ? slot_object(slot) : slot;
}

// AngelScript allows 4 GiB, and counts a pointer for every element that is not a primitive.
static inline bool element_count_is_allowed(uint64_t count, const HaftType *type) {
    return count <= (UINT32_MAX - 8) / (type_is_primitive(type) ? type->size : sizeof(void *));
}
