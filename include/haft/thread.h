// The threads that the compiler starts. Each is joined by the code that started it, so none outlives a compilation.
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

// The compiler may be inside any program, so a thread takes nothing over from the one that starts it: it receives none
// of the program's signals, reads and writes numbers in the "C" locale, and rounds to nearest.
typedef struct {
    void (*run)(void *context);
    void *context;
    pthread_t handle;
    bool is_running;
} Thread;

// Returns false if the system has no thread or no such stack to give. `thread` must stay at its address until joined.
bool thread_start(Thread *thread, size_t stack_size, void (*run)(void *context), void *context);
// Does nothing to a zeroed thread, or one that did not start or has been joined.
void thread_join(Thread *thread);

// How many threads of this process can run at once.
unsigned thread_count_cores(void);
