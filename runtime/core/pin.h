// A pin tells whether the memory at an address was freed while script code ran. An inline value's method needs this. In
//
//     boxes[0] = other;
//
// dropping the old value may run a destructor that empties `boxes`, and with it the value that is being assigned to.
#pragma once

#include "core/state.h"

typedef struct Pin {
    struct Pin *next;
    const char *address;
    bool is_freed;
} Pin;

void haft_pin(Pin *pin, const void *address);
void haft_unpin(Pin *pin);
// Forgets the pins that lie between two addresses, in frames that will never return.
void haft_unpin_within(uintptr_t low, uintptr_t high);

// An empty value, for a method to return in place of a receiver that was freed.
void *haft_discarded_value(void);

// Lets frees be inlined unless something has to see them.
void haft_pins_update_free_limit(void);

// For the heap: a block is being freed, or is about to move.
static inline void pins_note_free(const char *block, size_t size) {
    Heap *heap = &runtime()->heap;
    heap->has_freed_slowly = true;
    for (Pin *pin = heap->pins; pin; pin = pin->next)
        if ((uintptr_t)pin->address - (uintptr_t)block < size) pin->is_freed = true;
}
