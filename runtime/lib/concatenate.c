// `+`, `+=` and `=` of strings with strings and primitives.
//
// The compiler turns a whole chain, such as `name + ": " + count`, into one call with a list of pieces. They are
// written to a buffer on the stack, so the result takes one allocation at most.
#include <string.h>

#include "core/string.h"
#include "lib/number.h"

enum { SCRATCH_SIZE = 512 };

// Writes as many pieces as surely fit in the scratch buffer, and says how many. A short string is stored with its
// padding, in one move, and the next piece overwrites that.
static ALWAYS_INLINE uint32_t write_pieces(char *scratch, size_t *length, const HaftSlot *pieces, uint32_t count) {
    char *cursor = scratch;
    const char *limit = scratch + SCRATCH_SIZE - NUMBER_ROOM;
    uint32_t index = 0;
    for (; index < count && cursor <= limit; index++) {
        const HaftString *string = pieces[index].address;
        if (pieces[index].type->kind != HAFT_KIND_STRING) {
            cursor = haft_write_primitive(cursor, pieces[index].address, pieces[index].type->kind);
        } else if (string_is_short(string)) {
            ShortBits bits = short_bits(string);
            memcpy(cursor, &bits, sizeof bits);
            cursor += string_tag(string);
        } else if (string->length <= (size_t)(limit - cursor)) {
            cursor = mempcpy(cursor, string->bytes, string->length);
        } else {
            break;
        }
    }
    *length = (size_t)(cursor - scratch);
    return index;
}

static NEVER_INLINE void concatenate_long(HaftString *result, const HaftSlot *pieces, uint32_t count) {
    size_t bound = 0;
    for (uint32_t i = 0; i < count; i++)
        bound += pieces[i].type->kind == HAFT_KIND_STRING ? string_length(pieces[i].address) : NUMBER_ROOM;
    HaftString text = {0};
    char *start = haft_string_reshape(&text, bound);
    char *cursor = start;
    for (uint32_t i = 0; i < count; i++) {
        const HaftString *string = pieces[i].address;
        if (pieces[i].type->kind == HAFT_KIND_STRING)
            cursor = mempcpy(cursor, string_bytes(string), string_length(string));
        else
            cursor = haft_write_primitive(cursor, pieces[i].address, pieces[i].type->kind);
    }
    haft_string_reshape(&text, (size_t)(cursor - start));
    *result = text;
}

void haft_string_concatenate(HaftString *result, const HaftSlot *pieces, uint32_t count) {
    char scratch[SCRATCH_SIZE];
    size_t length = 0;
    if (LIKELY(write_pieces(scratch, &length, pieces, count) == count))
        haft_string_make(result, scratch, length);
    else
        concatenate_long(result, pieces, count);
}

// All the pieces are read before the string changes, since it may be one of them.
void haft_string_append_all(HaftString *string, const HaftSlot *pieces, uint32_t count) {
    char scratch[SCRATCH_SIZE];
    size_t length = 0;
    if (LIKELY(write_pieces(scratch, &length, pieces, count) == count)) {
        haft_string_append_bytes(string, scratch, length);
        return;
    }
    HaftString text;
    concatenate_long(&text, pieces, count);
    haft_string_append(string, &text);
    string_drop(&text);
}

static const HaftType string_type = {.kind = HAFT_KIND_STRING};

static void add(HaftString *result, const HaftString *left, const HaftString *right) {
    HaftSlot pieces[] = {{(void *)left, &string_type}, {(void *)right, &string_type}};
    haft_string_concatenate(result, pieces, 2);
}

void haft_string_add(HaftString *result, const HaftString *string, const HaftString *other) {
    add(result, string, other);
}

static ALWAYS_INLINE HaftString *append_primitive(HaftString *string, const void *value, HaftKind kind) {
    char text[NUMBER_ROOM];
    haft_string_append_bytes(string, text, (size_t)(haft_write_primitive(text, value, kind) - text));
    return string;
}

#define PRIMITIVE_OPERATORS(name, Type, kind)                                                                          \
    HaftString *haft_string_append_##name(HaftString *string, Type value) {                                            \
        return append_primitive(string, &value, kind);                                                                 \
    }                                                                                                                  \
    HaftString *haft_string_assign_##name(HaftString *string, Type value) {                                            \
        haft_string_reshape(string, 0);                                                                                \
        return haft_string_append_##name(string, value);                                                               \
    }                                                                                                                  \
    void haft_string_add_##name(HaftString *result, const HaftString *string, Type value) {                            \
        CLEANUP(string_drop) HaftString text = {0};                                                                    \
        add(result, string, haft_string_append_##name(&text, value));                                                  \
    }                                                                                                                  \
    void haft_string_add_to_##name(HaftString *result, const HaftString *string, Type value) {                         \
        CLEANUP(string_drop) HaftString text = {0};                                                                    \
        add(result, haft_string_append_##name(&text, value), string);                                                  \
    }

PRIMITIVE_OPERATORS(double, double, HAFT_KIND_DOUBLE)
PRIMITIVE_OPERATORS(float, float, HAFT_KIND_FLOAT)
PRIMITIVE_OPERATORS(int64, int64_t, HAFT_KIND_INT64)
PRIMITIVE_OPERATORS(uint64, uint64_t, HAFT_KIND_UINT64)
PRIMITIVE_OPERATORS(bool, bool, HAFT_KIND_BOOL)
