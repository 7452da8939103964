// The collector works by trial deletion, over all objects of the classes that can be in a cycle:
//   1. For each of them, count the references that it gets from the others.
//   2. One whose count is higher than that is also held from outside: by a variable, a region, or an object of another
//      class. It is alive, and so is everything that it reaches.
//   3. The rest is garbage. Run its destructors, spare what they have made reachable again, and free the remainder.
//
// So no roots need be known, and retain and release do nothing for the collector. A collection comes when as much has
// been allocated as was alive after the last, which keeps the total cost in proportion to the allocation.
#include "core/collector.h"

#include "core/heap.h"
#include "core/object.h"
#include "core/pages.h"
#include "core/weak.h"

typedef struct {
    HaftTracer counter, marker;
    ObjectList unvisited; // reached, but not yet traced
    ObjectList garbage;
    size_t object_count;
} Collection;

typedef void Step(Collection *collection, HaftObject *object);

// A count of zero is a free slot, or an object whose fields are being dropped. What the latter still holds seems to be
// held from outside, as it should.
static ALWAYS_INLINE void for_each_cyclic_object(Collection *collection, Step *step) {
    for (Page *page = runtime()->heap.pages[SPACE_CYCLIC]; page; page = page->next) {
        size_t size = page->slot_size;
        char *end = page_slots(page) + (page->slot_count * size);
        for (char *slot = page_slots(page); slot < end; slot += size)
            if (((HaftObject *)slot)->count > 0) step(collection, (HaftObject *)slot);
    }
    for (LooseObject *loose = runtime()->heap.loose[SPACE_CYCLIC]; loose; loose = loose->next)
        if (loose_object(loose)->count > 0) step(collection, loose_object(loose));
}

static void for_each_suspect(Collection *collection, ObjectList suspects, Step *step) {
    for (size_t i = 0; i < suspects.count; i++) step(collection, suspects.items[i]);
}

static bool is_cyclic(const HaftObject *object) {
    return object->descriptor->flags & HAFT_CLASS_CYCLIC;
}

static void reach(Collection *collection, HaftObject *object) {
    if (object->flags & OBJECT_IS_REACHED) return;
    object->flags |= OBJECT_IS_REACHED;
    object_list_push(&collection->unvisited, object);
}

static Collection *collection_of(HaftTracer *marker) {
    return (Collection *)((char *)marker - offsetof(Collection, marker));
}

// The counter may wrap, which only makes the object seem held from outside.
static void count_if_cyclic(HaftTracer *tracer, HaftObject **slot) {
    (void)tracer;
    if (is_cyclic(*slot)) (*slot)->flags += OBJECT_INNER_REFERENCE;
}

static void reach_if_cyclic(HaftTracer *tracer, HaftObject **slot) {
    if (is_cyclic(*slot)) reach(collection_of(tracer), *slot);
}

static void count_if_suspect(HaftTracer *tracer, HaftObject **slot) {
    (void)tracer;
    if ((*slot)->flags & OBJECT_IS_SUSPECT) (*slot)->flags += OBJECT_INNER_REFERENCE;
}

static void reach_if_suspect(HaftTracer *tracer, HaftObject **slot) {
    if ((*slot)->flags & OBJECT_IS_SUSPECT) reach(collection_of(tracer), *slot);
}

static void trace(HaftObject *object, HaftTracer *tracer) {
    if (object->descriptor->trace) object->descriptor->trace(object, tracer);
}

static void count_references_from(Collection *collection, HaftObject *object) {
    collection->object_count++;
    trace(object, &collection->counter);
}

static void mark_if_held_from_outside(Collection *collection, HaftObject *object) {
    if (object->count <= object->flags / OBJECT_INNER_REFERENCE) return;
    reach(collection, object);
    ObjectList *unvisited = &collection->unvisited;
    while (unvisited->count > 0) trace(unvisited->items[--unvisited->count], &collection->marker);
}

// The collection holds each piece of garbage, so that none is freed while another still points to it.
static void sort_out(Collection *collection, HaftObject *object) {
    if (!(object->flags & OBJECT_IS_REACHED)) {
        object->count++;
        object_list_push(&collection->garbage, object);
    }
    object->flags &= OBJECT_LASTING_FLAGS;
}

