// The operations on arrays and grids that are inlined into scripts. There `element` is a constant, so the tests of it
// fold away, and for a simple type a few instructions are left.
#include "lib/array.h"
#include "lib/elements.h"
#include "lib/grid.h"

SPECIALIZED void *haft_array_at(const HaftArray *array, uint32_t index, const HaftType *element, HaftSite site) {
    if (UNLIKELY(index >= array->length)) haft_throw_index(site);
    return array_slot(array, index, element);
}

uint32_t haft_array_length(const HaftArray *array, const HaftType *element) {
    (void)element;
    return array->length;
}

bool haft_array_is_empty(const HaftArray *array, const HaftType *element) {
    return haft_array_length(array, element) == 0;
}

// Whether an element can be carried in two registers: it is small, moves by its bits, and is copied without a hook.
static bool is_light(const HaftType *element) {
    return element->kind != HAFT_KIND_OBJECT && element->size <= sizeof(HaftString) && !element->move &&
           !(element->flags & HAFT_TYPE_OVERALIGNED);
}

// The value may be one of the array's own elements, as in `a.insertLast(a[0])`. Growing moves those but drops none, so
// bits that were read before it are still a live value.
static ALWAYS_INLINE void insert(HaftArray *array, uint32_t index, const void *value, const HaftType *element,
                                 HaftSite site) {
    uint32_t length = array->length;
    if (!is_light(element)) {
        haft_array_insert_copy(array, index, value, site);
        return;
    }
    if (UNLIKELY(index > length)) haft_throw_index(site);
    HaftString bits;
    __builtin_memcpy(&bits, value, element->size);
    if (UNLIKELY(length == array->capacity)) haft_array_make_room(array, 1, element, site);
    char *slot = array_slot(array, index, element);
    if (index < length) __builtin_memmove(slot + element->size, slot, (size_t)(length - index) * element->size);
    slot_share(slot, &bits, element);
    array->length = length + 1;
}

SPECIALIZED void haft_array_insert_at(HaftArray *array, uint32_t index, const void *value, const HaftType *element,
                                      HaftSite site) {
    insert(array, index, value, element, site);
}

SPECIALIZED void haft_array_insert_last(HaftArray *array, const void *value, const HaftType *element, HaftSite site) {
    insert(array, array->length, value, element, site);
}

// The element is dropped last, when the array is valid again, since its destructor may use the array.
static ALWAYS_INLINE void take_out(HaftArray *array, uint32_t index, const HaftType *element, HaftSite site) {
    uint32_t last = array->length - 1;
    if (UNLIKELY(index >= array->length)) haft_throw_index(site);
    if (element->kind == HAFT_KIND_VALUE && (element->drop || element->move)) {
        haft_array_remove_range(array, index, 1, element, site);
        return;
    }
    HaftString bits;
    char *slot = array_slot(array, index, element);
    if (type_needs_drop(element)) __builtin_memcpy(&bits, slot, element->size);
    if (index < last) __builtin_memmove(slot, slot + element->size, (size_t)(last - index) * element->size);
    array->length = last;
    slot_drop(&bits, element);
}

SPECIALIZED void haft_array_remove_at(HaftArray *array, uint32_t index, const HaftType *element, HaftSite site) {
    take_out(array, index, element, site);
}

SPECIALIZED void haft_array_remove_last(HaftArray *array, const HaftType *element, HaftSite site) {
    take_out(array, array->length - 1, element, site);
}

SPECIALIZED void haft_array_resize(HaftArray *array, uint32_t length, const HaftType *element, HaftSite site) {
    if (length <= array->length && !type_needs_drop(element))
        array->length = length;
    else
        haft_array_set_length(array, length, site);
}

// The length is stored on every path, even where the call has set it, so that LLVM knows it and can drop bounds checks.
SPECIALIZED void haft_array_construct_list(HaftArray *array, uint32_t count, const HaftType *element, HaftSite site) {
    size_t size = array_buffer_size(count, element);
    if (count == 0 || size > HEAP_SMALL_LIMIT) {
        haft_array_add_zeros(array, count, element, site);
    } else {
        array->items = __builtin_memset(heap_allocate(size), 0, size);
        array->capacity = count;
    }
    array->length = count;
}

SPECIALIZED void haft_array_construct(HaftArray *array, uint32_t length, const HaftType *element, HaftSite site) {
    if (type_has_default_constructor(element))
        haft_array_set_length(array, length, site);
    else
        haft_array_construct_list(array, length, element, site);
}

SPECIALIZED HaftArray *haft_array_assign(HaftArray *array, const HaftArray *other, const HaftType *element,
                                         HaftSite site) {
    uint32_t length = other->length;
    if (type_needs_drop(element) || element->copy) {
        haft_array_copy_elements(array, other, site);
        return array;
    }
    if (length > array->capacity) haft_array_reserve(array, length, element, site);
    if (length > 0) __builtin_memmove(array->items, other->items, (size_t)length * element->size);
    array->length = length;
    return array;
}

SPECIALIZED void haft_array_list_bytes(HaftArray *array, const HaftString *raw, const HaftType *element) {
    (void)element;
    if (string_length(raw) > 0) __builtin_memcpy(array->items, string_bytes(raw), string_length(raw));
}

SPECIALIZED NEVER_RAISES void haft_array_drop(HaftArray *array) {
    if (array->capacity == 0) return;
    const HaftType *element = array->header.descriptor->element;
    if (type_needs_drop(element)) haft_slots_drop(array->items, array->length, element);
    heap_free(array->items, array_buffer_size(array->capacity, element));
}

SPECIALIZED void haft_array_list_item(HaftArray *array, uint32_t index, const void *item, const HaftType *element) {
    slot_share(array_slot(array, index, element), item, element);
}

uint32_t haft_array_for_begin(const HaftArray *array, const HaftType *element) {
    (void)array, (void)element;
    return 0;
}

bool haft_array_for_end(const HaftArray *array, uint32_t index, const HaftType *element) {
    return index >= haft_array_length(array, element);
}

uint32_t haft_array_for_index(const HaftArray *array, uint32_t index, const HaftType *element) {
    (void)array, (void)element;
    return index;
}

uint32_t haft_array_for_next(const HaftArray *array, uint32_t index, const HaftType *element) {
    return haft_array_for_index(array, index, element) + 1;
}

SPECIALIZED void *haft_grid_at(const Grid *grid, uint32_t x, uint32_t y, const HaftType *element, HaftSite site) {
    if (UNLIKELY(x >= grid->cells.width || y >= grid->cells.height)) haft_throw_index(site);
    return grid_slot(&grid->cells, x, y, element);
}

uint32_t haft_grid_width(const Grid *grid, const HaftType *element) {
    (void)element;
    return grid->cells.width;
}

uint32_t haft_grid_height(const Grid *grid, const HaftType *element) {
    (void)element;
    return grid->cells.height;
}
