// Tasks: coroutines and jobs, each on a stack of its own, all on the thread that has called the runtime.
//
// A coroutine and the jobs that it launches are a *family*, which shares one first-in first-out queue. A task that
// waits lets the next of its family run; one that yields lets the next family run, and families take turns in order of
// creation. The program's own flow of control, or the host's, is the first task of the first family.
#pragma once

#include "core/exception.h"
#include "core/ring.h"
#include "platform/wait.h"

typedef struct Task Task;

// A job's exception, which the owner of its group is to raise when it next waits.
typedef struct {
    Link link;
    Exception *exception; // NULL once it has been raised
} Failure;

typedef enum { TURN_LAST, TURN_NEXT } Turn;

Task *haft_task_current(void);

// Queues a task in the family of another. `body` must not raise.
Task *haft_task_spawn(const Task *relative, void (*body)(void *), void *argument);

// Queues a coroutine in a new family, and gives that. `body` must not raise.
struct Family *haft_scheduler_spawn_family(void (*body)(void *), void *argument);

// Lets others run until haft_task_wake. It may return for another reason too, so callers check why they wait.
NEVER_RAISES void haft_task_block(void);
NEVER_RAISES void haft_task_block_for(Task *task); // which gets the next turn
void haft_task_wake(Task *task, Turn turn);

// Makes every later yield or wait of the task raise an exception that no `catch` stops.
void haft_task_cancel(Task *task);
bool haft_task_is_cancelled(const Task *task);
void haft_task_post_failure(Task *task, Failure *failure);
_Noreturn void haft_failure_raise(Failure *failure);

// Raises a stop, the running task's cancellation or its earliest failure, if there is one and it can be raised here.
void haft_task_raise_pending(void);

// Lets others run until the descriptor is ready. May raise what is pending.
void haft_task_await_descriptor(int descriptor, WaitDirection direction);

// For the first task: waits until all coroutines have ended.
void haft_scheduler_finish_coroutines(void);

// Yields without raising, and gives the number of coroutines that have yet to end.
size_t haft_scheduler_run_round(void);

void haft_scheduler_visit_contexts(void (*visit)(const Context *context, void *data), void *data);

// Gives back the stacks of tasks that will never run again, when the runtime is destroyed.
void haft_scheduler_release(void);
