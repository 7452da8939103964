#include "tasks/scheduler.h"

#include "core/instance.h"
#include "core/object.h"
#include "core/panic.h"
#include "core/stop.h"
#include "core/string.h"
#include "tasks/task.h"

static void initialize_task(Scheduler *scheduler, Task *task, Family *family) {
    *task = (Task){.family = family};
    ring_initialize(&task->in_queue);
    ring_initialize(&task->failures);
    ring_insert_before(&scheduler->tasks, &task->in_all);
}

static NEVER_INLINE Scheduler *create_scheduler(void) {
    Scheduler *scheduler = haft_system_allocate(sizeof(Scheduler));
    *scheduler = (Scheduler){0};
    ring_initialize(&scheduler->tasks);
    ring_initialize(&scheduler->poller.watches);
    ring_initialize(&scheduler->first_family.link);
    ring_initialize(&scheduler->first_family.queue);
    initialize_task(scheduler, &scheduler->first, &scheduler->first_family);
    scheduler->current = &scheduler->first;
    runtime()->scheduler = scheduler;
    return scheduler;
}

static Scheduler *get_scheduler(void) {
    Scheduler *scheduler = runtime()->scheduler;
    return LIKELY(scheduler) ? scheduler : create_scheduler();
}

Task *haft_task_current(void) {
    return get_scheduler()->current;
}

void haft_task_wake(Task *task, Turn turn) {
    bool is_queued = !ring_is_empty(&task->in_queue);
    if (is_queued && turn == TURN_LAST) return;
    if (!is_queued) runtime()->scheduler->ready_count++;
    Link *queue = &task->family->queue;
    ring_remove(&task->in_queue);
    ring_insert_before(turn == TURN_NEXT ? queue->next : queue, &task->in_queue);
}

static Family *family_after(const Family *family) {
    return MEMBER_OF(family->link.next, Family, link);
}

static void wake_watcher(Watch *watch) {
    haft_task_wake(watch->task, TURN_LAST);
}

// Wakes those of one family, or all if it is NULL. Each removes its own watch.
static void wake_watchers(Scheduler *scheduler, const Family *family) {
    for (Link *link = scheduler->poller.watches.next; link != &scheduler->poller.watches; link = link->next) {
        Watch *watch = MEMBER_OF(link, Watch, link);
        if (!family || watch->task->family == family) wake_watcher(watch);
    }
}

static NEVER_INLINE void poll_when_due(Scheduler *scheduler) {
    Poller *poller = &scheduler->poller;
    if (ring_is_empty(&poller->watches)) {
        // The rules on borrowing let a job name only earlier ones, so this is a last defence.
        if (scheduler->ready_count == 0) haft_panic(NULL, "deadlock: every job waits for another");
        return;
    }
    if (scheduler->ready_count > 0 && scheduler->turns_until_poll-- > 0) return;
    do haft_poller_poll(poller, scheduler->ready_count == 0, wake_watcher);
    while (scheduler->ready_count == 0 && !is_stop_requested());
    scheduler->turns_until_poll = scheduler->ready_count;
}

// A stop ends whatever gets a turn. So the host's own call goes first, and other coroutines are spared if it can end.
static COLD Family *prepare_for_stop(Scheduler *scheduler) {
    Family *first = &scheduler->first_family;
    if (ring_is_empty(&first->queue)) wake_watchers(scheduler, first);
    if (scheduler->ready_count == 0) wake_watchers(scheduler, NULL);
    return first;
}

static COLD Family *answer_requests(Scheduler *scheduler, Family *family) {
    if (runtime_is_broken(runtime())) haft_abandon();
    while (!is_stop_requested()) {
        if (scheduler->ready_count > 0) return family;
        poll_when_due(scheduler);
    }
    return prepare_for_stop(scheduler);
}

// Takes the first task that is ready in `family` or a later one.
static Task *choose(Scheduler *scheduler, Family *family) {
    if (UNLIKELY(runtime_requests(runtime()))) family = answer_requests(scheduler, family);
    if (scheduler->ready_count == 0 || !ring_is_empty(&scheduler->poller.watches)) {
        poll_when_due(scheduler);
        if (scheduler->ready_count == 0) family = answer_requests(scheduler, family);
    }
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
    haft_stack_give_back(ended->stack);
    string_drop(&ended->context.caught);
    heap_free(ended, sizeof(Task));
}

static ALWAYS_INLINE void switch_stacks(HaftRuntime *state, Scheduler *scheduler, Task *next) {
    Task *task = scheduler->current;
    task->context = state->context;
    state->context = next->context;
    if (runtime_is_created(state)) {
        task->call = state->call;
        state->call = next->call;
    }
    scheduler->current = next;
    haft_stack_switch(&task->position, next->position);
}

static void switch_to(Scheduler *scheduler, Task *next) {
    if (next == scheduler->current) return;
    if (!next->position) {
        next->stack = haft_stack_take();
        haft_context_use_stack(&next->context, next->stack);
        next->position = haft_stack_prepare(&next->stack, next->start, next);
    }
    HaftRuntime *state = runtime();
    switch_stacks(state, scheduler, next);
    if (UNLIKELY(runtime_is_broken(state))) haft_abandon();
    bury_ended(scheduler);
    if (UNLIKELY(state->ending)) state->ending->attend();
}

