#include "core/pin.h"

#include <string.h>

void haft_pins_update_free_limit(void) {
    bool is_watched = runtime()->heap.pins || runtime()->checking != CHECK_NOTHING;
    runtime()->heap.free_limit = is_watched ? 0 : HEAP_SMALL_LIMIT;
}

void haft_pin(Pin *pin, const void *address) {
    *pin = (Pin){runtime()->heap.pins, address, false};
    runtime()->heap.pins = pin;
    haft_pins_update_free_limit();
}

// Coroutines unpin in any order.
void haft_unpin(Pin *pin) {
    Pin **link = &runtime()->heap.pins;
    while (*link != pin) link = &(*link)->next;
    *link = pin->next;
    haft_pins_update_free_limit();
}

void haft_unpin_within(uintptr_t low, uintptr_t high) {
    for (Pin **link = &runtime()->heap.pins; *link;) {
        if ((uintptr_t)*link - low < high - low)
            *link = (*link)->next;
        else
            link = &(*link)->next;
    }
}

void *haft_discarded_value(void) {
    return memset(runtime()->discarded, 0, sizeof runtime()->discarded);
}
