// Editing, searching, splitting and joining strings.
#include "core/string.h"

#include <string.h>

#include "lib/array.h"
#include "lib/byte_set.h"

void haft_string_resize(HaftString *string, uint32_t length) {
    size_t old_length = string_length(string);
    char *bytes = haft_string_reshape(string, length);
    if (length > old_length) memset(bytes + old_length, 0, length - old_length);
}

// Holding a copy of `other` keeps it whole even if it is the string itself.
void haft_string_insert(HaftString *string, uint32_t position, const HaftString *other, HaftSite site) {
    size_t length = string_length(string);
    if (position > length) haft_string_throw_refusal(site);
    CLEANUP(string_drop) HaftString inserted;
    string_copy(&inserted, other);
    size_t added = string_length(&inserted);
    char *gap = haft_string_reshape(string, length + added) + position;
    memmove(gap + added, gap, length - position);
    memcpy(gap, string_bytes(&inserted), added);
}

void haft_string_erase(HaftString *string, uint32_t position, int32_t count, HaftSite site) {
    size_t length = string_length(string);
    if (position > length) haft_string_throw_refusal(site);
    size_t erased = count < 0 ? length - position : min_size((size_t)count, length - position);
    char *gap = haft_string_reshape(string, length) + position;
    memmove(gap, gap + erased, length - position - erased);
    haft_string_reshape(string, length - erased);
}

// The search tests sixteen places at once for the first and the last byte that it seeks, and only then compares the
// rest. Most texts are short, and memmem is slow to start.
typedef char Lanes __attribute__((vector_size(16)));

static ALWAYS_INLINE uint32_t match_lanes(const char *text, char byte) {
    Lanes lanes;
    memcpy(&lanes, text, sizeof lanes);
    typedef bool Bits __attribute__((ext_vector_type(16)));
    return __builtin_bit_cast(uint16_t, __builtin_convertvector(lanes == byte, Bits));
}

static ALWAYS_INLINE bool has_same_middle(const char *text, const char *sought, size_t size) {
    for (size_t i = 1; i + 1 < size; i++)
        if (text[i] != sought[i]) return false;
    return true;
}

// `size` is from 1 to HAFT_STRING_SHORT_LIMIT, which bounds the cost of a false start. The last block reaches back
// over places that have been tried, or that lie before `text`.
static ALWAYS_INLINE const char *find_in_blocks(const char *text, const char *end, const char *sought, size_t size) {
    const char *last_block = end - (size - 1) - sizeof(Lanes);
    for (; text + size <= end; text += sizeof(Lanes)) {
        const char *block = text < last_block ? text : last_block;
        uint32_t starts = match_lanes(block, sought[0]) & match_lanes(block + size - 1, sought[size - 1]);
        for (starts >>= text - block; starts; starts &= starts - 1)
            if (has_same_middle(text + __builtin_ctz(starts), sought, size)) return text + __builtin_ctz(starts);
    }
    return NULL;
}

// `start` is at most the length.
static ALWAYS_INLINE const char *find(const HaftString *string, size_t start, const HaftString *sought) {
    const char *text = string_bytes(string) + start;
    size_t room = string_length(string) - start;
    size_t size = string_length(sought);
    if (size > room) return NULL;
    if (size == 0 || !string_is_short(sought)) return memmem(text, room, string_bytes(sought), size);
    if (size == 1 && room > 4 * sizeof(Lanes)) return memchr(text, sought->text[0], room);
    if (start + room >= sizeof(Lanes) + size - 1) return find_in_blocks(text, text + room, sought->text, size);
    for (const char *last = text + room - size; text <= last; text++)
        if (text[0] == sought->text[0] && text[size - 1] == sought->text[size - 1] &&
            has_same_middle(text, sought->text, size))
            return text;
    return NULL;
}

int32_t haft_string_find_first(const HaftString *string, const HaftString *sought, uint32_t start) {
    const char *found = start <= string_length(string) ? find(string, start, sought) : NULL;
    return found ? (int32_t)(found - string_bytes(string)) : -1;
}

int32_t haft_string_find_last(const HaftString *string, const HaftString *sought, int32_t start) {
    const char *bytes = string_bytes(string);
    const char *wanted = string_bytes(sought);
    size_t size = string_length(sought);
    if (size > string_length(string)) return -1;
    size_t place = min_size(start < 0 ? SIZE_MAX : (size_t)start, string_length(string) - size);
    if (size == 0) return (int32_t)place;
    for (const char *found = memrchr(bytes, *wanted, place + 1); found;
         found = memrchr(bytes, *wanted, (size_t)(found - bytes)))
        if (memcmp(found, wanted, size) == 0) return (int32_t)(found - bytes);
    return -1;
}

static ByteSet set_of(const HaftString *members) {
    ByteSet set = {0};
    const uint8_t *bytes = (const uint8_t *)string_bytes(members);
    for (uint32_t i = 0; i < string_length(members); i++) byte_set_add(&set, bytes[i]);
    return set;
}

// Walks from `start` by `step` to the first byte whose membership is as wanted.
static int32_t find_member(const HaftString *string, const HaftString *members, size_t start, int step, bool wanted) {
    ByteSet set = set_of(members);
    const uint8_t *bytes = (const uint8_t *)string_bytes(string);
    size_t length = string_length(string);
    for (size_t i = start; i < length; i += (size_t)step)
        if (byte_set_has(&set, bytes[i]) == wanted) return (int32_t)i;
    return -1;
}

static size_t last_place(const HaftString *string, int32_t start) {
    return min_size(start < 0 ? SIZE_MAX : (size_t)start, (size_t)string_length(string) - 1);
}

int32_t haft_string_find_first_of(const HaftString *string, const HaftString *members, uint32_t start) {
    return find_member(string, members, start, 1, true);
}

int32_t haft_string_find_first_not_of(const HaftString *string, const HaftString *members, uint32_t start) {
    return find_member(string, members, start, 1, false);
}

int32_t haft_string_find_last_of(const HaftString *string, const HaftString *members, int32_t start) {
    return find_member(string, members, last_place(string, start), -1, true);
}

int32_t haft_string_find_last_not_of(const HaftString *string, const HaftString *members, int32_t start) {
    return find_member(string, members, last_place(string, start), -1, false);
}

// An empty delimiter occurs nowhere.
HaftArray *haft_string_split(const HaftString *string, const HaftString *delimiter, const HaftClass *result_class) {
    HaftArray *pieces = (HaftArray *)haft_allocate(result_class);
    const char *bytes = string_bytes(string);
    size_t size = string_length(delimiter);
    size_t start = 0;
    for (const char *found = size ? find(string, 0, delimiter) : NULL; found; found = find(string, start, delimiter)) {
        haft_array_add_string(pieces, bytes + start, (size_t)(found - bytes) - start);
        start = (size_t)(found - bytes) + size;
    }
    haft_array_add_string(pieces, bytes + start, string_length(string) - start);
    return pieces;
}

void haft_string_join(HaftString *result, const HaftArray *array, const HaftString *delimiter) {
    const HaftString *pieces = array->items;
    size_t length = array->length ? (size_t)(array->length - 1) * string_length(delimiter) : 0;
    for (uint32_t i = 0; i < array->length; i++) length += string_length(&pieces[i]);
    HaftString text = {0};
    char *cursor = haft_string_reshape(&text, length);
    for (uint32_t i = 0; i < array->length; i++) {
        if (i > 0) cursor = mempcpy(cursor, string_bytes(delimiter), string_length(delimiter));
        cursor = mempcpy(cursor, string_bytes(&pieces[i]), string_length(&pieces[i]));
    }
    *result = text;
}
