// Compiles modules on all cores while the generator makes the next.
//
// Each module gets a thread of its own, and submitting waits while every core has one. That bounds the memory in use,
// and the files come out in the order of the modules whichever finishes first.
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>

#include "emit/compile.h"
#include "emit/emitter.h"

// LLVM recurses on the shape of the code.
static const size_t thread_stack_size = (size_t)256 << 20;

typedef struct {
    Emitter *emitter;
    LLVMModuleRef module;
    Arena *arena;
    CodegenFile file;
    const char *error;
    pthread_t thread;
    bool has_thread;
} Job;

struct Emitter {
    Arena *arena;
    const Target *target;
    const CodegenOptions *options;
    Job *jobs;
    uint32_t submitted, job_count;
    sem_t idle_cores;
};

static unsigned count_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

Emitter *emitter_create(Arena *arena, const Target *target, const CodegenOptions *options, uint32_t module_count) {
    Emitter *emitter = ARENA_NEW(arena, Emitter);
    emitter->arena = arena;
    emitter->target = target;
    emitter->options = options;
    emitter->jobs = ARENA_ARRAY(arena, Job, module_count);
    emitter->job_count = module_count;
    sem_init(&emitter->idle_cores, 0, count_cores());
    return emitter;
}

static void *run_job(void *argument) {
    Job *job = argument;
    Emitter *emitter = job->emitter;
    job->error = compile_module(job->arena, job->module, emitter->target, emitter->options, &job->file);
    sem_post(&emitter->idle_cores);
    return NULL;
}

static bool start_thread(Job *job) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    bool has_started = pthread_attr_setstacksize(&attributes, thread_stack_size) == 0 &&
                       pthread_create(&job->thread, &attributes, run_job, job) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

void emitter_submit(Emitter *emitter, LLVMModuleRef module) {
    Job *job = &emitter->jobs[emitter->submitted++];
    *job = (Job){.emitter = emitter, .module = module, .arena = arena_create()};
    while (sem_wait(&emitter->idle_cores) != 0) continue;
    // The submitting thread has nothing else to do after the last module.
    job->has_thread = emitter->submitted < emitter->job_count && start_thread(job);
    if (!job->has_thread) run_job(job);
}

bool emitter_finish(Emitter *emitter, CodegenOutput *output) {
    for (uint32_t i = 0; i < emitter->submitted; i++) {
        Job *job = &emitter->jobs[i];
        if (job->has_thread) pthread_join(job->thread, NULL);
        if (job->error && !output->error) output->error = arena_format(emitter->arena, "%s", job->error);
        if (!job->error) {
            CodegenFile file = {arena_string(emitter->arena, job->file.bytes, job->file.size), job->file.size};
            VECTOR_PUSH(emitter->arena, &output->files, file);
        }
        arena_destroy(job->arena);
    }
    sem_destroy(&emitter->idle_cores);
    return !output->error;
}
