// Task groups and jobs. The values `taskgroup` and `job<T>` are counted pointers to the structures here.
//
//     taskgroup group;                                        haft_group_construct
//     job<int> answer = group.launch<int>(function() ...);    haft_group_launch_job
//     print(answer.join());                                   haft_job_join
//     (the scope ends)                                        haft_group_finish, or haft_group_cancel on an exception
//
// A job may borrow from the frame of its group's owner. So neither of the last two returns, or lets an exception out,
// before every job's task has ended and has dropped what it holds.
#include "core/slot.h"
#include "core/stop.h"
#include "tasks/scheduler.h"

typedef struct {
    size_t count;
    Task *owner;
    Link jobs; // those whose tasks have not ended, in launch order
    Link waiters;
    Failure failure;
    uint32_t canceller_count;
} Group;

typedef enum { JOB_UNFINISHED, JOB_RETURNED, JOB_FAILED } JobStatus;

typedef struct {
    size_t count;
    Group *group;
    Link in_group;
    Link joiners;    // wait for its status
    Link cancellers; // wait for its task's end, and go next
    Task *task;
    HaftObject *body;
    JobStatus status;
    HaftString reason;           // why it has no result
    const HaftType *result_type; // NULL for none
    _Alignas(16) uint64_t result[];
} Job;

typedef struct {
    Link link;
    Task *task;
} Waiter;

static void wait_in(Link *waiters) {
    Waiter waiter = {.task = haft_task_current()};
    ring_insert_before(waiters, &waiter.link);
    haft_task_block();
    ring_remove(&waiter.link);
}

static void wake_all(Link *waiters, Turn turn) {
    while (!ring_is_empty(waiters)) {
        Waiter *waiter = MEMBER_OF(waiters->next, Waiter, link);
        ring_remove(&waiter->link);
        haft_task_wake(waiter->task, turn);
    }
}

// The heap aligns a block to 16 if its size is a multiple of 16.
static size_t job_size(const HaftType *result_type) {
    return sizeof(Job) + (result_type ? round_up(result_type->size, _Alignof(Job)) : 0);
}

void haft_job_copy(Job **target, Job *const *source) {
    if (*source) (*source)->count++;
    *target = *source;
}

void haft_job_drop(Job *const *value) {
    Job *job = *value;
    if (!job || --job->count > 0) return;
    if (job->status == JOB_RETURNED && job->result_type) slot_drop(job->result, job->result_type);
    string_drop(&job->reason);
    heap_free(job, job_size(job->result_type));
}

Job **haft_job_assign(Job **target, Job *const *source, const HaftType *result_type) {
    (void)result_type;
    Job *old = *target;
    haft_job_copy(target, source);
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, (const void *)target);
    haft_job_drop(&old);
    return pin.is_freed ? haft_discarded_value() : (void *)target;
}

// The job is held, since the value that names it may be overwritten meanwhile.
const void *haft_job_join(Job *const *value, const HaftType *result_type, HaftSite site) {
    (void)result_type;
    CLEANUP(haft_job_drop) Job *job = NULL;
    haft_job_copy(&job, value);
    if (!job) haft_throw_null(NULL, site);
    for (haft_task_raise_pending(); job->status == JOB_UNFINISHED; haft_task_raise_pending()) wait_in(&job->joiners);
    if (job->status == JOB_FAILED) haft_throw(&job->reason, site);
    if (job->count == 1) haft_throw_text("The job was dropped while it was being joined", site);
    return job->result;
}

void haft_group_construct(Group **value) {
    Group *group = heap_allocate(sizeof(Group));
    *group = (Group){.count = 1, .owner = haft_task_current()};
    ring_initialize(&group->jobs);
    ring_initialize(&group->waiters);
    ring_initialize(&group->failure.link);
    *value = group;
}

void haft_group_copy(Group **target, Group *const *source) {
    if (*source) (*source)->count++;
    *target = *source;
}

static void forget_failure(Group *group) {
    if (group->failure.exception) haft_exception_free(group->failure.exception);
    group->failure.exception = NULL;
    ring_remove(&group->failure.link);
}

void haft_group_drop(Group *const *value) {
    Group *group = *value;
    if (!group || --group->count > 0) return;
    ASSERT(ring_is_empty(&group->jobs));
    forget_failure(group);
    heap_free(group, sizeof(Group));
}

static Job *first_job_but(Group *group, const Job *spared) {
    Link *link = group->jobs.next;
    if (spared && link == &spared->in_group) link = link->next;
    return link == &group->jobs ? NULL : MEMBER_OF(link, Job, in_group);
}