// Gives the family whose turn it is.
static Family *end_family(Scheduler *scheduler, Family *family) {
    Family *next = family_after(family);
    Task *awaiter = family->awaiter;
    ASSERT(ring_is_empty(&family->queue));
    ring_remove(&family->link);
    heap_free(family, sizeof(Family));
    if (--scheduler->coroutine_count == 0 && scheduler->first_awaits_coroutines) awaiter = &scheduler->first;
    if (!awaiter) return next;
    haft_task_wake(awaiter, TURN_LAST);
    return awaiter->family;
}

static void run_task(void *data) {
    Scheduler *scheduler = runtime()->scheduler;
    Task *task = data;
    bury_ended(scheduler);
    task->body(task->argument);
    ring_remove(&task->in_all);
    scheduler->ended = task;
    Family *family = task == task->family->coroutine ? end_family(scheduler, task->family) : task->family;
    switch_to(scheduler, choose(scheduler, family));
}

// Only a panic comes back from run_task. The first task then abandons the host's call in its turn.
static void start_task(void *data) {
    haft_contain_panics(run_task, data);
    HaftRuntime *state = runtime();
    switch_stacks(state, state->scheduler, &state->scheduler->first);
}

static Task *spawn_in(Scheduler *scheduler, Family *family, void (*body)(void *), void *argument) {
    Task *task = heap_allocate(sizeof(Task));
    initialize_task(scheduler, task, family);
    task->start = start_task;
    task->body = body;
    task->argument = argument;
    if (runtime_is_created(runtime())) task->call = (Call){.module = running_module(), .is_running = true};
    haft_task_wake(task, TURN_LAST);
    return task;
}

Task *haft_task_spawn(const Task *relative, void (*body)(void *), void *argument) {
    return spawn_in(get_scheduler(), relative->family, body, argument);
}

Family *haft_scheduler_spawn_family(void (*body)(void *), void *argument) {
    Scheduler *scheduler = get_scheduler();
    Family *family = heap_allocate(sizeof(Family));
    *family = (Family){0};
    ring_initialize(&family->queue);
    ring_insert_before(&scheduler->first_family.link, &family->link);
    scheduler->coroutine_count++;
    family->coroutine = spawn_in(scheduler, family, body, argument);
    return family;
}

void haft_task_block(void) {
    Scheduler *scheduler = get_scheduler();
    switch_to(scheduler, choose(scheduler, scheduler->current->family));
}

void haft_task_block_for(Task *task) {
    Scheduler *scheduler = runtime()->scheduler;
    haft_task_wake(task, TURN_NEXT);
    switch_to(scheduler, choose(scheduler, task->family));
}

size_t haft_scheduler_run_round(void) {
    Scheduler *scheduler = runtime()->scheduler;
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
    const HaftRuntime *state = runtime();
    if (!state->scheduler || !state->scheduler->current->is_cancelled) return;
    for (const Exception *exception = state->context.exception; exception; exception = exception->outer)
        if (exception->kind == EXCEPTION_CANCELLATION) return;
    haft_throw_cancellation();
}

// A cleanup or a destructor would discard a failure, so it is kept for a later wait.
void haft_task_raise_pending(void) {
    poll_requests(NULL);
    raise_cancellation();
    Link *failures = &haft_task_current()->failures;
    const Context *context = &runtime()->context;
    if (ring_is_empty(failures) || context->exception || context->destruction) return;
    haft_failure_raise(MEMBER_OF(failures->next, Failure, link));
}

void haft_failure_raise(Failure *failure) {
    Exception *exception = failure->exception;
    failure->exception = NULL;
    ring_remove(&failure->link);
    haft_exception_raise(exception);
}

void haft_yield(HaftSite site) {
    poll_requests(site);
    raise_cancellation();
    haft_scheduler_run_round();
    poll_requests(site);
    raise_cancellation();
}

// Not even a cleanup may wait for the outside world after a stop.
void haft_task_await_descriptor(int descriptor, WaitDirection direction) {
    haft_task_raise_pending();
    if (is_stop_requested()) haft_throw_stop(NULL);
    Scheduler *scheduler = get_scheduler();
    Watch watch = {.request = {descriptor, (int16_t)direction, 0}, .task = scheduler->current};
    ring_insert_before(&scheduler->poller.watches, &watch.link);
    haft_task_block();
    ring_remove(&watch.link);
    haft_task_raise_pending();
}

void haft_scheduler_finish_coroutines(void) {
    Scheduler *scheduler = runtime()->scheduler;
    if (!scheduler) return;
    ASSERT(scheduler->current == &scheduler->first);
    scheduler->first_awaits_coroutines = true;
    while (scheduler->coroutine_count > 0) haft_task_block();
    scheduler->first_awaits_coroutines = false;
}

void haft_scheduler_visit_contexts(void (*visit)(const Context *context, void *data), void *data) {
    Scheduler *scheduler = runtime()->scheduler;
    visit(&runtime()->context, data);
    if (!scheduler) return;
    for (Link *link = scheduler->tasks.next; link != &scheduler->tasks; link = link->next) {
        const Task *task = MEMBER_OF(link, Task, in_all);
        if (task != scheduler->current) visit(&task->context, data);
    }
}

void haft_scheduler_release(void) {
    Scheduler *scheduler = runtime()->scheduler;
    if (!scheduler) return;
    if (scheduler->ended) haft_stack_give_back(scheduler->ended->stack);
    for (Link *link = scheduler->tasks.next; link != &scheduler->tasks; link = link->next) {
        const Task *task = MEMBER_OF(link, Task, in_all);
        if (task->stack.bottom) haft_stack_give_back(task->stack);
    }
}
