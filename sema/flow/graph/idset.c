// A binary trie over the high bits of an id, whose leaves hold 64 ids each. It is only as tall as its greatest id
// needs.
#include "haft/idset.h"

enum { LEAF_BITS = 6, LEAF_SIZE = 1 << LEAF_BITS };

// A set of height h holds ids below LEAF_SIZE << h. A half may be shorter than h - 1, or NULL.
struct IdSet {
    uint32_t height;
    union {
        uint64_t members;
        const IdSet *halves[2];
    };
};

static uint32_t half_size(uint32_t height) {
    return (uint32_t)LEAF_SIZE << (height - 1);
}

// One half of a set that is seen as being of `height`, which is at least its own.
static const IdSet *half_of(const IdSet *set, uint32_t height, unsigned which) {
    if (set->height == height) return set->halves[which];
    return which == 0 ? set : NULL;
}

static uint32_t greater_height(const IdSet *first, const IdSet *second) {
    return first->height > second->height ? first->height : second->height;
}

static const IdSet *make(Arena *arena, IdSet set) {
    return arena_copy(arena, &set, sizeof set);
}

bool idset_has(const IdSet *set, uint32_t id) {
    while (set && set->height > 0) {
        uint32_t half = half_size(set->height);
        if (id / half > 1) return false;
        set = set->halves[id / half];
        id %= half;
    }
    return set && id < LEAF_SIZE && (set->members >> id & 1) != 0;
}

static const IdSet *singleton(Arena *arena, uint32_t id) {
    if (id < LEAF_SIZE) return make(arena, (IdSet){.members = UINT64_C(1) << id});
    uint32_t height = 32 - (uint32_t)__builtin_clz(id) - LEAF_BITS;
    return make(arena, (IdSet){.height = height, .halves = {NULL, singleton(arena, id - half_size(height))}});
}

const IdSet *idset_with(Arena *arena, const IdSet *set, uint32_t id) {
    return idset_has(set, id) ? set : idset_union(arena, set, singleton(arena, id));
}

static bool has_halves(const IdSet *set, uint32_t height, const IdSet *low, const IdSet *high) {
    return set->height == height && set->halves[0] == low && set->halves[1] == high;
}

const IdSet *idset_union(Arena *arena, const IdSet *first, const IdSet *second) {
    if (!first) return second;
    if (!second || first == second) return first;
    uint32_t height = greater_height(first, second);
    if (height == 0) {
        uint64_t members = first->members | second->members;
        if (members == first->members) return first;
        return members == second->members ? second : make(arena, (IdSet){.members = members});
    }
    const IdSet *low = idset_union(arena, half_of(first, height, 0), half_of(second, height, 0));
    const IdSet *high = idset_union(arena, half_of(first, height, 1), half_of(second, height, 1));
    if (has_halves(first, height, low, high)) return first;
    if (has_halves(second, height, low, high)) return second;
    return make(arena, (IdSet){.height = height, .halves = {low, high}});
}

static void visit_common(const IdSet *first, const IdSet *second, uint32_t base, IdVisitor *visit, void *context) {
    if (!first || !second) return;
    uint32_t height = greater_height(first, second);
    if (height == 0) {
        for (uint64_t common = first->members & second->members; common != 0; common &= common - 1)
            visit(context, base + (uint32_t)__builtin_ctzll(common));
        return;
    }
    visit_common(half_of(first, height, 0), half_of(second, height, 0), base, visit, context);
    visit_common(half_of(first, height, 1), half_of(second, height, 1), base + half_size(height), visit, context);
}

void idset_visit_common(const IdSet *first, const IdSet *second, IdVisitor *visit, void *context) {
    visit_common(first, second, 0, visit, context);
}
