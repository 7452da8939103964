// Strings, and how the library builds them. A HaftString is 16 bytes, in one of three forms that its last byte tells:
//   short     up to 14 bytes of text, in the string itself
//   literal   a pointer to constant text in the program, and a length
//   counted   a pointer into a heap buffer, and a length. Copies share the buffer, and one that writes takes its own.
#pragma once

#include "core/heap.h"

// Precedes the bytes of a counted string. The capacity leaves out the final NUL.
typedef struct {
    uint32_t count, capacity;
} StringBuffer;

// A short string as one number, its first byte lowest, which lets it be cut and joined in registers.
typedef unsigned __int128 ShortBits;

enum { SHORT_TAG_SHIFT = 120 };

static inline uint8_t string_tag(const HaftString *string) {
    return (uint8_t)(string->words[1] >> 56);
}

static inline bool string_is_short(const HaftString *string) {
    return string_tag(string) <= HAFT_STRING_SHORT_LIMIT;
}

static inline bool string_is_counted(const HaftString *string) {
    return (int64_t)string->words[1] < 0;
}

static inline uint32_t string_length(const HaftString *string) {
    return string_is_short(string) ? string_tag(string) : (uint32_t)string->words[1];
}

static inline const char *string_bytes(const HaftString *string) {
    return string_is_short(string) ? string->text : string->bytes;
}

static inline StringBuffer *string_buffer(const HaftString *string) {
    return (StringBuffer *)string->bytes - 1;
}

static inline bool string_owns_buffer(const HaftString *string) {
    return string_is_counted(string) && string_buffer(string)->count == 1;
}

// Writes the whole word, so that a later load of it need not wait for several stores.
static inline void string_set_counted_length(HaftString *string, size_t length) {
    string->words[1] = length | (uint64_t)HAFT_STRING_COUNTED << 56;
    string->bytes[length] = '\0';
}

static inline ShortBits short_bits(const HaftString *string) {
    return string->words[0] | (ShortBits)(string->words[1] << 8 >> 8) << 64;
}

// `bits` has nothing beyond its first `length` bytes.
static inline void string_set_short(HaftString *result, ShortBits bits, size_t length) {
    bits |= (ShortBits)length << SHORT_TAG_SHIFT;
    result->words[0] = (uint64_t)bits;
    result->words[1] = (uint64_t)(bits >> 64);
}

static inline ShortBits short_prefix(ShortBits bits, size_t length) {
    return bits & (((ShortBits)1 << (8 * length)) - 1);
}

// Strings are copied a word at a time, as they are written: a wider load of narrower stores stalls. Copying bytes also
// keeps alias information off them in inline/tagged.c.
static inline void string_move(HaftString *target, const HaftString *source) {
    HaftString copy;
    for (size_t i = 0; i < 2; i++) __builtin_memcpy(&copy.words[i], &source->words[i], sizeof copy.words[i]);
    for (size_t i = 0; i < 2; i++) __builtin_memcpy(&target->words[i], &copy.words[i], sizeof copy.words[i]);
}

NEVER_RAISES void haft_string_buffer_free(StringBuffer *buffer);

static ALWAYS_INLINE void string_copy(HaftString *target, const HaftString *source) {
    HaftString copy;
    string_move(&copy, source);
    if (string_is_counted(&copy)) string_buffer(&copy)->count++;
    string_move(target, &copy);
}

static ALWAYS_INLINE void string_drop(HaftString *string) {
    HaftString copy;
    string_move(&copy, string);
    if (string_is_counted(&copy) && --string_buffer(&copy)->count == 0) haft_string_buffer_free(string_buffer(&copy));
}

static ALWAYS_INLINE bool string_equals(const HaftString *left, const HaftString *right) {
    if (string_is_short(left) || string_is_short(right))
        return left->words[0] == right->words[0] && left->words[1] == right->words[1];
    return left->length == right->length && __builtin_memcmp(left->bytes, right->bytes, left->length) == 0;
}

// Results are uninitialized. A string that would not fit in 4 GiB is a panic.
NEVER_RAISES void haft_string_make(HaftString *result, const char *bytes, size_t length);

// Makes the string `length` long and its own, and gives its bytes. Those beyond the old length are to be filled in.
NEVER_RAISES char *haft_string_reshape(HaftString *string, size_t length);

// `bytes` may be the string's own.
NEVER_RAISES void haft_string_append_bytes(HaftString *string, const char *bytes, size_t length);

HaftString *haft_string_assign(HaftString *target, const HaftString *source);
HaftString *haft_string_append(HaftString *string, const HaftString *other);
NEVER_RAISES int32_t haft_string_compare(const HaftString *left, const HaftString *right);

// With the texts that AngelScript gives.
COLD _Noreturn void haft_string_throw_out_of_range(HaftSite site);
COLD _Noreturn void haft_string_throw_refusal(HaftSite site); // of a bad position or pattern
