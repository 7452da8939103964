// Making, resizing and editing arrays. elements.h has the rule that keeps this safe.
#include "lib/array.h"

#include <string.h>

#include "core/exception.h"
#include "core/panic.h"
#include "lib/elements.h"

enum { FIRST_CAPACITY = 4 };

static void check_length(uint64_t length, const HaftType *element, HaftSite site) {
    if (!element_count_is_allowed(length, element)) haft_throw_text("Too large array size", site);
}

// Resizing a block moves its bits, which a host's immovable value would not survive.
static void set_capacity(HaftArray *array, size_t capacity, const HaftType *element) {
    ASSERT(capacity >= array->length);
    size_t old_size = array_buffer_size(array->capacity, element);
    size_t size = array_buffer_size(capacity, element);
    if (UNLIKELY(element->move) && old_size > 0) {
        void *old = array->items;
        array->items = heap_allocate(size);
        slots_move(array->items, old, array->length, element);
        heap_free(old, old_size);
    } else {
        array->items = haft_heap_resize(array->items, old_size, size);
    }
    array->capacity = (uint32_t)capacity;
}

// The capacity never exceeds the largest length that is allowed, so adding within it needs no further check.
static void grow(HaftArray *array, size_t length, const HaftType *element) {
    size_t doubled = max_size(2 * (size_t)array->capacity, FIRST_CAPACITY);
    set_capacity(array, element_count_is_allowed(doubled, element) ? max_size(doubled, length) : length, element);
}

void haft_array_make_room(HaftArray *array, size_t count, const HaftType *element, HaftSite site) {
    size_t length = array->length + count;
    if (length <= array->capacity) return;
    check_length(length, element, site);
    grow(array, length, element);
}

void haft_array_reserve(HaftArray *array, uint32_t capacity, const HaftType *element, HaftSite site) {
    if (capacity <= array->capacity) return;
    check_length(capacity, element, site);
    set_capacity(array, capacity, element);
}

HaftString *haft_array_add_empty_string(HaftArray *array) {
    if (array->length == array->capacity) {
        const HaftType *element = array->header.descriptor->element;
        if (!element_count_is_allowed((size_t)array->length + 1, element)) haft_panic_out_of_memory();
        grow(array, (size_t)array->length + 1, element);
    }
    return memset((HaftString *)array->items + array->length++, 0, sizeof(HaftString));
}

void haft_array_add_string(HaftArray *array, const char *bytes, size_t length) {
    haft_string_make(haft_array_add_empty_string(array), bytes, length);
}

void haft_array_trace(HaftArray *array, HaftTracer *tracer) {
    haft_slots_trace(array->items, array->length, array->header.descriptor->element, tracer);
}

// A first buffer comes already zeroed, and if it is large its pages cost nothing until they are used.
void haft_array_add_zeros(HaftArray *array, size_t count, const HaftType *element, HaftSite site) {
    if (count == 0) return;
    if (array->capacity == 0) {
        check_length(count, element, site);
        array->items = haft_heap_allocate_zeroed(array_buffer_size(count, element));
        array->capacity = (uint32_t)count;
    } else {
        haft_array_make_room(array, count, element, site);
        memset(array_slot(array, array->length, element), 0, count * element->size);
    }
    array->length += (uint32_t)count;
}

// Gives uninitialized slots, which the caller fills before any script code can run.
static char *open_gap(HaftArray *array, uint32_t index, size_t count, const HaftType *element, HaftSite site) {
    if (index > array->length) haft_throw_index(site);
    haft_array_make_room(array, count, element, site);
    char *gap = array_slot(array, index, element);
    if (index < array->length) slots_move(gap + (count * element->size), gap, array->length - index, element);
    array->length += (uint32_t)count;
    return gap;
}

static void insert_batch(HaftArray *array, uint32_t index, Batch *batch, HaftSite site) {
    if (batch->count > 0) haft_batch_hand_over(batch, open_gap(array, index, batch->count, batch->type, site));
}

static void close_gap(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element) {
    char *gap = array_slot(array, start, element);
    array->length -= count;
    slots_move(gap, gap + ((size_t)count * element->size), array->length - start, element);
}

static void remove_elements(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element) {
    if (count == 0) return;
    if (!type_drop_may_run_code(element)) {
        haft_slots_drop(array_slot(array, start, element), count, element);
        close_gap(array, start, count, element);
        return;
    }
    CLEANUP(haft_batch_end) Batch removed;
    haft_batch_begin(&removed, count, element);
    batch_take_over(&removed, array_slot(array, start, element), count);
    close_gap(array, start, count, element);
    // The removal may come from script code that one of these values' own methods is running. When that method goes on,
    // it must find an empty value in its slot, and not the bits of one that has been dropped.
    if (element->kind == HAFT_KIND_VALUE) memset(array_slot(array, array->length, element), 0, removed.size);
}

void haft_array_set_length(HaftArray *array, uint32_t length, HaftSite site) {
    const HaftType *element = array->header.descriptor->element;
    if (length <= array->length) {
        remove_elements(array, length, array->length - length, element);
    } else if (!type_has_default_constructor(element)) {
        haft_array_add_zeros(array, length - array->length, element, site);
    } else {
        check_length(length, element, site);
        size_t count = length - array->length;
        CLEANUP(haft_batch_end) Batch added;
        haft_batch_begin(&added, count, element);
        haft_batch_create(&added, count, site);
        if (array->capacity == 0) set_capacity(array, count, element);
        insert_batch(array, array->length, &added, site);
    }
}

