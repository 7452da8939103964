// Sorting arrays. Numbers go to number_sort.h. All else goes through a stable merge sort, which stays in bounds even
// if a script's comparison contradicts itself.
#include <string.h>

#include "lib/array.h"
#include "lib/elements.h"
#include "lib/number_sort.h"

enum { INSERTION_RUN = 8, LOOKAHEAD = 8 };

typedef struct {
    const HaftType *element;
    HaftObject *callback; // or NULL for the type's own order
    bool descends;
    bool is_indirect; // pointers to the elements are being sorted, and not the elements
} Order;

typedef bool Less(HaftObject *callback, const void *left, const void *right);

// Null is less than any handle.
static ALWAYS_INLINE bool is_less(Order order, const void *left, const void *right) {
    const HaftType *element = order.element;
    if (order.is_indirect) {
        left = *(const void *const *)left;
        right = *(const void *const *)right;
    }
    if (order.callback) {
        bool is_object = element->kind == HAFT_KIND_OBJECT;
        Less *less = (Less *)order.callback->descriptor->call;
        return less(order.callback, is_object ? slot_object(left) : left, is_object ? slot_object(right) : right);
    }
    const void *first = hook_operand(order.descends ? right : left, element);
    const void *second = hook_operand(order.descends ? left : right, element);
    if (element->kind == HAFT_KIND_STRING) return haft_string_compare(first, second) < 0;
    return first && second ? element->hooks.compare(first, second) < 0 : second != NULL;
}

// Sorts a short run into other memory.
static ALWAYS_INLINE void insert_run(Order order, const char *from, char *to, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++) {
        char *place = to + (i * size);
        for (; place > to && is_less(order, from + (i * size), place - size); place -= size)
            memcpy(place, place - size, size);
        memcpy(place, from + (i * size), size);
    }
}

// The merge chooses without a branch, so the processor cannot guess ahead and load the next objects early. This asks
// for them instead.
static ALWAYS_INLINE void prefetch_ahead(Order order, const char *slot, const char *end, size_t size) {
    if ((size_t)(end - slot) <= LOOKAHEAD * size) return;
    const void *ahead = slot + (LOOKAHEAD * size);
    if (size == sizeof(HaftObject *) && type_is_pointer(order.element)) __builtin_prefetch(slot_object(ahead));
    if (size == sizeof(HaftString) && order.element->kind == HAFT_KIND_STRING) __builtin_prefetch(string_bytes(ahead));
}

static ALWAYS_INLINE void merge(Order order, const char *left, const char *middle, const char *end, char *to,
                                size_t size) {
    const char *right = middle;
    bool overlaps = right < end && is_less(order, right, middle - size);
    for (; overlaps && left < middle && right < end; to += size) {
        prefetch_ahead(order, left, end, size);
        prefetch_ahead(order, right, end, size);
        bool takes_right = is_less(order, right, left);
        memcpy(to, takes_right ? right : left, size);
        right += takes_right ? size : 0;
        left += takes_right ? 0 : size;
    }
    memcpy(mempcpy(to, left, (size_t)(middle - left)), right, (size_t)(end - right));
}

// `scratch` has room for twice the elements. Gives where in it their bits are, sorted.
static ALWAYS_INLINE char *merge_sort_of_size(Order order, const char *items, char *scratch, size_t count,
                                              size_t size) {
    size_t total = count * size;
    char *from = scratch;
    char *to = scratch + total;
    for (size_t start = 0; start < count; start += INSERTION_RUN)
        insert_run(order, items + (start * size), from + (start * size), min_size(INSERTION_RUN, count - start), size);
    for (size_t run = INSERTION_RUN * size; run < total; run *= 2) {
        for (size_t start = 0; start < total; start += 2 * run)
            merge(order, from + start, from + min_size(start + run, total), from + min_size(start + (2 * run), total),
                  to + start, size);
        char *emptied = from;
        from = to;
        to = emptied;
    }
    return from;
}

static char *merge_sort(Order order, const char *items, char *scratch, size_t count) {
    order.is_indirect = false; // as a constant, so that the test folds away
    switch (order.element->size) {
    case 4: return merge_sort_of_size(order, items, scratch, count, 4);
    case 8: return merge_sort_of_size(order, items, scratch, count, 8);
    case 16: return merge_sort_of_size(order, items, scratch, count, 16);
    default: return merge_sort_of_size(order, items, scratch, count, order.element->size);
    }
}

