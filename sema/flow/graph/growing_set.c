#include <assert.h>

#include "haft/dataflow.h"

typedef struct SetReader {
    uint32_t block;
    struct SetReader *next;
} SetReader;

const IdSet *growing_set_read(const Growth *growth, GrowingSet *set) {
    if (growth->pending && !(set->readers && set->readers->block == growth->block))
        set->readers = arena_copy(growth->arena, &(SetReader){growth->block, set->readers}, sizeof(SetReader));
    return set->ids;
}

void growing_set_add(const Growth *growth, GrowingSet *set, const IdSet *ids) {
    const IdSet *grown = idset_union(growth->arena, set->ids, ids);
    if (grown == set->ids) return;
    assert(!growth->is_solved && "a replay sees only what the solver has seen");
    set->ids = grown;
    // Each reader signs up again when it is visited.
    for (; growth->pending && set->readers; set->readers = set->readers->next)
        bitset_add(growth->pending, set->readers->block);
}
