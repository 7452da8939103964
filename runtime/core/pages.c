// A freed block goes to the one free list for its size, whatever page it is of, which keeps freeing to three
// instructions. A *sweep* sorts the free blocks back into their pages, so that an empty page can serve another size.
// One comes each time the number of pages has doubled, and after each collection.
#include "core/pages.h"

#include "core/holdings.h"
#include "core/panic.h"
#include "platform/memory.h"

enum {
    FIRST_MAPPING = 1 << 20,
    LARGEST_MAPPING = 32 << 20,
    LEAST_SWEEP_THRESHOLD = 64,
};

typedef struct Mapping {
    struct Mapping *next;
    char *start;
    size_t size;
} Mapping;

// One page more is mapped than is used, so that the pages can be aligned.
static void map_more(Heap *heap) {
    size_t size = min_size(max_size(heap->mapped_size, FIRST_MAPPING), LARGEST_MAPPING);
    Mapping *mapping = haft_system_allocate(sizeof(Mapping));
    *mapping = (Mapping){heap->mappings, haft_memory_map(size + HEAP_PAGE_SIZE), size + HEAP_PAGE_SIZE};
    char *start = mapping->start;
    if (!start) haft_panic_out_of_memory();
    heap->mappings = mapping;
    heap->unused = start + (-(uintptr_t)start % HEAP_PAGE_SIZE);
    heap->unused_end = heap->unused + size;
    heap->mapped_size += size;
}

static Page *take_empty_page(Heap *heap) {
    Page *page = heap->empty_pages;
    if (page) {
        heap->empty_pages = page->next;
        return page;
    }
    if (heap->unused == heap->unused_end) map_more(heap);
    heap->unused += HEAP_PAGE_SIZE;
    return (Page *)(heap->unused - HEAP_PAGE_SIZE);
}

static Page *add_page(Heap *heap, Space space, size_t slot_size) {
    Page *page = take_empty_page(heap);
    uint16_t slot_count = (uint16_t)((HEAP_PAGE_SIZE - sizeof(Page)) / slot_size);
    *page = (Page){heap->pages[space], NULL, NULL, (uint16_t)slot_size, slot_count, slot_count};
    heap->pages[space] = page;
    heap->page_count++;
    Block *list = NULL;
    for (size_t i = slot_count; i-- > 0;) {
        Block *block = (Block *)(page_slots(page) + (i * slot_size));
        if (space == SPACE_CYCLIC) ((HaftObject *)block)->count = 0;
        block->next = list;
        list = block;
    }
    page->free = list;
    return page;
}

static void return_to_pages(Block *block) {
    while (block) {
        Block *next = block->next;
        Page *page = (Page *)((char *)block - ((uintptr_t)block % HEAP_PAGE_SIZE));
        block->next = page->free;
        page->free = block;
        page->free_count++;
        block = next;
    }
}

size_t haft_pages_sweep(Space space) {
    Heap *heap = &runtime()->heap;
    for (size_t bin = 0; bin < HEAP_BIN_COUNT; bin++) {
        return_to_pages(heap->free[space][bin]);
        heap->free[space][bin] = NULL;
        heap->partial[space][bin] = NULL;
    }
    size_t used = 0;
    for (Page **link = &heap->pages[space]; *link;) {
        Page *page = *link;
        if (page->free_count == page->slot_count) {
            *link = page->next;
            page->next = heap->empty_pages;
            heap->empty_pages = page;
            heap->page_count--;
            continue;
        }
        if (page->free) {
            Page **partial = &heap->partial[space][page->slot_size / HEAP_GRANULE];
            page->next_partial = *partial;
            *partial = page;
        }
        used += (size_t)(page->slot_count - page->free_count) * page->slot_size;
        link = &page->next;
    }
    return used;
}

size_t haft_pages_refill(Space space, size_t bin) {
    Heap *heap = &runtime()->heap;
    ASSERT(bin > 0 && !heap->free[space][bin]);
    Page **partial = &heap->partial[space][bin];
    if (!*partial && !heap->empty_pages && heap->page_count >= heap->sweep_threshold) {
        haft_pages_sweep(SPACE_PLAIN);
        haft_pages_sweep(SPACE_CYCLIC);
        heap->sweep_threshold = max_size(2 * heap->page_count, LEAST_SWEEP_THRESHOLD);
    }
    Page *page = *partial;
    if (page)
        *partial = page->next_partial;
    else
        page = add_page(heap, space, bin * HEAP_GRANULE);
    size_t size = (size_t)page->free_count * page->slot_size;
    heap->free[space][bin] = page->free;
    page->free = NULL;
    page->free_count = 0;
    return size;
}

void haft_pages_release(void) {
    for (const Mapping *mapping = runtime()->heap.mappings; mapping; mapping = mapping->next)
        haft_memory_unmap(mapping->start, mapping->size);
}
