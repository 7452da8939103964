// What the files that implement `array` share, and what the rest of the library needs of it.
//
// An array is a HaftArray: one buffer of slots, of which the first `length` hold elements. A slot holds a number, a
// string or another value in place, and an object or a handle as a pointer. One piece of code serves every element
// type, which it knows by a descriptor, `element`.
#pragma once

#include "core/slot.h"

static inline char *array_slot(const HaftArray *array, size_t index, const HaftType *element) {
    return (char *)array->items + (index * element->size);
}

static inline size_t array_buffer_size(size_t capacity, const HaftType *element) {
    return capacity ? max_size(capacity * element->size, 1) : 0;
}

void haft_array_reserve(HaftArray *array, uint32_t capacity, const HaftType *element, HaftSite site);

// Makes room for `count` more elements.
void haft_array_make_room(HaftArray *array, size_t count, const HaftType *element, HaftSite site);

// The general forms of what inline/containers.c does by itself for simple elements.
void haft_array_insert_copy(HaftArray *array, uint32_t index, const void *value, HaftSite site);
void haft_array_set_length(HaftArray *array, uint32_t length, HaftSite site);
void haft_array_copy_elements(HaftArray *array, const HaftArray *other, HaftSite site);
void haft_array_add_zeros(HaftArray *array, size_t count, const HaftType *element, HaftSite site);
void haft_array_remove_range(HaftArray *array, uint32_t start, uint32_t count, const HaftType *element, HaftSite site);

// For building an array<string>. One that grows too large is a panic.
NEVER_RAISES HaftString *haft_array_add_empty_string(HaftArray *array);
NEVER_RAISES void haft_array_add_string(HaftArray *array, const char *bytes, size_t length);

// Raises, for example, "Type 'Item' does not have a matching opCmp method". As in AngelScript, the type is named
// without its namespace, template arguments or `@`.
_Noreturn void haft_array_throw_missing_method(const HaftType *element, const char *methods, HaftSite site);
