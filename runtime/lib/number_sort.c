// Numbers are turned into unsigned keys of the same order, and those are sorted by radix, a byte at a time.
#include "lib/number_sort.h"

#include <string.h>

#include "core/heap.h"

enum { RADIX_THRESHOLD = 64 }; // fewer keys than this are sorted by insertion

static ALWAYS_INLINE uint64_t load_key(const char *keys, size_t index, size_t size) {
    uint64_t key = 0;
    memcpy(&key, keys + (index * size), size);
    return key;
}

static ALWAYS_INLINE void store_key(char *keys, size_t index, uint64_t key, size_t size) {
    memcpy(keys + (index * size), &key, size);
}

static ALWAYS_INLINE void insertion_sort_keys(char *keys, size_t count, size_t size) {
    for (size_t i = 1; i < count; i++) {
        uint64_t key = load_key(keys, i, size);
        size_t place = i;
        for (; place > 0 && load_key(keys, place - 1, size) > key; place--)
            store_key(keys, place, load_key(keys, place - 1, size), size);
        store_key(keys, place, key, size);
    }
}

// `differences` has the bits in which any two keys differ. A byte without one takes no pass.
static ALWAYS_INLINE void radix_sort_keys(char *keys, size_t count, uint64_t differences, size_t size) {
    char *spare = heap_allocate(count * size);
    char *from = keys;
    char *to = spare;
    for (size_t byte = 0; byte < size; byte++) {
        if ((uint8_t)(differences >> (8 * byte)) == 0) continue;
        const uint8_t *digits = (const uint8_t *)from + byte;
        uint32_t places[257] = {0};
        for (size_t i = 0; i < count; i++) places[digits[i * size] + 1]++;
        for (size_t digit = 1; digit < 256; digit++) places[digit] += places[digit - 1];
        for (size_t i = 0; i < count; i++) store_key(to, places[digits[i * size]]++, load_key(from, i, size), size);
        char *emptied = from;
        from = to;
        to = emptied;
    }
    if (from != keys) memcpy(keys, from, count * size);
    heap_free(spare, count * size);
}

// Flipping the sign bit of a number gives its key. A negative real also has its other bits flipped, since they grow
// as it falls.
static ALWAYS_INLINE void sort_numbers_of_size(char *items, size_t count, HaftKind kind, bool descends, size_t size) {
    uint64_t top = UINT64_C(1) << ((8 * size) - 1);
    uint64_t magnitude = kind >= HAFT_KIND_FLOAT ? top - 1 : 0;
    bool is_signed = kind >= HAFT_KIND_FLOAT || (kind >= HAFT_KIND_INT8 && kind <= HAFT_KIND_INT64);
    uint64_t flipped = (is_signed ? top : 0) ^ (descends ? UINT64_MAX : 0);
    uint64_t in_any = 0;
    uint64_t in_all = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = load_key(items, i, size);
        uint64_t key = bits ^ (bits & top ? magnitude : 0) ^ flipped;
        store_key(items, i, key, size);
        in_any |= key;
        in_all &= key;
    }
    if (count < RADIX_THRESHOLD)
        insertion_sort_keys(items, count, size);
    else
        radix_sort_keys(items, count, in_any ^ in_all, size);
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = load_key(items, i, size) ^ flipped;
        store_key(items, i, bits ^ (bits & top ? magnitude : 0), size);
    }
}

static void sort_by_bits(char *items, size_t count, const HaftType *type, bool descends) {
    switch (type->size) {
    case 1: sort_numbers_of_size(items, count, type->kind, descends, 1); break;
    case 2: sort_numbers_of_size(items, count, type->kind, descends, 2); break;
    case 4: sort_numbers_of_size(items, count, type->kind, descends, 4); break;
    default: sort_numbers_of_size(items, count, type->kind, descends, 8);
    }
}

static double load_real(const char *items, size_t index, const HaftType *type) {
    return type->kind == HAFT_KIND_FLOAT ? ((const float *)items)[index] : ((const double *)items)[index];
}

// Sorting leaves the zeros side by side, but parted by their signs. So they are then put back as they came.
static void sort_keeping_zeros(char *items, size_t count, const HaftType *type, bool descends) {
    size_t size = type->size;
    char *zeros = heap_allocate(count * size);
    size_t zero_count = 0;
    for (size_t i = 0; i < count; i++)
        if (load_real(items, i, type) == 0) memcpy(zeros + (size * zero_count++), items + (size * i), size);
    sort_by_bits(items, count, type, descends);
    size_t first = 0;
    while (first < count && load_real(items, first, type) != 0) first++;
    memcpy(items + (size * first), zeros, size * zero_count);
    heap_free(zeros, count * size);
}

static void sort_between_nans(char *items, size_t count, const HaftType *type, bool descends) {
    for (size_t start = 0, end = 0; start < count; start = ++end) {
        while (end < count && !__builtin_isnan(load_real(items, end, type))) end++;
        if (end - start > 1) sort_keeping_zeros(items + (type->size * start), end - start, type, descends);
    }
}

// The bits of a NaN and of -0 do not give their order, so many reals are searched for those two first. A few are
// quickest to sort by comparing the reals themselves.
#define DEFINE_SORT_REALS(Real, Bits)                                                                                  \
    static bool has_odd_##Real(const Real items[], size_t count) {                                                     \
        Bits found = 0; /* its sign bit is set by a NaN, whose magnitude is above infinity's, and by -0 */             \
        for (size_t i = 0; i < count; i++) {                                                                           \
            Bits bits = __builtin_bit_cast(Bits, items[i]);                                                            \
            Bits magnitude = (Bits)(bits << 1) >> 1;                                                                   \
            found |= (__builtin_bit_cast(Bits, (Real)__builtin_inf()) - magnitude) | (bits & (magnitude - 1));         \
        }                                                                                                              \
        return found >> ((8 * sizeof(Bits)) - 1);                                                                      \
    }                                                                                                                  \
    static ALWAYS_INLINE void insertion_sort_##Real(Real items[], size_t count, bool descends) {                       \
        for (size_t i = 1; i < count; i++) {                                                                           \
            Real item = items[i];                                                                                      \
            size_t place = i;                                                                                          \
            for (; place > 0 && (descends ? items[place - 1] < item : item < items[place - 1]); place--)               \
                items[place] = items[place - 1];                                                                       \
            items[place] = item;                                                                                       \
        }                                                                                                              \
    }                                                                                                                  \
    static void sort_##Real(char *items, size_t count, const HaftType *type, bool descends) {                          \
        if (count < RADIX_THRESHOLD && descends)                                                                       \
            insertion_sort_##Real((void *)items, count, true);                                                         \
        else if (count < RADIX_THRESHOLD)                                                                              \
            insertion_sort_##Real((void *)items, count, false);                                                        \
        else if (has_odd_##Real((void *)items, count))                                                                 \
            sort_between_nans(items, count, type, descends);                                                           \
        else                                                                                                           \
            sort_by_bits(items, count, type, descends);                                                                \
    }

DEFINE_SORT_REALS(float, uint32_t)
DEFINE_SORT_REALS(double, uint64_t)

void haft_sort_numbers(char *items, size_t count, const HaftType *type, bool descends) {
    switch (type->kind) {
    case HAFT_KIND_FLOAT: sort_float(items, count, type, descends); break;
    case HAFT_KIND_DOUBLE: sort_double(items, count, type, descends); break;
    default: sort_by_bits(items, count, type, descends);
    }
}
