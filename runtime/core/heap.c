// The allocator's slow paths: refills, large blocks, and all blocks when memory is being checked.
#include "core/heap.h"

#include <string.h>

#include "core/message.h"
#include "core/pages.h"

static bool is_in_page(size_t size) {
    return size <= HEAP_SMALL_LIMIT && runtime()->checking == CHECK_NOTHING;
}

// Memory of every kind counts towards the next collection, since a small dead cycle may hold a large buffer. But only
// allocating a cyclic object may start one. So this empties the cyclic free lists, which sends the next such allocation
// down the slow path. Frees refill the lists, so it is repeated until that allocation comes.
static void note_growth(size_t size) {
    Heap *heap = &runtime()->heap;
    heap->growth += size;
    if (heap->growth < heap->allowance || runtime()->is_collecting) return;
    heap->growth = 0;
    heap->is_collection_due = true;
    haft_pages_sweep(SPACE_CYCLIC);
}

static void note_loose_allocation(size_t size) {
    runtime()->heap.loose_size += size;
    note_growth(size);
}

static void note_loose_free(size_t size) {
    Heap *heap = &runtime()->heap;
    heap->loose_size -= size;
    heap->growth -= min_size(heap->growth, size);
}

static void *allocate_in_page(Space space, size_t size) {
    void *block = heap_pop(space, size);
    if (block) return block;
    size_t refilled = haft_pages_refill(space, heap_bin(size));
    block = heap_pop(space, size);
    note_growth(refilled);
    return block;
}

void haft_object_list_grow(ObjectList *list) {
    size_t capacity = max_size(2 * list->capacity, 64);
    list->items = (HaftObject **)haft_system_resize((void *)list->items, capacity * sizeof(HaftObject *));
    list->capacity = capacity;
}

static void *adopt_loose_buffer(void *block, size_t size) {
    runtime()->heap.loose_buffer_count++;
    note_loose_allocation(size);
    return block;
}

void *haft_heap_allocate_slowly(size_t size) {
    if (is_in_page(size)) return allocate_in_page(SPACE_PLAIN, size);
    return adopt_loose_buffer(haft_system_allocate(size), size);
}

void *haft_heap_allocate_zeroed(size_t size) {
    if (is_in_page(size)) return memset(heap_allocate(size), 0, size);
    return adopt_loose_buffer(haft_system_allocate_zeroed(size), size);
}

void haft_heap_free_slowly(void *block, size_t size) {
    pins_note_free(block, size);
    if (is_in_page(size)) {
        heap_push(&runtime()->heap, SPACE_PLAIN, block, size);
        return;
    }
    runtime()->heap.loose_buffer_count--;
    note_loose_free(size);
    haft_system_free(block);
}

void *haft_heap_resize(void *block, size_t old_size, size_t new_size) {
    if (old_size == 0) return heap_allocate(new_size);
    if (is_in_page(old_size) || is_in_page(new_size)) {
        void *moved = memcpy(heap_allocate(new_size), block, min_size(old_size, new_size));
        heap_free(block, old_size);
        return moved;
    }
    pins_note_free(block, old_size);
    note_loose_free(old_size);
    note_loose_allocation(new_size);
    return haft_system_resize(block, new_size);
}

static HaftObject *allocate_loose_object(Space space, size_t size) {
    note_loose_allocation(size);
    LooseObject **list = &runtime()->heap.loose[space];
    LooseObject *loose = haft_system_allocate(sizeof(LooseObject) + size);
    *loose = (LooseObject){*list, list};
    if (*list) (*list)->link = &loose->next;
    *list = loose;
    return loose_object(loose);
}

HaftObject *haft_heap_allocate_object_slowly(const HaftClass *descriptor) {
    Space space = heap_space(descriptor);
    size_t size = descriptor->size;
    return is_in_page(size) ? allocate_in_page(space, size) : allocate_loose_object(space, size);
}

void haft_heap_free_object_slowly(HaftObject *object) {
    size_t size = object->descriptor->size;
    pins_note_free((const char *)object, size);
    if (is_in_page(size)) {
        heap_push(&runtime()->heap, heap_space(object->descriptor), object, size);
        return;
    }
    LooseObject *loose = (LooseObject *)object - 1;
    *loose->link = loose->next;
    if (loose->next) loose->next->link = loose->link;
    note_loose_free(size);
    haft_system_free(loose);
}

bool haft_heap_report_leaks(void) {
    enum { MOST_LISTED = 20 };
    const Heap *heap = &runtime()->heap;
    size_t count = 0;
    for (Space space = 0; space < SPACE_COUNT; space++) {
        for (LooseObject *loose = heap->loose[space]; loose; loose = loose->next) {
            const HaftObject *object = loose_object(loose);
            if (count++ < MOST_LISTED)
                haft_report_line("leak: '%s' with a count of %u", object->descriptor->name, object->count);
        }
    }
    if (count == 0 && heap->loose_buffer_count == 0) return false;
    haft_report_line("leak: %zu objects and %zu buffers were never freed", count, heap->loose_buffer_count);
    return true;
}
