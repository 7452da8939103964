// Tasks: coroutines and jobs, each on a stack of its own, all on the calling thread.
//
// A coroutine and the jobs that it launches are a family, which shares one first-in first-out queue. Families take
// turns in order of creation. The program's own flow of control is the first task of the first family.
#pragma once

#include "core/exception.h"
#include "core/ring.h"

typedef struct Task Task;

// An exception that a task is to raise when it next waits.
typedef struct {
    Link link;
    Exception *exception; // NULL once it has been raised
} Failure;

typedef enum { TURN_LAST, TURN_NEXT } Turn;

Task *haft_task_current(void);

// Queues a task, in the family of another or in a new one. `body` must not raise.
Task *haft_task_spawn(const Task *relative, void (*body)(void *), void *argument);
void haft_task_spawn_coroutine(void (*body)(void *), void *argument);

// Lets others run until haft_task_wake. It may return for another reason too, so callers check why they wait.
NEVER_RAISES void haft_task_block(void);
void haft_task_wake(Task *task, Turn turn);

// Makes every later yield or wait of the task raise an exception that no `catch` stops.
void haft_task_cancel(Task *task);
bool haft_task_is_cancelled(const Task *task);
void haft_task_post_failure(Task *task, Failure *failure);
_Noreturn void haft_failure_raise(Failure *failure);

// Raises the running task's cancellation or its earliest failure, if it has one and is in a position to.
void haft_task_raise_pending(void);

// Waits until poll(2) would report the descriptor. May raise what is pending.
void haft_task_await_descriptor(int descriptor, short events);

// For the first task: waits for all the coroutines, or unwinds those that this library has made.
void haft_scheduler_finish_coroutines(void);
void haft_scheduler_cancel_coroutines(void);

// Yields without raising, and gives the number of coroutines that have yet to end.
size_t haft_scheduler_run_round(void);

void haft_scheduler_visit_contexts(void (*visit)(const Context *context, void *data), void *data);
