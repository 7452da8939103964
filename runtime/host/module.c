#include "host/module.h"

#include "core/collector.h"
#include "core/object.h"
#include "core/string.h"
#include "tasks/coroutine.h"

enum { LAST_ROUNDS_LIMIT = 100 }; // destructors can refill the globals, or make new cycles, for ever

static void mark_as_failed(Instance *const *instance) {
    if (*instance) (*instance)->status = MODULE_FAILED;
}

void haft_instance_start(Instance *instance) {
    ASSERT(instance->status == MODULE_NEW);
    instance->status = MODULE_READY;
    CLEANUP(mark_as_failed) Instance *unfinished = instance;
    if (instance->module->initialize) instance->module->initialize();
    unfinished = NULL; // NOLINT(clang-analyzer-deadcode.DeadStores): the cleanup reads it
}

static void drop_globals(const HaftModule *module) {
    haft_release_lent_keepers();
    if (module->finalize) module->finalize();
    haft_collect_last();
}

// A destructor, or a script that a host's hook calls, may store in a global that has been dropped already. Either runs
// only when something ends, so the globals are dropped until a round ends nothing. A pin makes the heap note every
// free.
static void drop_refilled_globals(Ending *ending) {
    Heap *heap = &runtime()->heap;
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, NULL);
    for (int round = 0; round < LAST_ROUNDS_LIMIT; round++) {
        heap->has_freed_slowly = ending->has_run_script = false;
        drop_globals(ending->module);
        if (!heap->has_freed_slowly && !ending->has_run_script) break;
    }
}

void haft_instance_end(Instance *instance) {
    Ending ending;
    haft_coroutines_begin_ending(&ending, instance->module);
    // Cycles that are dead already go first, while their destructors can still use the globals.
    haft_collect_last();
    drop_globals(instance->module);
    drop_refilled_globals(&ending);
    haft_coroutines_finish_ending(&ending);
    instance->status = MODULE_ENDED;
    // The leak check that may follow would count it.
    haft_string_reshape(&runtime()->context.caught, 0);
}

bool haft_report_leaks(void) {
    HaftRuntime *state = runtime();
    if (state->checking == CHECK_NOTHING) return false;
    haft_attachments_end();
    haft_string_reshape(&state->host.failure, 0);
    haft_string_reshape(&state->host.failure_site, 0);
    return haft_heap_report_leaks();
}
