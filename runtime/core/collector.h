// The cycle collector. Counting alone never frees these two, since each keeps the other's count above zero:
//
//     Node a, b;
//     @a.next = b;
//     @b.next = a;
#pragma once

#include "core/base.h"

// Ends the objects that only cycles keep alive, and says how many it found. Does nothing during another collection.
NEVER_RAISES size_t haft_collect(void);

// The same without tidying the heap for more allocation, for when a program ends.
NEVER_RAISES size_t haft_collect_last(void);

// The slow path of haft_allocate: collects if that is due, and gives an uninitialized object. It is the only way into
// the collector besides a module's end and the host's request.
NEVER_RAISES __attribute__((returns_nonnull)) HaftObject *haft_collect_and_allocate(const HaftClass *descriptor);
