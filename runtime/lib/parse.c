// parseInt, parseUInt, parseFloat and scan. They rely on the NUL that follows every string.
#include <math.h>

#include "core/slot.h"
#include "lib/number.h"
#include "platform/decimal.h"

// Wraps on overflow.
static ALWAYS_INLINE uint64_t parse_digits(const char *text, size_t start, uint32_t base, uint32_t *byte_count) {
    uint64_t value = 0;
    *byte_count = 0;
    if (base != 10 && base != 16) return 0;
    size_t end = start;
    for (uint32_t digit = digit_value(text[end]); digit < base; digit = digit_value(text[++end]))
        value = (value * base) + digit;
    *byte_count = (uint32_t)end;
    return value;
}

uint64_t haft_parse_uint(const HaftString *string, uint32_t base, uint32_t *byte_count) {
    return parse_digits(string_bytes(string), 0, base, byte_count);
}

int64_t haft_parse_int(const HaftString *string, uint32_t base, uint32_t *byte_count) {
    const char *text = string_bytes(string);
    uint64_t magnitude = parse_digits(text, *text == '-' || *text == '+', base, byte_count);
    return (int64_t)(*text == '-' ? -magnitude : magnitude);
}

double haft_parse_float(const HaftString *string, uint32_t *byte_count) {
    const char *text = string_bytes(string);
    const char *end = NULL;
    double value = haft_read_real(text, &end);
    *byte_count = (uint32_t)(end - text);
    return value;
}

// The scanners follow C++'s `>>`. Each gives the end of what it read, or NULL.

static bool is_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static const char *skip_sign(const char *cursor) {
    return cursor + (*cursor == '-' || *cursor == '+');
}

static const char *skip_digits(const char *cursor) {
    while (digit_value(*cursor) < 10) cursor++;
    return cursor;
}

// An unsigned type takes a minus, and wraps.
static bool fits(uint64_t magnitude, bool is_negative, HaftKind kind) {
    switch (kind) {
    case HAFT_KIND_BOOL: return magnitude <= !is_negative;
    case HAFT_KIND_INT16: return magnitude <= (uint64_t)INT16_MAX + is_negative;
    case HAFT_KIND_INT64: return magnitude <= (uint64_t)INT64_MAX + is_negative;
    case HAFT_KIND_UINT16: return magnitude <= UINT16_MAX;
    case HAFT_KIND_UINT32: return magnitude <= UINT32_MAX;
    case HAFT_KIND_UINT64: return true;
    default: return magnitude <= (uint64_t)INT32_MAX + is_negative; // AngelScript reads an int8 as an int, and cuts it
    }
}

static const char *read_integer(const char *text, HaftKind kind, int64_t *value) {
    const char *digits = skip_sign(text);
    const char *end = skip_digits(digits);
    uint64_t magnitude = 0;
    for (const char *cursor = digits; cursor < end; cursor++)
        if (__builtin_mul_overflow(magnitude, 10, &magnitude) ||
            __builtin_add_overflow(magnitude, digit_value(*cursor), &magnitude))
            return NULL;
    *value = (int64_t)(*text == '-' ? -magnitude : magnitude);
    return end > digits && fits(magnitude, *text == '-', kind) ? end : NULL;
}

static const char *scan_integer(const char *text, HaftSlot target) {
    int64_t value = 0;
    const char *end = read_integer(text, target.type->kind, &value);
    if (end) haft_slot_store_integer(target.address, target.type, value);
    return end;
}

// Only decimal notation, and an exponent that has begun must be whole.
static const char *scan_real(const char *text, HaftSlot target) {
    const char *end = skip_digits(skip_sign(text));
    if (*end == '.') end = skip_digits(end + 1);
    if (*end == 'e' || *end == 'E') end = skip_digits(skip_sign(end + 1));
    CLEANUP(string_drop) HaftString number;
    haft_string_make(&number, text, (size_t)(end - text));
    const char *digits = string_bytes(&number);
    const char *stop = NULL;
    double value = target.type->kind == HAFT_KIND_FLOAT ? haft_decimal_read_float(digits, &stop)
                                                        : haft_decimal_read_double(digits, &stop);
    if (stop == digits || *stop != '\0' || isinf(value)) return NULL;
    haft_slot_store_real(target.address, target.type, value);
    return end;
}

static const char *scan_word(const char *text, const char *end, HaftString *target) {
    const char *cursor = text;
    while (cursor < end && !is_space(*cursor)) cursor++;
    string_drop(target);
    haft_string_make(target, text, (size_t)(cursor - text));
    return cursor;
}

static const char *scan_value(const char *text, const char *end, HaftSlot target) {
    while (is_space(*text)) text++;
    if (text == end) return NULL;
    if (target.type->kind == HAFT_KIND_UINT8 && !(target.type->flags & HAFT_TYPE_ENUM)) {
        *(char *)target.address = *text;
        return text + 1;
    }
    switch (target.type->kind) {
    case HAFT_KIND_NULL: return read_integer(text, HAFT_KIND_INT32, &(int64_t){0}); // the argument is `void`
    case HAFT_KIND_FLOAT:
    case HAFT_KIND_DOUBLE: return scan_real(text, target);
    case HAFT_KIND_STRING: return scan_word(text, end, target.address);
    default: return type_is_primitive(target.type) ? scan_integer(text, target) : NULL;
    }
}

uint32_t haft_scan(const HaftString *string, const HaftSlot *targets, uint32_t count) {
    const char *cursor = string_bytes(string);
    const char *end = cursor + string_length(string);
    for (uint32_t i = 0; i < count; i++) {
        cursor = scan_value(cursor, end, targets[i]);
        if (!cursor) return i;
    }
    return count;
}
