// Chunks have sizes that are powers of two, and a region's double until they reach a mebibyte. When memory is being
// checked, every allocation is a chunk of its own, which is poisoned and freed with its region.
#include "core/region.h"

#include <inttypes.h>
#include <string.h>

#include "core/heap.h"
#include "core/panic.h"
#include "core/slot.h"

enum {
    LEAST_CHUNK = 4096,
    STEADY_CHUNK = 1 << 20,
    LARGEST_SPARE_CHUNK = LEAST_CHUNK << (REGION_CLASS_COUNT - 1),
    POISON = 0xDD,
};

static size_t class_of(size_t size) {
    return size <= LEAST_CHUNK ? 0 : (size_t)(__builtin_clzl(LEAST_CHUNK - 1) - __builtin_clzl(size - 1));
}

static bool is_reusable(size_t size) {
    return size <= LARGEST_SPARE_CHUNK && runtime()->checking == CHECK_NOTHING;
}

static Chunk *take_reusable_chunk(size_t size) {
    size_t size_class = class_of(size);
    Chunk **spare = &runtime()->chunks.spare[size_class];
    Chunk *chunk = *spare;
    if (chunk) {
        *spare = chunk->next;
        return chunk;
    }
    chunk = haft_system_allocate((size_t)LEAST_CHUNK << size_class);
    chunk->size = (size_t)LEAST_CHUNK << size_class;
    return chunk;
}

static void add_chunk(HaftRegion *region, Chunk *chunk) {
    Chunk **live = &runtime()->chunks.live;
    *chunk = (Chunk){region->chunks, *live, live, NULL, chunk->size};
    if (*live) (*live)->live_link = &chunk->next_live;
    *live = chunk;
    region->chunks = chunk;
}

void *haft_region_grow(HaftRegion *region, size_t size) {
    size_t needed = sizeof(Chunk) + size;
    if (!is_reusable(needed)) {
        Chunk *chunk = haft_heap_allocate_zeroed(needed);
        chunk->size = needed;
        add_chunk(region, chunk);
        return chunk + 1;
    }
    size_t doubled = region->chunks ? min_size(2 * region->chunks->size, STEADY_CHUNK) : 0;
    Chunk *chunk = take_reusable_chunk(max_size(needed, doubled));
    add_chunk(region, chunk);
    region->next = (char *)chunk + needed;
    region->end = (char *)chunk + chunk->size;
    return memset(chunk + 1, 0, size);
}

void haft_region_refuse(int64_t count, uint64_t size, HaftSite site) {
    if (count < 0) haft_panic(site, "count %" PRId64 " out of bounds for an allocation", count);
    haft_panic(site, "out of memory: %" PRId64 " elements of %" PRIu64 " bytes", count, size);
}

// Neighbours of one type share a record, as when a loop allocates structs. So records fill a chunk from its end.
void haft_region_own(HaftRegion *region, void *items, int64_t count, const HaftType *type) {
    if (count == 0) return;
    Owned *latest = region->chunks->owned;
    if (latest && latest->type == type && latest->items + (latest->count * type->size) == items) {
        latest->count += (size_t)count;
        return;
    }
    Owned *owned = NULL;
    if ((size_t)(region->end - region->next) >= sizeof(Owned)) {
        region->end -= sizeof(Owned);
        owned = (Owned *)region->end;
    } else {
        owned = haft_region_grow(region, sizeof(Owned));
    }
    *owned = (Owned){region->chunks->owned, items, (size_t)count, type};
    region->chunks->owned = owned;
}

static void drop_backwards(const Owned *owned) {
    for (size_t i = owned->count; i-- > 0;) slot_drop(owned->items + (i * owned->type->size), owned->type);
}

static void free_chunk(Chunk *chunk) {
    size_t size = chunk->size;
    if (is_reusable(size)) {
        Chunk **spare = &runtime()->chunks.spare[class_of(size)];
        chunk->next = *spare;
        *spare = chunk;
        return;
    }
    if (runtime()->checking != CHECK_NOTHING) memset(chunk, POISON, size);
    heap_free(chunk, size);
}

// The region is out of reach, for `frames` too, before the first destructor runs.
void haft_region_free(HaftRegion *region) {
    Chunk *chunks = region->chunks;
    *region = (HaftRegion){0};
    for (Chunk *chunk = chunks; chunk; chunk = chunk->next) {
        *chunk->live_link = chunk->next_live;
        if (chunk->next_live) chunk->next_live->live_link = chunk->live_link;
    }
    for (const Chunk *chunk = chunks; chunk; chunk = chunk->next)
        for (const Owned *owned = chunk->owned; owned; owned = owned->next) drop_backwards(owned);
    for (Chunk *chunk = chunks, *next = NULL; chunk; chunk = next) {
        next = chunk->next;
        free_chunk(chunk);
    }
}

void haft_region_trace(HaftRegion *region, HaftTracer *tracer) {
    for (const Chunk *chunk = region->chunks; chunk; chunk = chunk->next)
        for (const Owned *owned = chunk->owned; owned; owned = owned->next)
            haft_slots_trace(owned->items, owned->count, owned->type, tracer);
}
