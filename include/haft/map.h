// Hash maps in an arena, from a pointer or an integer to a pointer. A zeroed map is empty.
// A map cannot be iterated, because the order would depend on addresses and so differ from run to run. Where all
// entries are needed, keep a vector beside the map.
#pragma once

#include <stdint.h>

#include "haft/arena.h"

typedef struct {
    struct MapEntry *entries;
    uint32_t count, capacity;
} Map;

// Null if the key is absent. Any integer is a key, zero too.
void *map_get_integer(const Map *map, uint64_t key);
// Adds or replaces. Putting null makes the key absent again.
void map_put_integer(Arena *arena, Map *map, uint64_t key, const void *value);

// The same for keys of either kind.
#define map_get(map, key) map_get_integer(map, (uint64_t)(key))
#define map_put(arena, map, key, value) map_put_integer(arena, map, (uint64_t)(key), (const void *)(value))