// The two functions below sort `copy`, and put it in place of what the array's range holds by then, which is
// dropped. The range is checked again first, since the comparisons may have changed the array.

static void sort_movable(HaftArray *array, uint32_t start, Batch *copy, Order order, HaftSite site) {
    CLEANUP(haft_batch_end) Batch scratch;
    haft_batch_begin(&scratch, 2 * copy->count, copy->type);
    const char *sorted = merge_sort(order, copy->items, scratch.items, copy->count);
    if (start + copy->count > array->length) haft_throw_index(site);
    memcpy(copy->items, array_slot(array, start, copy->type), copy->size);
    memcpy(array_slot(array, start, copy->type), sorted, copy->size);
}

// A comparison must see such a value where it lies, so this sorts pointers.
static NEVER_INLINE void sort_immovable(HaftArray *array, uint32_t start, Batch *copy, Order order, HaftSite site) {
    static const HaftType POINTER = {.kind = HAFT_KIND_POINTER, .size = sizeof(char *)};
    const HaftType *element = copy->type;
    size_t count = copy->count;
    CLEANUP(haft_batch_end) Batch scratch;
    haft_batch_begin(&scratch, 3 * count, &POINTER);
    char **pointers = (char **)scratch.items;
    for (size_t i = 0; i < count; i++) pointers[i] = copy->items + (i * element->size);
    order.is_indirect = true;
    char **sorted = (char **)merge_sort_of_size(order, scratch.items, (char *)(pointers + count), count, POINTER.size);
    if (start + count > array->length) haft_throw_index(site);
    CLEANUP(haft_batch_end) Batch displaced;
    haft_batch_begin(&displaced, count, element);
    batch_take_over(&displaced, array_slot(array, start, element), count);
    for (size_t i = 0; i < count; i++) element->move(array_slot(array, start + i, element), sorted[i]);
    copy->count = 0;
}

// Script code may change the array during the sort, so the sort works on a copy. An exception leaves the array alone.
static void sort_copy(HaftArray *array, uint32_t start, uint32_t count, Order order, HaftSite site) {
    CLEANUP(haft_batch_end) Batch copy;
    haft_batch_begin(&copy, count, order.element);
    haft_slots_share(copy.items, array_slot(array, start, order.element), count, order.element);
    copy.count = count;
    if (UNLIKELY(order.element->move))
        sort_immovable(array, start, &copy, order, site);
    else
        sort_movable(array, start, &copy, order, site);
}

static void sort_range(HaftArray *array, uint32_t start, uint32_t count, Order order, HaftSite site) {
    const HaftType *element = order.element;
    if (element->kind > HAFT_KIND_STRING && !element->hooks.compare)
        haft_array_throw_missing_method(element, "opCmp", site);
    if (count < 2) return;
    if ((size_t)start + count > array->length) haft_throw_index(site);
    if (type_is_primitive(element))
        haft_sort_numbers(array_slot(array, start, element), count, element, order.descends);
    else
        sort_copy(array, start, count, order, site);
}

void haft_array_sort_range_ascending(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element,
                                     HaftSite site) {
    sort_range(array, start, count, (Order){.element = element}, site);
}

void haft_array_sort_range_descending(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element,
                                      HaftSite site) {
    sort_range(array, start, count, (Order){.element = element, .descends = true}, site);
}

void haft_array_sort_ascending(HaftArray *array, const HaftType *element, HaftSite site) {
    haft_array_sort_range_ascending(array, 0, array->length, element, site);
}

void haft_array_sort_descending(HaftArray *array, const HaftType *element, HaftSite site) {
    haft_array_sort_range_descending(array, 0, array->length, element, site);
}

void haft_array_sort_by(HaftArray *array, HaftObject *callback, uint32_t start, uint32_t count, const HaftType *element,
                        HaftSite site) {
    if (!callback) haft_throw_null(NULL, site);
    if (count < 2 || array->length == 0) return;
    if (start >= array->length) haft_throw_index(site);
    sort_copy(array, start, (uint32_t)min_size(count, array->length - start),
              (Order){.element = element, .callback = callback}, site);
}
