// Open addressing with linear probing, at most three quarters full.
#include "haft/map.h"

#include <assert.h>

// A free entry has no value. One whose key was removed holds `removed`, so that probing goes on past it.
typedef struct MapEntry {
    uint64_t key;
    const void *value;
} MapEntry;

static const char removed;

static MapEntry *find_entry(const Map *map, uint64_t key) {
    uint32_t mask = map->capacity - 1;
    uint32_t index = (uint32_t)(((key ^ (key >> 29)) * 0x9E3779B97F4A7C15U) >> 32) & mask;
    while (map->entries[index].value && map->entries[index].key != key) index = (index + 1) & mask;
    return &map->entries[index];
}

static void grow(Arena *arena, Map *map) {
    if (map->capacity > UINT32_MAX / 2) arena_exhausted();
    Map old = *map;
    map->capacity = old.capacity == 0 ? 8 : old.capacity * 2;
    map->entries = ARENA_ARRAY(arena, MapEntry, map->capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].value) *find_entry(map, old.entries[i].key) = old.entries[i];
    }
}

void *map_get_integer(const Map *map, uint64_t key) {
    if (map->count == 0) return NULL;
    const void *value = find_entry(map, key)->value;
    return value == &removed ? NULL : (void *)value;
}

void map_put_integer(Arena *arena, Map *map, uint64_t key, const void *value) {
    if (map->count >= map->capacity / 4 * 3) grow(arena, map);
    MapEntry *entry = find_entry(map, key);
    if (!entry->value) map->count++;
    *entry = (MapEntry){key, value ? value : &removed};
    assert(map->count < map->capacity && "a free entry must end each search");
}
