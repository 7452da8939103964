// Batches, and making and copying the elements in them.
#include "lib/elements.h"

#include <string.h>

#include "core/exception.h"

void haft_batch_begin(Batch *batch, size_t capacity, const HaftType *type) {
    batch->count = 0;
    batch->size = capacity * type->size;
    batch->type = type;
    batch->items = batch->size <= sizeof batch->local ? batch->local : heap_allocate(batch->size);
}

void haft_batch_end(Batch *batch) {
    haft_slots_drop(batch->items, batch->count, batch->type);
    if (batch->size > sizeof batch->local) heap_free(batch->items, batch->size);
}

void haft_batch_hand_over(Batch *batch, void *target) {
    if (batch->count > 0) slots_move(target, batch->items, batch->count, batch->type);
    batch->count = 0;
}

static void create_element(void *slot, const HaftType *type, HaftSite site) {
    if (type->kind == HAFT_KIND_OBJECT) {
        if (!type->hooks.create_object) haft_throw_formatted(site, "Type '%s' has no default constructor", type->name);
        *(HaftObject **)slot = type->hooks.create_object();
    } else if (type_has_default_constructor(type)) {
        type->hooks.create_value(slot);
    } else {
        memset(slot, 0, type->size);
    }
}

void haft_batch_create(Batch *batch, size_t count, HaftSite site) {
    ASSERT(count * batch->type->size <= batch->size);
    for (; batch->count < count; batch->count++)
        create_element(batch->items + (batch->count * batch->type->size), batch->type, site);
}

void haft_object_assign(HaftObject *target, HaftObject *source, const HaftType *type) {
    CLEANUP(object_cleanup) HaftObject *held_target = object_retained(target);
    CLEANUP(object_cleanup) HaftObject *held_source = object_retained(source);
    type->hooks.assign(target, source);
}

void haft_throw_uncopyable(HaftSite site) {
    haft_throw_text("Cannot do value assignment", site);
}

void haft_element_assign(HaftObject *target, HaftObject *source, const HaftType *type, HaftSite site) {
    if (!target || !source) haft_throw_null(NULL, site);
    if (!type->hooks.assign) haft_throw_uncopyable(site);
    haft_object_assign(target, source, type);
}

static void share_each(Batch *batch, const char *source, size_t count, size_t stride) {
    const HaftType *type = batch->type;
    for (size_t i = 0; i < count; i++) slot_share(batch->items + (i * type->size), source + (i * stride), type);
    batch->count = count;
}

void haft_batch_copy(Batch *batch, const void *source, size_t count, size_t stride, HaftSite site) {
    const HaftType *type = batch->type;
    ASSERT(batch->count == 0 && count * type->size <= batch->size);
    if (type->kind != HAFT_KIND_OBJECT) {
        share_each(batch, source, count, stride);
        return;
    }
    CLEANUP(haft_batch_end) Batch originals;
    size_t original_count = stride ? count : min_size(count, 1);
    haft_batch_begin(&originals, original_count, type);
    share_each(&originals, source, original_count, stride);

    bool assigns = !type_is_only_cloned(type);
    if (assigns) haft_batch_create(batch, count, site);
    HaftObject **copies = (HaftObject **)batch->items;
    for (size_t i = 0; i < count; i++) {
        HaftObject *original = slot_object(originals.items + (i * stride));
        if (assigns) {
            haft_element_assign(copies[i], original, type, site);
        } else {
            copies[i] = type->hooks.clone_object(original);
            batch->count++;
        }
    }
}
