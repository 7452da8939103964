// The table of interned names: open addressing, at most half full.
#include "haft/name.h"

#include <assert.h>
#include <string.h>

#include "haft/vector.h"

enum { FIRST_CAPACITY = 4096 };

struct Names {
    Arena *arena;
    const Name **slots;
    uint32_t capacity;
    VECTOR(const Name *) by_id;
};

static uint32_t hash_text(const char *text, size_t length) {
    uint32_t hash = 2166136261U; // FNV-1a
    for (size_t i = 0; i < length; i++) hash = (hash ^ (uint8_t)text[i]) * 16777619U;
    return hash ^ (hash >> 16);
}

static const Name **find_slot(const Names *names, const char *text, size_t length, uint32_t hash) {
    uint32_t mask = names->capacity - 1;
    for (uint32_t index = hash & mask;; index = (index + 1) & mask) {
        const Name *name = names->slots[index];
        if (!name || (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0)) {
            return &names->slots[index];
        }
    }
}

static void resize(Names *names, uint32_t capacity) {
    Names old = *names;
    names->capacity = capacity;
    names->slots = ARENA_ARRAY(names->arena, const Name *, capacity);
    for (uint32_t i = 0; i < old.capacity; i++) {
        const Name *name = old.slots[i];
        if (name) *find_slot(names, name->text, name->length, name->hash) = name;
    }
}

Names *names_create(Arena *arena) {
    Names *names = ARENA_NEW(arena, Names);
    names->arena = arena;
    resize(names, FIRST_CAPACITY);
    return names;
}

uint32_t names_count(const Names *names) {
    return names->by_id.count;
}

const Name *name_with_id(const Names *names, uint32_t id) {
    assert(id < names->by_id.count);
    return names->by_id.items[id];
}

const Name *name_intern(Names *names, const char *text, size_t length) {
    uint32_t hash = hash_text(text, length);
    const Name **slot = find_slot(names, text, length, hash);
    if (*slot) return *slot;
    Name *name = arena_allocate(names->arena, sizeof(Name) + length + 1);
    name->id = names->by_id.count;
    name->length = (uint32_t)length;
    name->hash = hash;
    memcpy(name->text, text, length);
    *slot = name;
    VECTOR_PUSH(names->arena, &names->by_id, name);
    if (names->by_id.count > names->capacity / 2) resize(names, names->capacity * 2);
    return name;
}

const Name *name_of(Names *names, const char *text) {
    return name_intern(names, text, strlen(text));
}