// All are marked first, so that none goes on with its work if the cleanup of an earlier one has to wait.
static void cancel_jobs(Group *group, const Job *spared) {
    for (Link *link = group->jobs.next; link != &group->jobs; link = link->next)
        haft_task_cancel(MEMBER_OF(link, Job, in_group)->task);
    group->canceller_count++;
    for (Job *job = first_job_but(group, spared); job; job = first_job_but(group, spared)) {
        haft_task_wake(job->task, TURN_NEXT);
        wait_in(&job->cancellers);
    }
    group->canceller_count--;
}

// A number or a pointer comes back in a register. A string or another inline value is written to an address.
static void call_body(void *data) {
    poll_requests(NULL);
    Job *job = data;
    HaftObject *body = job->body;
    void (*call)(void) = body->descriptor->call;
    const HaftType *type = job->result_type;
    HaftKind kind = type ? type->kind : HAFT_KIND_NULL;
    switch (type && type_is_pointer(type) ? HAFT_KIND_HANDLE : kind) {
    case HAFT_KIND_NULL: ((void (*)(HaftObject *))call)(body); break;
    case HAFT_KIND_FLOAT: *(float *)job->result = ((float (*)(HaftObject *))call)(body); break;
    case HAFT_KIND_DOUBLE: *(double *)job->result = ((double (*)(HaftObject *))call)(body); break;
    case HAFT_KIND_STRING:
    case HAFT_KIND_VALUE: ((void (*)(void *, HaftObject *))call)(job->result, body); break;
    default: job->result[0] = ((uint64_t (*)(HaftObject *))call)(body);
    }
}

// Gives the exception that fails the group, if there is one.
static Exception *attempt(Job *job) {
    bool is_started = !haft_task_is_cancelled(job->task);
    if (is_started && haft_try(call_body, job)) {
        job->status = JOB_RETURNED;
        return NULL;
    }
    job->status = JOB_FAILED;
    Exception *exception = is_started ? haft_exception_take() : NULL;
    if (!haft_task_is_cancelled(job->task)) {
        haft_string_copy(&job->reason, &exception->text);
        return exception;
    }
    if (exception) haft_exception_free(exception);
    haft_string_from_c(&job->reason, "Job cancelled");
    return NULL;
}

static void run_job(void *data) {
    CLEANUP(haft_job_drop) Job *job = data;
    CLEANUP(haft_group_drop) Group *group = job->group;
    Exception *exception = attempt(job);
    if (exception) {
        group->failure.exception = exception;
        haft_task_post_failure(group->owner, &group->failure);
    }
    wake_all(&job->joiners, TURN_LAST);
    if (exception) {
        cancel_jobs(group, job);
        haft_task_wake(group->owner, TURN_LAST);
    }
    // What the job holds may borrow from its owner, so it goes while the job still counts as running.
    haft_release(job->body);
    if (job->count == 1 && job->status == JOB_RETURNED && job->result_type) {
        job->status = JOB_FAILED;
        slot_drop(job->result, job->result_type);
    }
    ring_remove(&job->in_group);
    wake_all(&job->cancellers, TURN_NEXT);
    if (ring_is_empty(&group->jobs)) wake_all(&group->waiters, TURN_LAST);
}

static Job *launch(Group *group, HaftObject *body, const HaftType *result_type, HaftSite site) {
    if (!group) haft_throw_null(NULL, site);
    if (!body) haft_throw_unbound(site);
    Job *job = heap_allocate(job_size(result_type));
    *job = (Job){.count = 1, .group = group, .body = object_retained(body), .result_type = result_type};
    group->count++;
    ring_initialize(&job->joiners);
    ring_initialize(&job->cancellers);
    ring_insert_before(&group->jobs, &job->in_group);
    job->task = haft_task_spawn(group->owner, run_job, job);
    if (group->failure.exception || group->canceller_count > 0) haft_task_cancel(job->task);
    return job;
}

void haft_group_launch(Group *const *value, HaftObject *body, HaftSite site) {
    launch(*value, body, NULL, site);
}

void haft_group_launch_job(Job **result, Group *const *value, HaftObject *body, const HaftType *result_type,
                           HaftSite site) {
    Job *job = launch(*value, body, result_type, site);
    haft_job_copy(result, &job);
}

void haft_group_cancel(Group *const *value) {
    if (!*value) return;
    cancel_jobs(*value, NULL);
    forget_failure(*value);
}

// Whatever is raised here leaves the group's scope, so the jobs must not outlive it.
void haft_group_finish(Group *const *value, HaftSite site) {
    (void)site;
    CLEANUP(haft_group_cancel) Group *group = *value;
    if (!group) return;
    while (!ring_is_empty(&group->jobs)) {
        haft_task_raise_pending();
        wait_in(&group->waiters);
    }
    if (group->failure.exception) haft_failure_raise(&group->failure);
}
