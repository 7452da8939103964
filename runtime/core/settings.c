#include "core/settings.h"

#include <stdlib.h>
#include <string.h>

#include "core/panic.h"
#include "core/pin.h"
#include "platform/environment.h"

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
    state->heap.allowance = HEAP_LEAST_ALLOWANCE;
    haft_pins_update_free_limit();
}
