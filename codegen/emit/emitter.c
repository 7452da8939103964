// Compiles modules on all cores while the generator finishes the next.
//
// Each module gets a thread of its own, and submitting waits while every core has one. That bounds the memory in use,
// and the files come out in the order of the modules whichever finishes first.
#include "emit/emitter.h"

#include <assert.h>
#include <semaphore.h>
#include <stdio.h>

#include "emit/compile.h"
#include "emit/llvm_failure.h"
#include "haft/protect.h"
#include "haft/thread.h"

// LLVM recurses on the shape of the code.
static const size_t thread_stack_size = (size_t)256 << 20;

typedef struct {
    Emitter *emitter;
    LLVMModuleRef module;
    Thread thread;
    CompiledModule result;
    char fatal_error[256]; // What LLVM said, if that stopped the job.
} Job;

struct Emitter {
    Arena *arena;
    const Target *target;
    const CodegenOptions *options;
    const atomic_bool *cancel;
    Job *jobs;
    uint32_t submitted, job_count;
    sem_t idle_cores;
    _Atomic ProtectedOutcome stop; // A job was cancelled or ran out of memory, and the submitter must stop likewise.
    StopHandler ending;
};

static void join_jobs(Emitter *emitter) {
    for (uint32_t i = 0; i < emitter->submitted; i++) thread_join(&emitter->jobs[i].thread);
}

static void end_jobs(void *context) {
    Emitter *emitter = context;
    join_jobs(emitter);
    for (uint32_t i = 0; i < emitter->submitted; i++) arena_destroy(emitter->jobs[i].result.arena);
    sem_destroy(&emitter->idle_cores);
}

Emitter *emitter_create(Arena *arena, const Target *target, const CodegenOptions *options, uint32_t module_count) {
    Emitter *emitter = ARENA_NEW(arena, Emitter);
    emitter->arena = arena;
    emitter->target = target;
    emitter->options = options;
    emitter->cancel = protected_cancel_flag();
    emitter->jobs = ARENA_ARRAY(arena, Job, module_count);
    emitter->job_count = module_count;
    sem_init(&emitter->idle_cores, 0, thread_count_cores());
    stop_handler_add(&emitter->ending, end_jobs, emitter);
    return emitter;
}

static void compile_job(void *context) {
    Job *job = context;
    if (!llvm_is_usable()) protected_stop(PROTECTED_LLVM_FAILED);
    job->result = compile_module(job->module, job->emitter->target, job->emitter->options);
}

static void run_job(void *context) {
    Job *job = context;
    Emitter *emitter = job->emitter;
    llvm_watch_thread();
    ProtectedOutcome outcome = protected_call(compile_job, job, emitter->cancel);
    if (outcome == PROTECTED_LLVM_FAILED) {
        (void)snprintf(job->fatal_error, sizeof job->fatal_error, "internal error: LLVM: %s", llvm_failure_reason());
        job->result.error = job->fatal_error;
    } else if (outcome != PROTECTED_FINISHED) {
        emitter->stop = outcome;
    }
    sem_post(&emitter->idle_cores);
}

static void stop_with_jobs(const Emitter *emitter) {
    ProtectedOutcome outcome = emitter->stop;
    if (outcome != PROTECTED_FINISHED) protected_stop(outcome);
}

void emitter_submit(Emitter *emitter, LLVMModuleRef module) {
    assert(emitter->submitted < emitter->job_count);
    Job *job = &emitter->jobs[emitter->submitted++];
    *job = (Job){.emitter = emitter, .module = module};
    while (sem_wait(&emitter->idle_cores) != 0) continue;
    // The submitting thread has nothing else to do after the last module.
    bool is_last = emitter->submitted == emitter->job_count;
    if (is_last || !thread_start(&job->thread, thread_stack_size, run_job, job)) run_job(job);
    stop_with_jobs(emitter);
}

bool emitter_finish(Emitter *emitter, CodegenOutput *output) {
    join_jobs(emitter);
    stop_with_jobs(emitter);
    for (uint32_t i = 0; i < emitter->submitted && !output->error; i++) {
        CompiledModule result = emitter->jobs[i].result;
        if (result.error) {
            output->error = arena_format(emitter->arena, "%s", result.error);
        } else {
            CodegenFile file = {arena_string(emitter->arena, result.file.bytes, result.file.size), result.file.size};
            VECTOR_PUSH(emitter->arena, &output->files, file);
        }
    }
    stop_handler_run(&emitter->ending);
    return !output->error;
}
