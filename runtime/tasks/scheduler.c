#include "tasks/scheduler.h"

#include <stdlib.h>

#include "core/object.h"
#include "core/panic.h"
#include "core/string.h"
#include "platform/stack.h"
#include "tasks/poller.h"

enum { SPARE_STACK_LIMIT = 256 };

typedef struct {
    Link link;  // among the families
    Link queue; // of the tasks that are ready
} Family;

struct Task {
    Link in_queue, in_all;
    Family *family;
    void (*body)(void *argument);
    void *argument;
    Stack stack;    // none until it starts
    void *position; // while it is not running; likewise the context
    Context context;
    Link failures;
    const void *library; // of a coroutine: tells whose code it runs. NULL for a job
    bool is_cancelled;
};

typedef struct Scheduler {
    Task first, *current;
    Task *ended; // cannot free the stack that it runs on, so the next task does
    Family first_family;
    Link tasks;
    size_t coroutine_count, ready_count;
    enum { AWAITS_NOTHING, AWAITS_ONE, AWAITS_ALL } first_awaits; // of the coroutines
    Poller poller;
    size_t turns_until_poll; // the network is asked once in each round of the ready tasks
    Stack spare_stacks[SPARE_STACK_LIMIT];
    size_t spare_stack_count;
} Scheduler;

// Each library has its own copy of this code, and so of this address.
static const char this_library;

static void initialize_task(Scheduler *scheduler, Task *task, Family *family) {
    *task = (Task){.family = family};
    ring_initialize(&task->in_queue);
    ring_initialize(&task->failures);
    ring_insert_before(&scheduler->tasks, &task->in_all);
}

static Scheduler *get_scheduler(void) {
    if (haft_state.scheduler) return haft_state.scheduler;
    Scheduler *scheduler = haft_system_resize(NULL, sizeof(Scheduler));
    *scheduler = (Scheduler){0};
    ring_initialize(&scheduler->tasks);
    ring_initialize(&scheduler->poller.watches);
    ring_initialize(&scheduler->first_family.link);
    ring_initialize(&scheduler->first_family.queue);
    initialize_task(scheduler, &scheduler->first, &scheduler->first_family);
    scheduler->current = &scheduler->first;
    haft_state.scheduler = scheduler;
    return scheduler;
}

Task *haft_task_current(void) {
    return get_scheduler()->current;
}

void haft_task_wake(Task *task, Turn turn) {
    bool is_queued = !ring_is_empty(&task->in_queue);
    if (is_queued && turn == TURN_LAST) return;
    if (!is_queued) haft_state.scheduler->ready_count++;
    Link *queue = &task->family->queue;
    ring_remove(&task->in_queue);
    ring_insert_before(turn == TURN_NEXT ? queue->next : queue, &task->in_queue);
}

static Family *family_after(const Family *family) {
    return MEMBER_OF(family->link.next, Family, link);
}

static void poll_when_due(Scheduler *scheduler) {
    Poller *poller = &scheduler->poller;
    if (ring_is_empty(&poller->watches)) {
        // The rules on borrowing let a job name only earlier ones, so this is a last defence.
        if (scheduler->ready_count == 0) haft_panic(NULL, "deadlock: every job waits for another");
        return;
    }
    if (scheduler->ready_count > 0 && scheduler->turns_until_poll-- > 0) return;
    do haft_poller_poll(poller, scheduler->ready_count == 0);
    while (scheduler->ready_count == 0);
    scheduler->turns_until_poll = scheduler->ready_count;
}

// Takes the first task that is ready in `family` or a later one.
static Task *choose(Scheduler *scheduler, Family *family) {
    poll_when_due(scheduler);
    while (ring_is_empty(&family->queue)) family = family_after(family);
    Task *task = MEMBER_OF(family->queue.next, Task, in_queue);
    ring_remove(&task->in_queue);
    scheduler->ready_count--;
    return task;
}

static void bury_ended(Scheduler *scheduler) {
    Task *ended = scheduler->ended;
    if (!ended) return;
    scheduler->ended = NULL;
    if (scheduler->spare_stack_count < SPARE_STACK_LIMIT)
        scheduler->spare_stacks[scheduler->spare_stack_count++] = ended->stack;
    else
        haft_stack_destroy(ended->stack);
    string_drop(&ended->context.caught);
    heap_free(ended, sizeof(Task));
}

static void run_task(void *data);

static void switch_to(Scheduler *scheduler, Task *next) {
    Task *task = scheduler->current;
    if (next == task) return;
    if (!next->position) {
        size_t *spare_count = &scheduler->spare_stack_count;
        next->stack = *spare_count > 0 ? scheduler->spare_stacks[--*spare_count] : haft_stack_create();
        haft_stack_describe(next->stack, &next->context);
        next->position = haft_stack_prepare(next->stack, run_task, next);
    }
    task->context = haft_state.context;
    haft_state.context = next->context;
    scheduler->current = next;
    haft_stack_switch(&task->position, next->position);
    bury_ended(scheduler);
}

// Gives the family whose turn it is.
static Family *end_family(Scheduler *scheduler, Family *family) {
    Family *next = family_after(family);
    ring_remove(&family->link);
    heap_free(family, sizeof(Family));
    bool is_last = --scheduler->coroutine_count == 0;
    if (scheduler->first_awaits == AWAITS_NOTHING || (scheduler->first_awaits == AWAITS_ALL && !is_last)) return next;
    haft_task_wake(&scheduler->first, TURN_LAST);
    return &scheduler->first_family;
}

