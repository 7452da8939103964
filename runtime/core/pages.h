// Where the heap's memory comes from. Small blocks are cut from pages, each of which serves one size. Larger objects
// are loose: they come from `malloc`, and are kept in a list. The collector walks both to find every cyclic object.
#pragma once

#include "core/state.h"

enum { HEAP_PAGE_SIZE = 16 * 1024 };

// Aligned to its size, and followed by its slots.
typedef struct Page {
    struct Page *next, *next_partial;
    Block *free; // not yet handed to the bin's list
    uint16_t slot_size, slot_count, free_count;
} Page;

// Precedes an object that is too large for a page, and every object when memory is being checked.
typedef struct LooseObject {
    struct LooseObject *next, **link;
} LooseObject;

_Static_assert(sizeof(Page) % 16 == 0 && sizeof(LooseObject) % 16 == 0, "what follows may need to be aligned to 16");

static inline char *page_slots(Page *page) {
    return (char *)(page + 1);
}

static inline HaftObject *loose_object(LooseObject *loose) {
    return (HaftObject *)(loose + 1);
}

// Fills a bin's empty free list, and says with how many bytes.
size_t haft_pages_refill(Space space, size_t bin);

// Empties the free lists into their pages, and makes the pages that are wholly free available for any size.
// Gives the number of bytes that are in use.
size_t haft_pages_sweep(Space space);

// Gives every page back to the system, in use or not, when the runtime is destroyed.
void haft_pages_release(void);
