// Memory for objects and for the library's buffers.
//
// A small block comes from a free list for its size. It has no header, so whoever frees it says its size. Larger ones
// come from `malloc`, and are called loose; so are all blocks under HAFT_CHECK_MEMORY, which lets Valgrind follow them.
// A block is aligned to 16 if its size is a multiple of 16, and else to 8.
//
// Running out of memory is a panic: nothing here returns NULL or raises.
#pragma once

#include "core/holdings.h"
#include "core/pin.h"
#include "core/state.h"

NEVER_RAISES __attribute__((returns_nonnull, malloc)) void *haft_heap_allocate_slowly(size_t size);
NEVER_RAISES void haft_heap_free_slowly(void *block, size_t size);

// Gives an uninitialized object. Objects are made through haft_allocate, which may collect first.
NEVER_RAISES __attribute__((returns_nonnull)) HaftObject *haft_heap_allocate_object_slowly(const HaftClass *descriptor);
NEVER_RAISES void haft_heap_free_object_slowly(HaftObject *object);

NEVER_RAISES void *haft_heap_allocate_zeroed(size_t size);
// `block` may be NULL if `old_size` is zero.
NEVER_RAISES void *haft_heap_resize(void *block, size_t old_size, size_t new_size);

NEVER_RAISES void haft_object_list_grow(ObjectList *list);

static inline size_t heap_bin(size_t size) {
    return (size + HEAP_GRANULE - 1) / HEAP_GRANULE;
}

static inline Space heap_space(const HaftClass *descriptor) {
    return descriptor->flags & HAFT_CLASS_CYCLIC ? SPACE_CYCLIC : SPACE_PLAIN;
}

// NULL if the size is not small or its list is empty.
static ALWAYS_INLINE void *heap_pop(Space space, size_t size) {
    if (size > HEAP_SMALL_LIMIT) return NULL;
    Block **list = &runtime()->heap.free[space][heap_bin(size)];
    Block *block = *list;
    if (LIKELY(block)) *list = block->next;
    return block;
}

static ALWAYS_INLINE void heap_push(Heap *heap, Space space, void *memory, size_t size) {
    Block **list = &heap->free[space][heap_bin(size)];
    Block *block = memory;
    block->next = *list;
    *list = block;
}

// `size` is not zero.
static ALWAYS_INLINE void *heap_allocate(size_t size) {
    void *block = heap_pop(SPACE_PLAIN, size);
    return LIKELY(block) ? block : haft_heap_allocate_slowly(size);
}

static ALWAYS_INLINE void heap_free(void *block, size_t size) {
    Heap *heap = &runtime()->heap;
    if (LIKELY(size <= heap->free_limit))
        heap_push(heap, SPACE_PLAIN, block, size);
    else
        haft_heap_free_slowly(block, size);
}

// The object's count is zero, and stays so: that is how the collector knows a free slot.
static ALWAYS_INLINE void heap_free_object(HaftObject *object, const HaftClass *descriptor) {
    Heap *heap = &runtime()->heap;
    if (LIKELY(descriptor->size <= heap->free_limit))
        heap_push(heap, heap_space(descriptor), object, descriptor->size);
    else
        haft_heap_free_object_slowly(object);
}

static inline void object_list_push(ObjectList *list, HaftObject *object) {
    if (UNLIKELY(list->count == list->capacity)) haft_object_list_grow(list);
    list->items[list->count++] = object;
}

// Prints what is still allocated, and says whether anything is. Only meaningful when memory is being checked.
bool haft_heap_report_leaks(void);
