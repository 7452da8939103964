#include "platform/thread.h"

#include <pthread.h>

static StackBounds measure_stack(void) {
    pthread_attr_t attributes;
    void *bottom = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        (void)pthread_attr_getstack(&attributes, &bottom, &size);
        (void)pthread_attr_destroy(&attributes);
    }
    return (StackBounds){(uintptr_t)bottom, (uintptr_t)bottom + size};
}

// For the first thread, glibc has to read a file to answer.
StackBounds haft_thread_stack(void) {
    static _Thread_local StackBounds bounds;
    if (bounds.top == 0) bounds = measure_stack();
    return bounds;
}
