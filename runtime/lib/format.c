// formatInt, formatUInt, formatFloat and format.
#include <math.h>
#include <string.h>

#include "core/panic.h"
#include "core/slot.h"
#include "lib/number.h"
#include "platform/decimal.h"

typedef struct {
    bool is_left, pads_with_zeros;
    char positive_sign; // or NUL
    char hexadecimal;   // 'h', 'H' or NUL
    char conversion;    // of a real: 'f', 'e' or 'E'
} Options;

// Whatever their order, '+' wins over ' ' and a small letter over its capital.
static Options parse_options(const HaftString *text) {
    Options options = {.conversion = 'f'};
    const char *bytes = string_bytes(text);
    for (uint32_t i = 0; i < string_length(text); i++) {
        char option = bytes[i];
        options.is_left |= option == 'l';
        options.pads_with_zeros |= option == '0';
        if (option == '+' || (option == ' ' && !options.positive_sign)) options.positive_sign = option;
        if (option == 'h' || (option == 'H' && !options.hexadecimal)) options.hexadecimal = option;
        if (option == 'e' || (option == 'E' && options.conversion == 'f')) options.conversion = option;
    }
    return options;
}

// `text` may start with a minus.
static void lay_out(HaftString *result, const char *text, const char *end, Options options, uint32_t width) {
    if (width == 0 && !options.positive_sign) {
        haft_string_make(result, text, (size_t)(end - text));
        return;
    }
    char sign = options.positive_sign;
    if (*text == '-') sign = *text++;
    size_t length = (size_t)(end - text) + (sign != '\0');
    size_t padding = max_size(width, length) - length;
    bool has_zeros = options.pads_with_zeros && !options.is_left;
    *result = (HaftString){0};
    char *cursor = memset(haft_string_reshape(result, length + padding), has_zeros ? '0' : ' ', length + padding);
    if (!options.is_left && !has_zeros) cursor += padding;
    if (sign) *cursor++ = sign;
    memcpy(cursor + (has_zeros ? padding : 0), text, (size_t)(end - text));
}

static char *write_hexadecimal(char *cursor, uint64_t value, char style) {
    const char *digits = style == 'h' ? "0123456789abcdef" : "0123456789ABCDEF";
    for (int shift = (63 - __builtin_clzll(value | 1)) & ~3; shift >= 0; shift -= 4)
        *cursor++ = digits[(value >> shift) & 15];
    return cursor;
}

void haft_format_uint(HaftString *result, uint64_t value, const HaftString *option_text, uint32_t width) {
    Options options = parse_options(option_text);
    options.positive_sign = '\0';
    char text[NUMBER_ROOM];
    char *end =
        options.hexadecimal ? write_hexadecimal(text, value, options.hexadecimal) : haft_write_unsigned(text, value);
    lay_out(result, text, end, options, width);
}

void haft_format_int(HaftString *result, int64_t value, const HaftString *option_text, uint32_t width) {
    Options options = parse_options(option_text);
    char text[NUMBER_ROOM];
    if (options.hexadecimal)
        haft_format_uint(result, (uint64_t)value, option_text, width);
    else
        lay_out(result, text, haft_write_signed(text, value), options, width);
}

// A double has no digit but zero after this many places. printf would take stack for the rest, so they are added here.
enum { EXACT_PLACES = 1074, WHOLE_PART_ROOM = 320 };

static NEVER_INLINE void format_real_slowly(HaftString *result, double value, Options options, uint32_t width,
                                            uint32_t precision) {
    if (precision > INT32_MAX) precision = 6; // printf takes it for negative, and so for absent
    char digits[WHOLE_PART_ROOM + EXACT_PLACES];
    size_t places = min_size(precision, EXACT_PLACES);
    int length = haft_decimal_write(digits, sizeof digits, options.conversion, (int)places, value);
    if (length < 0) haft_panic_out_of_memory();
    size_t zeros = isfinite(value) ? precision - places : 0;
    size_t exponent = strcspn(digits, "eE");
    CLEANUP(string_drop) HaftString text = {0};
    char *start = haft_string_reshape(&text, (size_t)length + zeros);
    memcpy(start, digits, exponent);
    for (size_t i = 0; i < zeros; i++) start[exponent + i] = '0';
    memcpy(start + exponent + zeros, digits + exponent, (size_t)length - exponent);
    options.pads_with_zeros &= isfinite(value) != 0;
    lay_out(result, start, start + length + zeros, options, width);
}

static void format_real(HaftString *result, double value, Options options, uint32_t width, uint32_t precision) {
    char text[NUMBER_ROOM];
    char *end = options.conversion == 'f' ? haft_write_fixed(text, value, precision) : NULL;
    if (end)
        lay_out(result, text, end, options, width);
    else
        format_real_slowly(result, value, options, width, precision);
}

void haft_format_float(HaftString *result, double value, const HaftString *options, uint32_t width,
                       uint32_t precision) {
    format_real(result, value, parse_options(options), width, precision);
}

static void append_value(HaftString *text, HaftSlot value, HaftSite site) {
    HaftKind kind = value.type->kind;
    if (kind == HAFT_KIND_STRING) {
        haft_string_append(text, value.address);
    } else if (kind == HAFT_KIND_FLOAT || kind == HAFT_KIND_DOUBLE) {
        CLEANUP(string_drop) HaftString digits;
        double real = kind == HAFT_KIND_FLOAT ? *(const float *)value.address : *(const double *)value.address;
        format_real(&digits, real, (Options){.conversion = 'f'}, 0, 6);
        haft_string_append(text, &digits);
    } else if (type_is_primitive(value.type)) {
        char digits[NUMBER_ROOM];
        haft_string_append_bytes(text, digits, (size_t)(haft_write_primitive(digits, value.address, kind) - digits));
    } else {
        haft_throw_text("Unformattable", site);
    }
}

void haft_format(HaftString *result, const HaftString *pattern, const HaftSlot *values, uint32_t count, HaftSite site) {
    CLEANUP(string_drop) HaftString text = {0};
    const char *cursor = string_bytes(pattern);
    const char *end = cursor + string_length(pattern);
    for (uint32_t used = 0; cursor < end;) {
        const char *plain = cursor;
        while (cursor < end && *cursor != '{' && *cursor != '}') cursor++;
        haft_string_append_bytes(&text, plain, (size_t)(cursor - plain));
        if (cursor == end) break;
        char brace = *cursor++;
        if (cursor < end && *cursor == brace) {
            haft_string_append_bytes(&text, cursor++, 1);
        } else if (brace == '{') {
            if (cursor == end) haft_throw_text("Invalid format string", site);
            if (used == count) haft_throw_text("Index out of range", site);
            append_value(&text, values[used++], site);
        }
    }
    string_copy(result, &text);
}
