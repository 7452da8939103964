#include "lib/number.h"

#include <math.h>
#include <string.h>

#include "platform/decimal.h"

typedef unsigned __int128 Wide;

enum { LARGEST_SCALE = 19 };

static const uint64_t powers_of_ten[LARGEST_SCALE + 1] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
    1000000000000000000,
    10000000000000000000U,
};

// Gives a byte for each digit of a number below 10^8, the first digit in the lowest byte. The number is split in two
// halves of four digits, those in pairs and those in digits. Each step divides all the parts at once, by multiplying.
static ALWAYS_INLINE uint64_t eight_digits(uint64_t value) {
    uint64_t fours = (value / 10000) | (value % 10000) << 32;
    uint64_t hundreds = ((fours * 10486) >> 20) & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - (100 * hundreds)) << 16;
    uint64_t tens = ((twos * 103) >> 10) & UINT64_C(0x000F000F000F000F);
    return tens | (twos - (10 * tens)) << 8;
}

static ALWAYS_INLINE char *store_digits(char *cursor, uint64_t digits, size_t skipped) {
    uint64_t text = (digits | UINT64_C(0x3030303030303030)) >> (8 * skipped);
    memcpy(cursor, &text, sizeof text);
    return cursor + 8 - skipped;
}

// Exactly `count` digits, from one up.
static char *write_padded(char *cursor, uint64_t value, size_t count) {
    if (count <= 8) return store_digits(cursor, eight_digits(value), 8 - count);
    cursor = write_padded(cursor, value / powers_of_ten[8], count - 8);
    return store_digits(cursor, eight_digits(value % powers_of_ten[8]), 0);
}

char *haft_write_unsigned(char *cursor, uint64_t value) {
    if (UNLIKELY(value >= powers_of_ten[8]))
        return write_padded(haft_write_unsigned(cursor, value / powers_of_ten[8]), value % powers_of_ten[8], 8);
    uint64_t digits = eight_digits(value);
    return store_digits(cursor, digits, (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8);
}

char *haft_write_signed(char *cursor, int64_t value) {
    *cursor = '-';
    return haft_write_unsigned(cursor + (value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

// |value| times 10^scale, rounded to the nearest integer and to even at a tie. False if that is too large.
static bool scale_exactly(double value, size_t scale, uint64_t *result) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int shift = 1075 - (int)((bits >> 52) & 0x7FF);
    if (shift <= 0 || scale > LARGEST_SCALE) return false;
    *result = 0;
    if (shift >= 128) return true;
    uint64_t mantissa = (bits & ((UINT64_C(1) << 52) - 1)) | UINT64_C(1) << 52;
    Wide product = (Wide)mantissa * powers_of_ten[scale];
    Wide odd = (product >> shift) & 1;
    Wide rounded = (product + ((Wide)1 << (shift - 1)) - 1 + odd) >> shift;
    *result = (uint64_t)rounded;
    return rounded <= UINT64_MAX;
}

static char *write_scaled(char *cursor, bool is_negative, uint64_t scaled, size_t scale) {
    *cursor = '-';
    cursor += is_negative;
    if (scale == 0) return haft_write_unsigned(cursor, scaled);
    cursor = haft_write_unsigned(cursor, scaled / powers_of_ten[scale]);
    *cursor = '.';
    return write_padded(cursor + 1, scaled % powers_of_ten[scale], scale);
}

char *haft_write_fixed(char *cursor, double value, uint32_t precision) {
    uint64_t scaled = 0;
    return scale_exactly(value, precision, &scaled) ? write_scaled(cursor, signbit(value), scaled, precision) : NULL;
}

static NEVER_INLINE char *write_general_slowly(char *cursor, double value) {
    return cursor + haft_decimal_write(cursor, NUMBER_ROOM, 'g', 6, value);
}

// Handles by itself the values that %g writes without an exponent. `scale` is how many decimals make six digits.
char *haft_write_general(char *cursor, double value) {
    double magnitude = fabs(value);
    if (magnitude == 0) return write_scaled(cursor, signbit(value), 0, 0);
    if (!(magnitude >= 1e-4 && magnitude < 999999)) return write_general_slowly(cursor, value);
    // The doubles nearest to 0.1, 0.01, 0.001 and 0.0001 all lie above them, so these comparisons are exact.
    static const double thresholds[] = {1e5, 1e4, 1e3, 1e2, 1e1, 1, 1e-1, 1e-2, 1e-3};
    size_t scale = 0;
    for (size_t i = 0; i < sizeof thresholds / sizeof *thresholds; i++) scale += magnitude < thresholds[i];
    uint64_t scaled = 0;
    scale_exactly(value, scale, &scaled);
    for (; scale > 0 && scaled % 10 == 0; scale--) scaled /= 10;
    return write_scaled(cursor, value < 0, scaled, scale);
}

char *haft_write_primitive(char *cursor, const void *slot, HaftKind kind) {
    switch (kind) {
    case HAFT_KIND_BOOL: return stpcpy(cursor, *(const bool *)slot ? "true" : "false");
    case HAFT_KIND_INT8: return haft_write_signed(cursor, *(const int8_t *)slot);
    case HAFT_KIND_INT16: return haft_write_signed(cursor, *(const int16_t *)slot);
    case HAFT_KIND_INT32: return haft_write_signed(cursor, *(const int32_t *)slot);
    case HAFT_KIND_INT64: return haft_write_signed(cursor, *(const int64_t *)slot);
    case HAFT_KIND_UINT8: return haft_write_unsigned(cursor, *(const uint8_t *)slot);
    case HAFT_KIND_UINT16: return haft_write_unsigned(cursor, *(const uint16_t *)slot);
    case HAFT_KIND_UINT32: return haft_write_unsigned(cursor, *(const uint32_t *)slot);
    case HAFT_KIND_UINT64: return haft_write_unsigned(cursor, *(const uint64_t *)slot);
    case HAFT_KIND_FLOAT: return haft_write_general(cursor, *(const float *)slot);
    case HAFT_KIND_DOUBLE: return haft_write_general(cursor, *(const double *)slot);
    default: return cursor;
    }
}

static const char *read_digits(const char *cursor, uint64_t *value) {
    for (; *cursor >= '0' && *cursor <= '9'; cursor++) *value = (10 * *value) + (uint64_t)(*cursor - '0');
    return cursor;
}

// Up to 15 digits and a power of ten are exact as doubles, so their quotient is correctly rounded.
double haft_read_real(const char *text, const char **end) {
    uint64_t digits = 0;
    const char *start = text + (*text == '-');
    const char *point = read_digits(start, &digits);
    const char *cursor = *point == '.' ? read_digits(point + 1, &digits) : point;
    char next = (char)(*cursor | 0x20);
    if (point == start || cursor - start > 15 || next == 'e' || next == 'x') return haft_decimal_read_double(text, end);
    *end = cursor;
    double value = (double)digits / (double)powers_of_ten[cursor == point ? 0 : cursor - point - 1];
    return start == text ? value : -value;
}
