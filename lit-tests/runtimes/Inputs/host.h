// What the hosts in these tests share.
#pragma once

#include <haft/runtime.h>
#include <stdio.h>

// Prints a call's result and how it ended.
static inline void show(const char *title, long result) {
    static const char *const outcomes[] = {"returned", "raised", "stopped", "panicked"};
    const char *text = haft_last_exception();
    const char *position = haft_last_exception_position();
    printf("%s: %ld %s", title, result, outcomes[haft_last_outcome()]);
    if (text) printf(" '%s'", text);
    if (position) printf(" at %s", position);
    putchar('\n');
}

#define SHOW(call) show(#call, (long)(call))

static inline HaftRuntime *use_new_runtime(unsigned flags) {
    HaftRuntime *runtime = haft_runtime_create(flags);
    haft_runtime_use(runtime);
    return runtime;
}
