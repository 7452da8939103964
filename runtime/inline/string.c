// The string operations that are inlined into scripts, since they are a few instructions for a short string.
#include "core/string.h"

const char *haft_string_bytes(const HaftString *string) {
    return string_bytes(string);
}

bool haft_string_equals(const HaftString *left, const HaftString *right) {
    return string_equals(left, right);
}

SPECIALIZED char *haft_string_at_for_writing(HaftString *string, uint32_t index, HaftSite site) {
    if (UNLIKELY(index >= string_length(string))) haft_string_throw_out_of_range(site);
    if (string_is_short(string)) return string->text + index;
    return (LIKELY(string_owns_buffer(string)) ? string->bytes : haft_string_reshape(string, string->length)) + index;
}

// A short `other` is copied as all of its 16 bytes, which is one move. Its padding of NULs then ends the string.
HaftString *haft_string_append(HaftString *string, const HaftString *other) {
    size_t added = string_tag(other);
    size_t length = string_tag(string);
    if (length + added <= HAFT_STRING_SHORT_LIMIT) {
        string_set_short(string, short_bits(string) | short_bits(other) << (8 * length), length + added);
    } else if (string_is_short(other) && string_owns_buffer(string) &&
               string->length + sizeof(HaftString) <= string_buffer(string)->capacity) {
        __builtin_memcpy(string->bytes + string->length, other, sizeof(HaftString));
        string->words[1] += added;
    } else {
        haft_string_append_bytes(string, string_bytes(other), string_length(other));
    }
    return string;
}

void haft_string_substr(HaftString *result, const HaftString *string, uint32_t start, int32_t count) {
    size_t length = string_length(string);
    size_t first = min_size(start, length);
    size_t taken = count < 0 ? length - first : min_size((size_t)count, length - first);
    if (string_is_short(string))
        string_set_short(result, short_prefix(short_bits(string) >> (8 * first), taken), taken);
    else if (taken == 1)
        string_set_short(result, (uint8_t)string->bytes[first], 1);
    else
        haft_string_make(result, string->bytes + first, taken);
}
