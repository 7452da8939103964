// `frames(object)` counts the active calls whose variables can reach an object, and the globals as one more. It
// searches from the variables of each call, in every task.
//
// A variable may still hold a handle into a region that has ended. So the search follows a pointer only into a live
// chunk, and reads counted handles there only where the region says that it owns values of that type.
#include <stdlib.h>
#include <string.h>

#include "core/heap.h"
#include "core/instance.h"
#include "core/region.h"
#include "core/slot.h"
#include "tasks/scheduler.h"

// An object if `type` is NULL, else `count` values. Also a range of `count` bytes that may be read as `type`.
typedef struct {
    char *address;
    const HaftType *type;
    size_t count;
} Node;

typedef struct {
    Node *items;
    size_t count, capacity;
} Nodes;

typedef struct {
    HaftTracer tracer;
    const HaftObject *wanted;
    bool is_found;
    int32_t frame_count;
    Nodes unvisited;
    Nodes seen;          // a hash set; what a failed search has seen cannot lead to the object, so it is kept
    Nodes chunks, owned; // ranges, sorted when first needed
} Search;

static void push(Nodes *nodes, Node node) {
    if (nodes->count == nodes->capacity) {
        nodes->capacity = max_size(2 * nodes->capacity, 64);
        nodes->items = haft_system_resize(nodes->items, nodes->capacity * sizeof(Node));
    }
    nodes->items[nodes->count++] = node;
}

// False if the set has it already.
static bool insert(Nodes *set, Node node) {
    size_t index = ((uintptr_t)node.address * UINT64_C(0x9E3779B97F4A7C15)) >> 32;
    for (;; index++) {
        Node *slot = &set->items[index & (set->capacity - 1)];
        if (memcmp(slot, &node, sizeof node) == 0) return false;
        if (slot->address) continue;
        *slot = node;
        set->count++;
        return true;
    }
}

static void grow_set(Nodes *set) {
    Nodes grown = {.capacity = max_size(2 * set->capacity, 64)};
    grown.items = haft_system_allocate_zeroed(grown.capacity * sizeof(Node));
    for (size_t i = 0; i < set->capacity; i++)
        if (set->items[i].address) insert(&grown, set->items[i]);
    haft_system_free(set->items);
    *set = grown;
}

static void discover(Search *search, Node node) {
    if (2 * search->seen.count >= search->seen.capacity) grow_set(&search->seen);
    if (insert(&search->seen, node)) push(&search->unvisited, node);
}

static void visit_object(HaftTracer *tracer, HaftObject **slot) {
    Search *search = (Search *)tracer;
    if (*slot == search->wanted)
        search->is_found = true;
    else if ((*slot)->descriptor->trace)
        discover(search, (Node){(char *)*slot, NULL, 1});
}

static int compare_addresses(const void *left, const void *right) {
    uintptr_t first = (uintptr_t)((const Node *)left)->address;
    uintptr_t second = (uintptr_t)((const Node *)right)->address;
    return (first > second) - (first < second);
}

static int compare_with_range(const void *key, const void *element) {
    const Node *range = element;
    uintptr_t offset = (uintptr_t)((const Node *)key)->address - (uintptr_t)range->address;
    return offset < range->count ? 0 : compare_addresses(key, element);
}

static void list_ranges(Search *search) {
    for (Chunk *chunk = runtime()->chunks.live; chunk; chunk = chunk->next_live) {
        push(&search->chunks, (Node){(char *)chunk, NULL, chunk->size});
        for (const Owned *owned = chunk->owned; owned; owned = owned->next)
            push(&search->owned, (Node){owned->items, owned->type, owned->count * owned->type->size});
    }
    if (search->chunks.count > 0) qsort(search->chunks.items, search->chunks.count, sizeof(Node), compare_addresses);
    if (search->owned.count > 0) qsort(search->owned.items, search->owned.count, sizeof(Node), compare_addresses);
}

static bool is_readable(Search *search, Node values) {
    if (search->chunks.count == 0) list_ranges(search);
    bool is_owned = type_needs_drop(values.type);
    const Nodes *ranges = is_owned ? &search->owned : &search->chunks;
    if (ranges->count == 0 || values.type->size == 0) return false;
    const Node *range = bsearch(&values, ranges->items, ranges->count, sizeof(Node), compare_with_range);
    if (!range) return false;
    size_t offset = (size_t)(values.address - range->address);
    if (is_owned && (range->type != values.type || offset % values.type->size != 0)) return false;
    return values.count <= (range->count - offset) / values.type->size;
}

static void follow_pointer(HaftTracer *tracer, char *items, uint64_t count, const HaftType *type) {
    Node values = {items, type, count};
    if (type && type->kind >= HAFT_KIND_VALUE && is_readable((Search *)tracer, values))
        discover((Search *)tracer, values);
}

// `base` is added to each address, since those of an instanced module's globals are offsets.
static void add_roots(Search *search, const HaftSlot *slots, uint32_t count, uintptr_t base) {
    for (uint32_t i = 0; i < count; i++) {
        void *address = (void *)(base + (uintptr_t)slots[i].address);
        if (address) haft_trace_slot(&search->tracer, address, slots[i].type);
    }
}

static void follow_roots(Search *search) {
    while (!search->is_found && search->unvisited.count > 0) {
        Node node = search->unvisited.items[--search->unvisited.count];
        HaftObject *object = (HaftObject *)node.address;
        if (node.type)
            haft_slots_trace(node.address, node.count, node.type, &search->tracer);
        else
            object->descriptor->trace(object, &search->tracer);
    }
}

static void tally(Search *search) {
    follow_roots(search);
    if (!search->is_found) return;
    search->frame_count++;
    search->is_found = false;
    search->unvisited.count = 0;
    haft_system_free(search->seen.items);
    search->seen = (Nodes){0};
}

static void search_calls(const Context *context, void *data) {
    for (const HaftFrame *frame = context->frames; frame; frame = frame->caller) {
        add_roots(data, frame->slots, frame->count, 0);
        tally(data);
    }
}

int32_t haft_frames(HaftObject *object) {
    Search search = {.tracer = {visit_object, follow_pointer}, .wanted = object};
    haft_scheduler_visit_contexts(search_calls, &search);
    for (const Instance *instance = runtime()->instances.latest; instance; instance = instance->earlier)
        add_roots(&search, instance->module->globals, instance->module->global_count, (uintptr_t)instance->storage);
    tally(&search);
    haft_system_free(search.unvisited.items);
    haft_system_free(search.seen.items);
    haft_system_free(search.chunks.items);
    haft_system_free(search.owned.items);
    return search.frame_count;
}

void haft_frame_push(HaftFrame *frame, const HaftSlot *slots, uint32_t count) {
    Context *context = &runtime()->context;
    *frame = (HaftFrame){context->frames, slots, count};
    context->frames = frame;
}

void haft_frame_pop(HaftFrame *frame) {
    runtime()->context.frames = frame->caller;
}
