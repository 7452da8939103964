// The scheduler's own structures, for the files of this folder.
#pragma once

#include "core/stack.h"
#include "tasks/poller.h"

typedef struct Task Task;

typedef struct Family {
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
    // Its first frame lasts as long as it does, so that must be code of the library that made it, which may be the only
    // one still loaded by then.
    void (*start)(void *task);
    void (*body)(void *argument);
    void *argument;
    Stack stack;    // none until it starts
    void *position; // while it is not running; likewise the context and the call
    Context context;
    Call call;
    Link failures;
    struct Visit *visits; // the latest first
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
