// The memory of regions.
//
//     region r;
//     &Node node = alloc<Node>(r);
//
// A region is a list of chunks, and allocating moves a pointer along the latest. Nothing is freed until the region
// ends. It then drops the values that hold strings or handles, the latest first, and its chunks wait for the next
// region.
#pragma once

#include "core/base.h"

enum { REGION_ALIGNMENT = 8 };

// Values that the region's end must drop. The record lies in the region itself.
typedef struct Owned {
    struct Owned *next;
    char *items;
    size_t count;
    const HaftType *type;
} Owned;

// Followed by its memory.
typedef struct HaftChunk {
    struct HaftChunk *next;                   // in its region, the latest first; or among the spare ones
    struct HaftChunk *next_live, **live_link; // among those of all regions
    Owned *owned;                             // the latest first
    size_t size;                              // with this header
} Chunk;

// Gives zeroed memory from a new chunk. `size` is a multiple of the alignment.
NEVER_RAISES __attribute__((returns_nonnull)) void *haft_region_grow(HaftRegion *region, size_t size);
NEVER_RAISES void haft_region_free(HaftRegion *region);
COLD NEVER_RAISES _Noreturn void haft_region_refuse(int64_t count, uint64_t size, HaftSite site);
