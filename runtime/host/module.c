#include "host/module.h"

#include <stdlib.h>
#include <string.h>

#include "core/collector.h"
#include "core/exception.h"
#include "core/heap.h"
#include "core/object.h"
#include "core/panic.h"
#include "core/string.h"
#include "tasks/scheduler.h"

enum {
    DEFAULT_STACK_SIZE = 64 << 20,
    LEAST_STACK_SIZE = 256 << 10,
    LAST_COLLECTIONS_LIMIT = 100, // destructors can make new cycles for ever
};

static size_t parse_stack_size(const char *text) {
    static const char units[] = "KMG";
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
    if (!text || !*text || strcmp(text, "0") == 0) return CHECK_NOTHING;
    return strcmp(text, "stress") == 0 ? CHECK_MEMORY_AND_COLLECTOR : CHECK_MEMORY;
}

void haft_initialize(void) {
    if (haft_state.is_initialized) return;
    haft_state.is_initialized = true;
    const char *stack_size = getenv("HAFT_STACK_SIZE");
    haft_state.stack_size = stack_size && *stack_size ? parse_stack_size(stack_size) : DEFAULT_STACK_SIZE;
    haft_state.checking = parse_checking(getenv("HAFT_CHECK_MEMORY"));
    haft_state.heap.allowance = COLLECTOR_LEAST_ALLOWANCE;
    haft_heap_update_free_limit();
}

static void run_initializer(void *module) {
    ((HaftModule *)module)->initialize();
}

bool haft_module_start(HaftModule *module) {
    module->status = MODULE_READY;
    module->next = haft_state.modules;
    haft_state.modules = module;
    if (!module->initialize || haft_try(run_initializer, module)) return true;
    module->status = MODULE_FAILED;
    return false;
}

static void forget_module(HaftModule *module) {
    HaftModule **link = &haft_state.modules;
    while (*link != module) link = &(*link)->next;
    *link = module->next;
    module->status = MODULE_ENDED;
}

// Cycles that are dead already go first, while their destructors can still use the globals. A destructor may store in
// a global that has been dropped, so the globals are dropped until nothing more is found.
static void drop_everything(const HaftModule *module) {
    haft_collect_last();
    for (int round = 0; round < LAST_COLLECTIONS_LIMIT; round++) {
        haft_release_kept();
        if (module->finalize) module->finalize();
        if (haft_collect_last() == 0 && round > 0) break;
    }
}

bool haft_module_end(HaftModule *module) {
    haft_scheduler_cancel_coroutines();
    drop_everything(module);
    haft_scheduler_cancel_coroutines();
    forget_module(module);
    // It may be a literal of the library that is going.
    haft_string_reshape(&haft_state.context.caught, 0);
    if (haft_state.modules || haft_state.checking == CHECK_NOTHING) return true;
    haft_string_reshape(&haft_state.host.failure, 0);
    haft_string_reshape(&haft_state.host.failure_site, 0);
    return !haft_heap_report_leaks();
}
