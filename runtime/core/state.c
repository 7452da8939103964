#include "core/state.h"

HaftRuntime haft_state;
SharedState haft_shared_state;
_Thread_local HaftRuntime *haft_chosen_runtime SHARED_BETWEEN_LIBRARIES("haft_chosen_runtime"); // NULL: the default

NEVER_INLINE HaftRuntime *haft_thread_runtime(void) {
    HaftRuntime *chosen = haft_chosen_runtime;
    return chosen ? chosen : &haft_state;
}

HaftRuntime *haft_thread_switch_runtime(HaftRuntime *next) {
    // Every call in every runtime reads the flag, so it is written only once. A thread needs to see only its own write.
    atomic_bool *has_others = &haft_shared_state.has_other_runtimes;
    if (next != &haft_state && !atomic_load_explicit(has_others, memory_order_relaxed))
        atomic_store_explicit(has_others, true, memory_order_relaxed);
    HaftRuntime *previous = haft_thread_runtime();
    haft_chosen_runtime = next;
    return previous;
}
