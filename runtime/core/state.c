#include "core/state.h"

#include <stdlib.h>
#include <string.h>

#include "core/collector.h"
#include "core/heap.h"
#include "core/panic.h"
#include "core/stack.h"
#include "platform/environment.h"

HaftRuntime haft_state;
SharedState haft_shared_state;
_Thread_local HaftRuntime *haft_chosen_runtime SHARED_BETWEEN_LIBRARIES("haft_chosen_runtime"); // NULL: the default

NEVER_INLINE HaftRuntime *haft_thread_runtime(void) {
    HaftRuntime *chosen = haft_chosen_runtime;
    return chosen ? chosen : &haft_state;
}

HaftRuntime *haft_thread_switch_runtime(HaftRuntime *next) {
    // Every call in every runtime reads the flag, so its cache line is not written twice.
    atomic_bool *has_others = &haft_shared_state.has_other_runtimes;
    if (next != &haft_state && !atomic_load(has_others)) atomic_store(has_others, true);
    HaftRuntime *previous = haft_thread_runtime();
    haft_chosen_runtime = next;
    return previous;
}

static size_t parse_stack_size(const char *text) {
    static const char units[] = "KMG";
    if (!text) return DEFAULT_STACK_SIZE;
    char *end = NULL;
    size_t size = strtoull(text, &end, 10);
    const char *unit = *end ? strchr(units, *end) : NULL;
    unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    bool is_number = *text >= '0' && *text <= '9' && end[unit != NULL] == '\0';
    if (!is_number || size > (UINT64_C(1) << 40) >> shift || size << shift < LEAST_STACK_SIZE)
        haft_panic(NULL, "HAFT_STACK_SIZE is '%s', which is not a size from 256K to 1024G", text);
    return size << shift;
}

static Checking parse_checking(const char *text) {
    if (!text || strcmp(text, "0") == 0) return CHECK_NOTHING;
    return strcmp(text, "stress") == 0 ? CHECK_MEMORY_AND_COLLECTOR : CHECK_MEMORY;
}

void haft_initialize(void) {
    HaftRuntime *state = runtime();
    if (state->is_initialized) return;
    state->is_initialized = true;
    state->stacks.size = parse_stack_size(haft_environment_variable("HAFT_STACK_SIZE"));
    state->checking = parse_checking(haft_environment_variable("HAFT_CHECK_MEMORY"));
    state->heap.allowance = COLLECTOR_LEAST_ALLOWANCE;
    haft_heap_update_free_limit();
}
