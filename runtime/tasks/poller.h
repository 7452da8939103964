// The descriptors that tasks wait for. It uses poll(2), which needs no descriptor of its own and reports in the order
// in which the waits began.
#pragma once

#include <poll.h>

#include "core/ring.h"

typedef struct {
    Link link;
    struct pollfd request;
    struct Task *task;
} Watch;

typedef struct {
    Link watches;
    struct pollfd *requests;
    size_t capacity;
} Poller;

// Removes the watches whose descriptors are ready, and wakes their tasks.
void haft_poller_poll(Poller *poller, bool may_block);
