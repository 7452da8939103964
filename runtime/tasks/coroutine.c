// createCoRoutine, and the cancelling of a module's coroutines when it ends.
#include "tasks/coroutine.h"

#include "core/instance.h"
#include "core/object.h"
#include "core/report.h"
#include "core/stop.h"
#include "core/string.h"
#include "tasks/task.h"

typedef struct {
    HaftObject *body, *arguments;
} Coroutine;

// A coroutine's origin is the instanced module that created it, or NULL if that could have been any. Fixed code does
// not say which module it is, but each library has its own copy of the runtime's code, and so of this address.
static const char this_library;

static void call_body(void *data) {
    poll_requests(NULL);
    const Coroutine *coroutine = data;
    ((void (*)(HaftObject *, HaftObject *))coroutine->body->descriptor->call)(coroutine->body, coroutine->arguments);
}

// As in AngelScript, an exception ends only the coroutine that it leaves. The host knows of the other kinds already.
static void report_failure(void) {
    Exception *exception = haft_exception_take();
    const Host *host = &runtime()->host;
    if (exception->kind == EXCEPTION_ORDINARY) {
        if (host->coroutine_failure)
            host->coroutine_failure(string_bytes(&exception->text), exception->site, host->coroutine_failure_context);
        else
            haft_report_exception(exception, "uncaught exception in a coroutine");
    }
    haft_exception_free(exception);
}

static void run_coroutine(void *data) {
    Coroutine coroutine = *(Coroutine *)data;
    heap_free(data, sizeof(Coroutine));
    if (!haft_task_is_cancelled(haft_task_current()) && !haft_try(call_body, &coroutine)) report_failure();
    haft_release(coroutine.arguments);
    haft_release(coroutine.body);
}

void haft_create_coroutine(HaftObject *body, HaftObject *arguments) {
    if (!body) return;
    Coroutine *coroutine = heap_allocate(sizeof(Coroutine));
    *coroutine = (Coroutine){object_retained(body), object_retained(arguments)};
    Family *family = haft_scheduler_spawn_family(run_coroutine, coroutine);
    family->origin = runtime_is_created(runtime()) ? (const void *)running_module() : &this_library;
}

static bool is_created_by(const Family *family, const HaftModule *module) {
    if (!family->coroutine) return false;
    return module->storage ? !family->origin || family->origin == module : family->origin == &this_library;
}

static bool is_inside(const Task *task, const HaftModule *module) {
    for (const Visit *visit = task->visits; visit; visit = visit->outer)
        if (visit->module == module) return true;
    return is_created_by(task->family, module);
}

bool haft_coroutines_is_running_one_of(const HaftModule *module) {
    const Scheduler *scheduler = runtime()->scheduler;
    return scheduler && is_created_by(scheduler->current->family, module);
}

static Family *first_family_to_cancel(Scheduler *scheduler, const HaftModule *module) {
    for (Link *link = scheduler->tasks.next; link != &scheduler->tasks; link = link->next) {
        const Task *task = MEMBER_OF(link, Task, in_all);
        Family *family = task->family;
        bool is_in_other_hands = family->awaiter && family->awaiter != scheduler->current;
        if (!family->coroutine || family == scheduler->current->family || is_in_other_hands) continue;
        if (family->awaiter || is_inside(task, module)) return family;
    }
    return NULL;
}

static void cancel_coroutines(Ending *ending) {
    Scheduler *scheduler = runtime()->scheduler;
    if (!scheduler) return;
    ending->is_cancelling = true;
    for (Family *family = NULL; (family = first_family_to_cancel(scheduler, ending->module));) {
        family->awaiter = scheduler->current;
        haft_task_cancel(family->coroutine);
        haft_task_block_for(family->coroutine);
    }
    ending->is_cancelling = false;
}

static Task *running_task_unless_first(void) {
    Scheduler *scheduler = runtime()->scheduler;
    return scheduler && scheduler->current != &scheduler->first ? scheduler->current : NULL;
}

// Coroutines get a turn only when the task that drops the globals yields or waits. In a destructor they may go on until
// it returns. Other code gets to run only when the host's own hooks call a script; there they last for that turn.
static void attend_to_ending(void) {
    HaftRuntime *state = runtime();
    const Task *task = running_task_unless_first();
    for (Ending *ending = state->ending; ending; ending = ending->outer) {
        ending->has_run_script = true;
        if (ending->task != task) continue;
        if (!ending->is_cancelling && !state->context.destruction) cancel_coroutines(ending);
        return;
    }
}

void haft_coroutines_begin_ending(Ending *ending, const HaftModule *module) {
    HaftRuntime *state = runtime();
    *ending = (Ending){.attend = attend_to_ending,
                       .module = module,
                       .outer = state->ending,
                       .task = running_task_unless_first(),
                       .destruction = state->context.destruction};
    state->ending = ending;
    state->context.destruction = NULL;
    cancel_coroutines(ending);
}

void haft_coroutines_finish_ending(Ending *ending) {
    HaftRuntime *state = runtime();
    cancel_coroutines(ending);
    state->context.destruction = ending->destruction;
    Ending **link = &state->ending;
    while (*link != ending) link = &(*link)->outer;
    *link = ending->outer;
}

void haft_coroutines_begin_visit(Visit *visit, const HaftModule *module) {
    Task *task = running_task_unless_first();
    if (!task) return;
    *visit = (Visit){task->visits, module};
    task->visits = visit;
}

void haft_coroutines_finish_visit(const Visit *visit) {
    Task *task = runtime()->scheduler->current;
    ASSERT(task->visits == visit);
    task->visits = visit->outer;
}
