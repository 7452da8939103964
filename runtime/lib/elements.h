// What containers do with elements, where that may run script code: constructors, opAssign and destructors.
//
// Such code can change or empty the very container that is running it, and can raise:
//
//     array<Item> items;
//     class Item { ~Item() { items.resize(0); } }
//     ...
//     items.removeAt(3);    // runs ~Item, which empties `items` in the middle of removeAt
//
// So containers keep one rule: whenever script code runs, the container is in a valid state, and the library holds no
// pointer into it. Elements on their way in or out wait in a Batch meanwhile. removeAt moves the element to a batch,
// closes the gap, and only then drops the batch.
//
// A host's value may point into itself, as std::string does. So elements move by slots_move, and not by their bits.
#pragma once

#include "core/slot.h"

// A temporary run of elements that no script can reach. A small one lies in the batch itself, which so must not move.
typedef struct {
    char *items;
    size_t count; // the elements that it owns
    size_t size;  // the bytes that it has room for
    const HaftType *type;
    _Alignas(16) char local[64];
} Batch;

// Starts with no elements. Declare it with CLEANUP(haft_batch_end), which drops those that it has by then.
void haft_batch_begin(Batch *batch, size_t capacity, const HaftType *type);
NEVER_RAISES void haft_batch_end(Batch *batch);

// Moves elements into an empty batch, and leaves their slots uninitialized.
static inline void batch_take_over(Batch *batch, void *source, size_t count) {
    if (count > 0) slots_move(batch->items, source, count, batch->type);
    batch->count = count;
}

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