static void insert_copies(HaftArray *array, uint32_t index, const void *source, size_t count, size_t stride,
                          HaftSite site) {
    const HaftType *element = array->header.descriptor->element;
    if (index > array->length) haft_throw_index(site);
    check_length(array->length + count, element, site);
    CLEANUP(haft_batch_end) Batch added;
    haft_batch_begin(&added, count, element);
    haft_batch_copy(&added, source, count, stride, site);
    insert_batch(array, index, &added, site);
}

void haft_array_construct_filled(HaftArray *array, uint32_t length, const void *value, const HaftType *element,
                                 HaftSite site) {
    haft_array_reserve(array, length, element, site);
    if (element->kind == HAFT_KIND_OBJECT) {
        insert_copies(array, 0, value, length, 0, site);
        return;
    }
    haft_slots_fill(array->items, value, length, element);
    array->length = length;
}

// Inserting one object of an ordinary class is common, so it is done without a batch.
void haft_array_insert_copy(HaftArray *array, uint32_t index, const void *value, HaftSite site) {
    const HaftType *element = array->header.descriptor->element;
    if (element->kind != HAFT_KIND_OBJECT || !element->hooks.create_object || !element->hooks.assign) {
        insert_copies(array, index, value, 1, 0, site);
        return;
    }
    if (index > array->length) haft_throw_index(site);
    CLEANUP(object_cleanup) HaftObject *original = object_retained(slot_object(value));
    CLEANUP(object_cleanup) HaftObject *copy = element->hooks.create_object();
    element->hooks.assign(copy, original);
    HaftObject **slot = (HaftObject **)open_gap(array, index, 1, element, site);
    *slot = object_retained(copy);
}

void haft_array_insert_all_at(HaftArray *array, uint32_t index, const HaftArray *other, const HaftType *element,
                              HaftSite site) {
    if (element->kind == HAFT_KIND_OBJECT || other == array || other->length == 0)
        insert_copies(array, index, other->items, other->length, element->size, site);
    else
        haft_slots_share(open_gap(array, index, other->length, element, site), other->items, other->length, element);
}

void haft_array_remove_range(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element, HaftSite site) {
    if (count == 0) return;
    if (start > array->length) haft_throw_index(site);
    remove_elements(array, start, (uint32_t)min_size(count, array->length - start), element);
}

// As in AngelScript, the objects that the array already has stay and are assigned to, as handles to them can see.
static void assign_objects(HaftArray *array, const HaftArray *other, const HaftType *element, HaftSite site) {
    if (other->length > 0 && !element->hooks.assign) haft_throw_uncopyable(site);
    haft_array_set_length(array, other->length, site);
    for (uint32_t i = 0; i < array->length && i < other->length; i++)
        haft_element_assign(((HaftObject **)array->items)[i], ((HaftObject **)other->items)[i], element, site);
}

static void replace_elements(HaftArray *array, const HaftArray *other, const HaftType *element) {
    if (array->length > other->length) remove_elements(array, other->length, array->length - other->length, element);
    bool may_run_code = type_drop_may_run_code(element);
    CLEANUP(haft_batch_end) Batch old;
    haft_batch_begin(&old, may_run_code ? array->length : 0, element);
    if (may_run_code)
        batch_take_over(&old, array->items, array->length);
    else
        haft_slots_drop(array->items, array->length, element);
    array->length = 0;
    if (other->length > array->capacity) set_capacity(array, other->length, element);
    haft_slots_share(array->items, other->items, other->length, element);
    array->length = other->length;
}

void haft_array_copy_elements(HaftArray *array, const HaftArray *other, HaftSite site) {
    const HaftType *element = array->header.descriptor->element;
    if (array == other) return;
    if (element->kind == HAFT_KIND_OBJECT && !type_is_only_cloned(element)) {
        assign_objects(array, other, element, site);
    } else if (element->kind == HAFT_KIND_OBJECT) {
        remove_elements(array, 0, array->length, element);
        insert_copies(array, array->length, other->items, other->length, element->size, site);
    } else {
        replace_elements(array, other, element);
    }
}

static ALWAYS_INLINE void reverse_slots(char *low, size_t count, size_t size) {
    for (char *high = low + ((count - 1) * size); low < high; low += size, high -= size) {
        for (size_t i = 0; i < size; i += sizeof(uint64_t)) {
            uint64_t bits = 0;
            size_t part = min_size(size - i, sizeof bits);
            memcpy(&bits, low + i, part);
            memcpy(low + i, high + i, part);
            memcpy(high + i, &bits, part);
        }
    }
}

static void reverse_immovable(HaftArray *array, const HaftType *element) {
    char *spare = heap_allocate(element->size);
    for (size_t low = 0, high = array->length - 1; low < high; low++, high--) {
        element->move(spare, array_slot(array, low, element));
        element->move(array_slot(array, low, element), array_slot(array, high, element));
        element->move(array_slot(array, high, element), spare);
    }
    heap_free(spare, element->size);
}

void haft_array_reverse(HaftArray *array, const HaftType *element) {
    if (array->length < 2) return;
    if (UNLIKELY(element->move)) {
        reverse_immovable(array, element);
        return;
    }
    switch (element->size) {
    case 4: reverse_slots(array->items, array->length, 4); break;
    case 8: reverse_slots(array->items, array->length, 8); break;
    default: reverse_slots(array->items, array->length, element->size);
    }
}

void haft_array_throw_missing_method(const HaftType *element, const char *methods, HaftSite site) {
    const char *name = element->name;
    size_t length = strcspn(name, "<@");
    for (size_t i = length; i-- > 0;) {
        if (name[i] != ':' && name[i] != ' ') continue;
        name += i + 1;
        length -= i + 1;
        break;
    }
    haft_throw_formatted(site, "Type '%.*s' does not have a matching %s method", (int)length, name, methods);
}
