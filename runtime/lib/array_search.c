// Finding elements and comparing arrays.
#include "lib/array.h"
#include "lib/elements.h"

static bool is_comparable(const HaftType *element) {
    return element->kind <= HAFT_KIND_STRING || element->hooks.equals || element->hooks.compare;
}

// Compares by the class's opEquals or opCmp. That is given copies of the two slots, so the elements stay alive even if
// it empties the array. A class with neither method has equal elements only where two handles are the same.
static bool equals_by_hook(const void *left, const void *right, const HaftType *element) {
    bool is_handle = type_is_pointer(element) && element->kind != HAFT_KIND_OBJECT;
    if (is_handle && slot_object(left) == slot_object(right)) return true;
    if (!is_comparable(element) || !hook_operand(left, element) || !hook_operand(right, element)) return false;
    CLEANUP(haft_batch_end) Batch pair;
    haft_batch_begin(&pair, 2, element);
    slot_share(pair.items, left, element);
    slot_share(pair.items + element->size, right, element);
    pair.count = 2;
    const void *first = hook_operand(pair.items, element);
    const void *second = hook_operand(pair.items + element->size, element);
    return element->hooks.equals ? element->hooks.equals(first, second) : element->hooks.compare(first, second) == 0;
}

// Expands `ACTION` for the C type that compares as the element does.
#define FOR_PLAIN_TYPE(element, ACTION)                                                                                \
    switch ((element)->kind) {                                                                                         \
    case HAFT_KIND_BOOL:                                                                                               \
    case HAFT_KIND_INT8:                                                                                               \
    case HAFT_KIND_UINT8: ACTION(uint8_t); break;                                                                      \
    case HAFT_KIND_INT16:                                                                                              \
    case HAFT_KIND_UINT16: ACTION(uint16_t); break;                                                                    \
    case HAFT_KIND_INT32:                                                                                              \
    case HAFT_KIND_UINT32: ACTION(uint32_t); break;                                                                    \
    case HAFT_KIND_FLOAT: ACTION(float); break;                                                                        \
    case HAFT_KIND_DOUBLE: ACTION(double); break;                                                                      \
    default: ACTION(uint64_t);                                                                                         \
    }

// Whole blocks are tested without a branch, which vectorizes.
#define DEFINE_SEARCHES(Type)                                                                                          \
    static size_t find_##Type(const Type *items, size_t index, size_t length, Type value) {                            \
        for (; index + 16 <= length; index += 16) {                                                                    \
            int matches = 0;                                                                                           \
            for (size_t i = 0; i < 16; i++) matches |= items[index + i] == value;                                      \
            if (matches) break;                                                                                        \
        }                                                                                                              \
        while (index < length && items[index] != value) index++;                                                       \
        return index;                                                                                                  \
    }                                                                                                                  \
    static size_t mismatch_##Type(const Type *left, const Type *right, size_t length) {                                \
        size_t index = 0;                                                                                              \
        while (index < length && left[index] == right[index]) index++;                                                 \
        return index;                                                                                                  \
    }

DEFINE_SEARCHES(uint8_t)
DEFINE_SEARCHES(uint16_t)
DEFINE_SEARCHES(uint32_t)
DEFINE_SEARCHES(uint64_t)
DEFINE_SEARCHES(float)
DEFINE_SEARCHES(double)

// Primitives by value, and pointers by identity.
static int32_t find_plain(const HaftArray *array, uint32_t start, const void *value, const HaftType *element) {
    size_t index = 0;
#define FIND(Type) index = find_##Type(array->items, start, array->length, *(const Type *)value)
    FOR_PLAIN_TYPE(element, FIND)
#undef FIND
    return index < array->length ? (int32_t)index : -1;
}

static ALWAYS_INLINE bool elements_equal(const void *left, const void *right, const HaftType *element) {
    return element->kind == HAFT_KIND_STRING ? string_equals(left, right) : equals_by_hook(left, right, element);
}

int32_t haft_array_find_from(const HaftArray *array, uint32_t start, const void *value, const HaftType *element,
                             HaftSite site) {
    if (type_is_primitive(element)) return find_plain(array, start, value, element);
    if (!is_comparable(element)) haft_array_throw_missing_method(element, "opEquals or opCmp", site);
    CLEANUP(haft_batch_end) Batch sought;
    haft_batch_begin(&sought, 1, element);
    slot_share(sought.items, value, element);
    sought.count = 1;
    for (uint32_t i = start; i < array->length; i++)
        if (elements_equal(array_slot(array, i, element), sought.items, element)) return (int32_t)i;
    return -1;
}

int32_t haft_array_find(const HaftArray *array, const void *value, const HaftType *element, HaftSite site) {
    return haft_array_find_from(array, 0, value, element, site);
}

// Only an object or a handle has an identity. A number or a string arrives as a copy, which is never in the array.
int32_t haft_array_find_reference_from(const HaftArray *array, uint32_t start, const void *value,
                                       const HaftType *element) {
    return type_is_pointer(element) ? find_plain(array, start, value, element) : -1;
}

int32_t haft_array_find_reference(const HaftArray *array, const void *value, const HaftType *element) {
    return haft_array_find_reference_from(array, 0, value, element);
}

bool haft_array_equals(const HaftArray *array, const HaftArray *other, const HaftType *element) {
    if (array->length != other->length) return false;
    size_t index = 0;
    if (type_is_primitive(element)) {
#define MISMATCH(Type) index = mismatch_##Type(array->items, other->items, array->length)
        FOR_PLAIN_TYPE(element, MISMATCH)
#undef MISMATCH
        return index == array->length;
    }
    for (; index < array->length && index < other->length; index++)
        if (!elements_equal(array_slot(array, index, element), array_slot(other, index, element), element))
            return false;
    return array->length == other->length;
}
