// Circular lists that are threaded through their members. A link that points to itself is an empty ring.
#pragma once

#include "core/base.h"

typedef struct Link {
    struct Link *previous, *next;
} Link;

#define MEMBER_OF(link, Type, field) ((Type *)((char *)(link) - offsetof(Type, field)))

static inline void ring_initialize(Link *ring) {
    *ring = (Link){ring, ring};
}

static inline bool ring_is_empty(const Link *ring) {
    return ring->next == ring;
}

// Before the ring's own link is its end.
static inline void ring_insert_before(Link *position, Link *link) {
    *link = (Link){position->previous, position};
    position->previous->next = link;
    position->previous = link;
}

// Removing twice does no harm.
static inline void ring_remove(Link *link) {
    link->previous->next = link->next;
    link->next->previous = link->previous;
    ring_initialize(link);
}
