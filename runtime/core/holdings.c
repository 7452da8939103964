#include "core/holdings.h"

#include <stdlib.h>

#include "core/panic.h"
#include "platform/memory.h"

_Static_assert(sizeof(Link) % 16 == 0, "a block keeps malloc's alignment behind its link");

typedef struct Holding {
    struct Holding *next;
    HoldingRelease *release;
    uintptr_t thing;
} Holding;

// In a created runtime, each block is preceded by its link in the list of all.
static size_t size_with_link(const HaftRuntime *state, size_t size) {
    return runtime_is_created(state) ? min_size(size, SIZE_MAX / 2) + sizeof(Link) : size;
}

static ALWAYS_INLINE void *adopt(HaftRuntime *state, void *memory, size_t size) {
    if (UNLIKELY(!memory)) haft_panic_out_of_memory();
    if (UNLIKELY(size >= MEMORY_HUGE_SIZE)) haft_memory_advise_huge(memory);
    if (!runtime_is_created(state)) return memory;
    ring_insert_before(&state->holdings.blocks, memory);
    return (Link *)memory + 1;
}

void *haft_system_allocate(size_t size) {
    HaftRuntime *state = runtime();
    return adopt(state, malloc(size_with_link(state, size)), size);
}

void *haft_system_allocate_zeroed(size_t size) {
    HaftRuntime *state = runtime();
    return adopt(state, calloc(1, size_with_link(state, size)), size);
}

void *haft_system_resize(void *block, size_t size) {
    HaftRuntime *state = runtime();
    if (!block || !runtime_is_created(state)) return adopt(state, realloc(block, size_with_link(state, size)), size);
    Link *link = (Link *)block - 1;
    ring_remove(link);
    void *resized = realloc(link, size_with_link(state, size));
    if (!resized) ring_insert_before(&state->holdings.blocks, link);
    return adopt(state, resized, size);
}

void haft_system_free(void *block) {
    if (block && runtime_is_created(runtime())) {
        block = (Link *)block - 1;
        ring_remove(block);
    }
    free(block);
}

void haft_hold(HoldingRelease *release, uintptr_t thing) {
    HaftRuntime *state = runtime();
    if (!runtime_is_created(state)) return;
    Holding *holding = malloc(sizeof(Holding));
    if (!holding) {
        release(thing);
        haft_panic_out_of_memory();
    }
    Holding **bucket = &state->holdings.buckets[address_bucket(thing)];
    *holding = (Holding){*bucket, release, thing};
    *bucket = holding;
}

// Each library has its own copy of `release`, and a file may be closed by another than opened it. So where no holding
// matches in both, the thing alone decides.
void haft_unhold(HoldingRelease *release, uintptr_t thing) {
    HaftRuntime *state = runtime();
    if (!runtime_is_created(state)) return;
    Holding **found = NULL;
    for (Holding **link = &state->holdings.buckets[address_bucket(thing)]; *link; link = &(*link)->next)
        if ((*link)->thing == thing && (!found || (*link)->release == release)) found = link;
    if (!found) return;
    Holding *holding = *found;
    *found = holding->next;
    free(holding);
}

void *haft_attachment(AttachmentKind kind, size_t size, void (*end)(void *data)) {
    Holdings *holdings = &runtime()->holdings;
    if (UNLIKELY(!holdings->attachments[kind].data)) {
        holdings->attachments[kind].data = haft_system_allocate_zeroed(size);
        holdings->attachments[kind].end = end;
    }
    return holdings->attachments[kind].data;
}

void haft_attachments_end(void) {
    Holdings *holdings = &runtime()->holdings;
    for (AttachmentKind kind = 0; kind < ATTACHMENT_COUNT; kind++) {
        void *data = holdings->attachments[kind].data;
        if (!data) continue;
        holdings->attachments[kind].end(data);
        holdings->attachments[kind].data = NULL;
        haft_system_free(data);
    }
}

// A `release` may unhold other things, and free blocks.
void haft_holdings_release(void) {
    Holdings *holdings = &runtime()->holdings;
    for (size_t i = 0; i < ADDRESS_BUCKET_COUNT; i++) {
        for (Holding *first = holdings->buckets[i]; first; first = holdings->buckets[i]) {
            Holding holding = *first;
            holdings->buckets[i] = holding.next;
            free(first);
            holding.release(holding.thing);
        }
    }
    for (Link *link = holdings->blocks.next, *next = NULL; link != &holdings->blocks; link = next) {
        next = link->next;
        free(link);
    }
}