static void run_task(void *data) {
    Scheduler *scheduler = haft_state.scheduler;
    Task *task = data;
    bury_ended(scheduler);
    task->body(task->argument);
    ring_remove(&task->in_all);
    Family *family = task->library ? end_family(scheduler, task->family) : task->family;
    scheduler->ended = task;
    switch_to(scheduler, choose(scheduler, family));
}

static Task *spawn_in(Scheduler *scheduler, Family *family, void (*body)(void *), void *argument) {
    Task *task = heap_allocate(sizeof(Task));
    initialize_task(scheduler, task, family);
    task->body = body;
    task->argument = argument;
    haft_task_wake(task, TURN_LAST);
    return task;
}

Task *haft_task_spawn(const Task *relative, void (*body)(void *), void *argument) {
    return spawn_in(get_scheduler(), relative->family, body, argument);
}

void haft_task_spawn_coroutine(void (*body)(void *), void *argument) {
    Scheduler *scheduler = get_scheduler();
    Family *family = heap_allocate(sizeof(Family));
    ring_initialize(&family->queue);
    ring_insert_before(&scheduler->first_family.link, &family->link);
    scheduler->coroutine_count++;
    spawn_in(scheduler, family, body, argument)->library = &this_library;
}

void haft_task_block(void) {
    Scheduler *scheduler = get_scheduler();
    switch_to(scheduler, choose(scheduler, scheduler->current->family));
}

size_t haft_scheduler_run_round(void) {
    Scheduler *scheduler = haft_state.scheduler;
    if (!scheduler) return 0;
    haft_task_wake(scheduler->current, TURN_LAST);
    switch_to(scheduler, choose(scheduler, family_after(scheduler->current->family)));
    return scheduler->coroutine_count;
}

void haft_task_cancel(Task *task) {
    task->is_cancelled = true;
}

bool haft_task_is_cancelled(const Task *task) {
    return task->is_cancelled;
}

void haft_task_post_failure(Task *task, Failure *failure) {
    ring_insert_before(&task->failures, &failure->link);
}

// Cleanups that a cancellation runs may wait like any other code.
static void raise_cancellation(void) {
    if (!haft_state.scheduler || !haft_state.scheduler->current->is_cancelled) return;
    for (const Exception *exception = haft_state.context.exception; exception; exception = exception->outer)
        if (exception->is_cancellation) return;
    haft_throw_cancellation();
}

// A cleanup or a destructor would discard a failure, so it is kept for a later wait.
void haft_task_raise_pending(void) {
    raise_cancellation();
    Link *failures = &haft_task_current()->failures;
    if (ring_is_empty(failures) || haft_state.context.exception || haft_state.context.destruction) return;
    haft_failure_raise(MEMBER_OF(failures->next, Failure, link));
}

void haft_failure_raise(Failure *failure) {
    Exception *exception = failure->exception;
    failure->exception = NULL;
    ring_remove(&failure->link);
    haft_exception_raise(exception);
}

void haft_yield(HaftSite site) {
    (void)site;
    raise_cancellation();
    haft_scheduler_run_round();
    raise_cancellation();
}

void haft_task_await_descriptor(int descriptor, short events) {
    haft_task_raise_pending();
    Scheduler *scheduler = get_scheduler();
    Watch watch = {.request = {descriptor, events, 0}, .task = scheduler->current};
    ring_insert_before(&scheduler->poller.watches, &watch.link);
    haft_task_block();
    ring_remove(&watch.link);
    haft_task_raise_pending();
}

void haft_scheduler_finish_coroutines(void) {
    Scheduler *scheduler = haft_state.scheduler;
    if (!scheduler || scheduler->current != &scheduler->first) return;
    scheduler->first_awaits = AWAITS_ALL;
    while (scheduler->coroutine_count > 0) haft_task_block();
    scheduler->first_awaits = AWAITS_NOTHING;
}

static Task *first_own_coroutine(Scheduler *scheduler) {
    for (Link *link = scheduler->tasks.next; link != &scheduler->tasks; link = link->next)
        if (MEMBER_OF(link, Task, in_all)->library == &this_library) return MEMBER_OF(link, Task, in_all);
    return NULL;
}

void haft_scheduler_cancel_coroutines(void) {
    Scheduler *scheduler = haft_state.scheduler;
    if (!scheduler || scheduler->current != &scheduler->first) return;
    scheduler->first_awaits = AWAITS_ONE;
    for (Task *task = first_own_coroutine(scheduler); task; task = first_own_coroutine(scheduler)) {
        haft_task_cancel(task);
        haft_task_wake(task, TURN_NEXT);
        switch_to(scheduler, choose(scheduler, task->family));
    }
    scheduler->first_awaits = AWAITS_NOTHING;
}

void haft_scheduler_visit_contexts(void (*visit)(const Context *context, void *data), void *data) {
    Scheduler *scheduler = haft_state.scheduler;
    visit(&haft_state.context, data);
    if (!scheduler) return;
    for (Link *link = scheduler->tasks.next; link != &scheduler->tasks; link = link->next) {
        const Task *task = MEMBER_OF(link, Task, in_all);
        if (task != scheduler->current) visit(&task->context, data);
    }
}
