#include "core/instance.h"

#include <string.h>

#include "core/holdings.h"
#include "core/panic.h"

void *haft_module_storage(const HaftModule *module) {
    const Instance *instance = *instance_link(runtime(), module);
    if (LIKELY(instance)) return instance->storage;
    haft_panic_fatally(NULL, "a module's code ran in a runtime that has not started it");
}

static void copy_image(const Instance *instance, size_t offset) {
    const HaftStorage *storage = instance->module->storage;
    if (storage->image)
        memcpy(instance->storage + offset, (const char *)storage->image + offset, storage->size - offset);
    else
        memset(instance->storage + offset, 0, storage->size - offset);
}

static void make_latest(Instance *instance) {
    Instances *instances = &runtime()->instances;
    instance->earlier = instances->latest;
    instances->latest = instance;
}

static void remove_from_order(const Instance *instance) {
    Instance **link = &runtime()->instances.latest;
    while (*link != instance) link = &(*link)->earlier;
    *link = instance->earlier;
}

Instance *haft_instance_create(const HaftModule *module) {
    Instance **link = instance_link(runtime(), module);
    ASSERT(!*link);
    Instance *instance = haft_system_allocate(sizeof(Instance));
    *instance = (Instance){.module = module};
    if (module->storage) {
        instance->storage = haft_system_allocate(max_size(module->storage->size, 1));
        copy_image(instance, 0);
    }
    make_latest(instance);
    return *link = instance;
}

void haft_instance_reset(Instance *instance) {
    ASSERT(instance->status == MODULE_ENDED);
    copy_image(instance, instance->module->storage->globals_offset);
    instance->status = MODULE_NEW;
    remove_from_order(instance);
    make_latest(instance);
}

void haft_instance_destroy(Instance *instance) {
    *instance_link(runtime(), instance->module) = instance->next_in_bucket;
    remove_from_order(instance);
    haft_system_free(instance->storage);
    haft_system_free(instance);
}
