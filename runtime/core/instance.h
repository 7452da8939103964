// The modules that have started in a runtime. An instance is one module in one runtime.
#pragma once

#include "core/state.h"

typedef enum {
    MODULE_NEW,
    MODULE_READY,  // from the start of its globals' initialization until they have been dropped
    MODULE_FAILED, // initializing them raised
    MODULE_ENDED,
} ModuleStatus;

typedef struct Instance {
    const HaftModule *module;
    struct Instance *next_in_bucket;
    char *storage; // of an instanced module's singletons and globals, which outlasts its end; else NULL
    ModuleStatus status;
    struct Instance *earlier; // in the order of starting
} Instance;

// Where the module's instance is, or would be put. It holds NULL if the runtime does not know the module.
static inline Instance **instance_link(HaftRuntime *state, const HaftModule *module) {
    Instance **link = &state->instances.buckets[address_bucket((uintptr_t)module)];
    while (*link && (*link)->module != module) link = &(*link)->next_in_bucket;
    return link;
}

// Gives a new instance, whose storage holds the module's image.
Instance *haft_instance_create(const HaftModule *module);

// Makes it new again, and the latest. Its globals must have been dropped.
void haft_instance_reset(Instance *instance);

void haft_instance_destroy(Instance *instance);

// In a created runtime: the module whose code is running. NULL if it could be any, as in a destructor.
static inline const HaftModule *running_module(void) {
    const HaftRuntime *state = runtime();
    return state->context.destruction || state->is_collecting ? NULL : state->call.module;
}
