#include "core/weak.h"

#include "core/flags.h"
#include "core/heap.h"

static WeakCell **bucket_of(const WeakTable *table, const HaftObject *object) {
    uint64_t hash = ((uintptr_t)object * UINT64_C(0x9E3779B97F4A7C15)) >> 32;
    return &table->buckets[hash & (table->capacity - 1)];
}

static WeakCell **link_to_cell(const HaftObject *object) {
    WeakCell **link = bucket_of(&runtime()->weak, object);
    while ((*link)->object != object) link = &(*link)->next;
    return link;
}

static void insert(WeakTable *table, WeakCell *cell) {
    WeakCell **bucket = bucket_of(table, cell->object);
    cell->next = *bucket;
    *bucket = cell;
    table->count++;
}

static void grow(WeakTable *table) {
    WeakTable grown = {.capacity = max_size(2 * table->capacity, 64)};
    size_t size = grown.capacity * sizeof(WeakCell *);
    grown.buckets = (WeakCell **)haft_system_allocate_zeroed(size);
    for (size_t i = 0; i < table->capacity; i++) {
        for (WeakCell *cell = table->buckets[i], *next = NULL; cell; cell = next) {
            next = cell->next;
            insert(&grown, cell);
        }
    }
    haft_system_free((void *)table->buckets);
    *table = grown;
}

WeakCell *haft_weak_acquire(HaftObject *object) {
    if (!object) return NULL;
    if (object->flags & OBJECT_HAS_WEAK_CELL) {
        WeakCell *cell = *link_to_cell(object);
        cell->count++;
        return cell;
    }
    WeakTable *table = &runtime()->weak;
    if (table->count == table->capacity) grow(table);
    WeakCell *cell = heap_allocate(sizeof(WeakCell));
    *cell = (WeakCell){.object = object, .count = 1};
    insert(table, cell);
    object->flags |= OBJECT_HAS_WEAK_CELL;
    return cell;
}

void haft_weak_clear(HaftObject *object) {
    ASSERT(object->flags & OBJECT_HAS_WEAK_CELL);
    WeakCell **link = link_to_cell(object);
    WeakCell *cell = *link;
    *link = cell->next;
    cell->object = NULL;
    runtime()->weak.count--;
    object->flags &= ~(uint32_t)OBJECT_HAS_WEAK_CELL;
}

void haft_weak_release(WeakCell *cell) {
    if (!cell || --cell->count > 0) return;
    if (cell->object) haft_weak_clear(cell->object);
    heap_free(cell, sizeof(WeakCell));
}
