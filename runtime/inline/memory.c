// Making and ending objects, allocating in regions, and the checks of the stack and of the host's requests.
#include "core/collector.h"
#include "core/heap.h"
#include "core/object.h"
#include "core/region.h"
#include "core/stop.h"

SPECIALIZED HaftObject *haft_allocate(const HaftClass *descriptor) {
    HaftObject *object = heap_pop(heap_space(descriptor), descriptor->size);
    if (UNLIKELY(!object)) object = haft_collect_and_allocate(descriptor);
    // Any task's destructor counts, since a job may be working for it.
    bool is_noted = (descriptor->flags & HAFT_CLASS_DESTRUCTS) && runtime()->destruction_count > 0;
    *object = (HaftObject){descriptor, 1, is_noted ? OBJECT_WAS_MADE_BY_DESTRUCTOR : 0};
    __builtin_memset(object + 1, 0, descriptor->size - sizeof(HaftObject));
    return object;
}

SPECIALIZED NEVER_RAISES void haft_destroy_as(HaftObject *object, const HaftClass *descriptor) {
    if (object_needs_finalizing(object, descriptor) && !haft_object_finalize(object)) return;
    // A library class finds its element through the header.
    if (descriptor->element) __builtin_assume(object->descriptor == descriptor);
    if (descriptor->trace && descriptor->drop) {
        Context *context = &runtime()->context;
        uint32_t depth = context->drop_depth;
        if (UNLIKELY(depth >= DROP_DEPTH_LIMIT)) {
            haft_object_take_apart(object);
            return;
        }
        context->drop_depth = depth + 1;
        descriptor->drop(object);
        context->drop_depth = depth;
    } else if (descriptor->drop) {
        descriptor->drop(object);
    }
    heap_free_object(object, descriptor);
}

SPECIALIZED void *haft_region_allocate(HaftRegion *region, uint64_t size) {
    size_t rounded = round_up(max_size(size, 1), REGION_ALIGNMENT);
    char *memory = region->next;
    if (UNLIKELY((uintptr_t)region->end - (uintptr_t)memory < rounded)) return haft_region_grow(region, rounded);
    __builtin_assume(memory != NULL);
    region->next = memory + rounded;
    return __builtin_memset(memory, 0, size);
}

SPECIALIZED void *haft_region_allocate_slice(HaftRegion *region, uint64_t size, int64_t count, HaftSite site) {
    const uint64_t address_space = UINT64_C(1) << 47;
    if (UNLIKELY((uint64_t)count > address_space / max_size(size, 1))) haft_region_refuse(count, size, site);
    return count == 0 ? NULL : haft_region_allocate(region, size * (uint64_t)count);
}

void haft_region_end(HaftRegion *region) {
    if (region->chunks) haft_region_free(region);
}

SPECIALIZED void haft_check_stack(HaftSite site) {
    const HaftRuntime *state = runtime();
    if (UNLIKELY(stack_pointer() < state->context.stack_limit)) haft_throw_stack_overflow(site);
    if (UNLIKELY(runtime_requests(state))) haft_answer_poll(site);
}

SPECIALIZED void haft_poll(HaftSite site) {
    poll_requests(site);
}

SPECIALIZED void haft_check_host_call(HaftSite site) {
    if (UNLIKELY(runtime_requests(runtime()))) haft_answer_host_call(site);
}
