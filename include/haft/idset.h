// Immutable sets of ids that share their structure. NULL is the empty set.
//
// What a function writes is mostly what its callees write, so a bit set for each function would take quadratic memory.
// Here a union costs only as much as its operands differ. If it equals one of them it is that very one, so comparing
// pointers tells whether a set has grown.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "haft/arena.h"

typedef struct IdSet IdSet;

bool idset_has(const IdSet *set, uint32_t id);
const IdSet *idset_with(Arena *arena, const IdSet *set, uint32_t id);
const IdSet *idset_union(Arena *arena, const IdSet *first, const IdSet *second);

// Visits, in ascending order, the ids that are in both sets. To visit one set, pass it twice.
typedef void IdVisitor(void *context, uint32_t id);
void idset_visit_common(const IdSet *first, const IdSet *second, IdVisitor *visit, void *context);
