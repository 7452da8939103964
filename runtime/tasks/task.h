// The scheduler's own structures, for the files of this folder.
#pragma once

#include "core/stack.h"
#include "tasks/poller.h"
#include "tasks/scheduler.h"

typedef struct {
    Link link;  // among the families
    Link queue; // of the tasks that are ready
    // Of a coroutine's family:
    Task *coroutine;
    Task *awaiter;      // to be woken when the coroutine has ended, or NULL
    const void *origin; // tells whose code it runs: see tasks/coroutine.c
} Family;

struct Task {
    Link in_queue, in_all;
    Family *family;
    void (*body)(void *argument);
    void *argument;
    Stack stack;    // none until it starts
    void *position; // while it is not running; likewise the context and the call
    Context context;
    Call call;
    Link failures;
    Visit *visits; // the latest first
    bool is_cancelled;
};

typedef struct Scheduler {
    Task first, *current;
    Task *ended; // cannot give back the stack that it runs on, so the next task does
    Family first_family;
    Link tasks;
    size_t coroutine_count, ready_count;
    bool first_awaits_coroutines;
    Poller poller;
    size_t turns_until_poll; // the network is asked once in each round of the ready tasks
} Scheduler;

// Queues a coroutine in a new family, and gives that. `body` must not raise.
Family *haft_scheduler_spawn_family(void (*body)(void *), void *argument);

// Blocks the running task, and gives the next turn to `task`.
NEVER_RAISES void haft_task_block_for(Task *task);
