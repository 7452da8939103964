// The descriptors that tasks wait for. Those that are ready wake their tasks in the order in which the waits began.
#pragma once

#include "core/ring.h"
#include "platform/wait.h"

// Lies in the frame of the task that waits.
typedef struct {
    Link link;
    WaitRequest request;
    struct Task *task;
} Watch;

typedef struct {
    Link watches;
    WaitRequest *requests;
    size_t capacity;
} Poller;

// Removes the watches whose descriptors are ready, and gives each to `wake`. A stop ends a wait with none ready.
void haft_poller_poll(Poller *poller, bool may_block, void (*wake)(Watch *watch));