static void find_garbage(Collection *collection) {
    collection->counter.visit = count_if_cyclic;
    collection->marker.visit = reach_if_cyclic;
    for_each_cyclic_object(collection, count_references_from);
    if (collection->object_count == 0) return;
    for_each_cyclic_object(collection, mark_if_held_from_outside);
    for_each_cyclic_object(collection, sort_out);
}

// The collection's own hold counts as an inner reference.
static void suspect(Collection *collection, HaftObject *object) {
    (void)collection;
    object->flags |= OBJECT_IS_SUSPECT | OBJECT_INNER_REFERENCE;
}

// Destructors may have stored handles to the garbage. The same trial, of the garbage alone, finds what lives again.
static ObjectList take_revived(Collection *collection) {
    ObjectList suspects = collection->garbage;
    collection->counter.visit = count_if_suspect;
    collection->marker.visit = reach_if_suspect;
    for_each_suspect(collection, suspects, suspect);
    for_each_suspect(collection, suspects, count_references_from);
    for_each_suspect(collection, suspects, mark_if_held_from_outside);

    ObjectList revived = {0};
    collection->garbage.count = 0;
    for (size_t i = 0; i < suspects.count; i++) {
        HaftObject *object = suspects.items[i];
        object_list_push(object->flags & OBJECT_IS_REACHED ? &revived : &collection->garbage, object);
        object->flags &= OBJECT_LASTING_FLAGS;
    }
    return revived;
}

static void clear_weak_references(ObjectList garbage) {
    if (runtime()->weak.count == 0) return;
    for (size_t i = 0; i < garbage.count; i++)
        if (garbage.items[i]->flags & OBJECT_HAS_WEAK_CELL) haft_weak_clear(garbage.items[i]);
}

// Every destructor sees the whole cycle intact. Says whether any ran.
static bool run_destructors(ObjectList garbage) {
    bool has_run = false;
    for (size_t i = 0; i < garbage.count; i++) {
        if (!object_awaits_destructor(garbage.items[i])) continue;
        haft_object_destruct(garbage.items[i]);
        has_run = true;
    }
    return has_run;
}

static void free_garbage(ObjectList garbage) {
    for (size_t i = 0; i < garbage.count; i++) {
        HaftObject *object = garbage.items[i];
        if (object->descriptor->drop) object->descriptor->drop(object);
    }
    for (size_t i = 0; i < garbage.count; i++) {
        HaftObject *object = garbage.items[i];
        object->count = 0; // the mark of a free slot
        heap_free_object(object, object->descriptor);
    }
}

// Sets how much may be allocated before the next collection. A program that makes few dead cycles gets twice as much.
static void schedule_next(const Collection *collection) {
    Heap *heap = &runtime()->heap;
    size_t alive = haft_pages_sweep(SPACE_CYCLIC) + haft_pages_sweep(SPACE_PLAIN);
    size_t walked = heap->page_count * HEAP_PAGE_SIZE;
    size_t allowance = max_size(alive, walked / 2) + heap->loose_size;
    if (collection->garbage.count < collection->object_count / 16) allowance *= 2;
    heap->allowance = max_size(allowance, HEAP_LEAST_ALLOWANCE);
    heap->growth = 0;
    heap->is_collection_due = false;
}

static size_t collect(bool is_last) {
    if (runtime()->is_collecting) return 0;
    runtime()->is_collecting = true;
    Collection collection = {0};
    find_garbage(&collection);
    size_t found_count = collection.garbage.count;
    clear_weak_references(collection.garbage);
    ObjectList revived = {0};
    if (run_destructors(collection.garbage)) {
        revived = take_revived(&collection);
        clear_weak_references(collection.garbage);
    }
    free_garbage(collection.garbage);
    for (size_t i = 0; i < revived.count; i++) haft_release(revived.items[i]);
    if (!is_last) schedule_next(&collection);
    haft_system_free((void *)revived.items);
    haft_system_free((void *)collection.garbage.items);
    haft_system_free((void *)collection.unvisited.items);
    runtime()->is_collecting = false;
    return found_count;
}

size_t haft_collect(void) {
    return collect(false);
}

size_t haft_collect_last(void) {
    return collect(true);
}

HaftObject *haft_collect_and_allocate(const HaftClass *descriptor) {
    const HaftRuntime *state = runtime();
    bool is_due = state->heap.is_collection_due || state->checking == CHECK_MEMORY_AND_COLLECTOR;
    if (is_due && heap_space(descriptor) == SPACE_CYCLIC) haft_collect();
    return haft_heap_allocate_object_slowly(descriptor);
}
