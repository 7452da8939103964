// Conversions between numbers and text. The results are exactly those of printf and strtod in the C locale, but the
// common cases are done here, since those two are slow.
#pragma once

#include "core/base.h"

// The room that each function here needs. It is more than the longest text, since digits are stored eight at a time.
enum { NUMBER_ROOM = 48 };

// Each gives the end of what it wrote.
char *haft_write_unsigned(char *cursor, uint64_t value);
char *haft_write_signed(char *cursor, int64_t value);
char *haft_write_general(char *cursor, double value); // %g

// %.*f; NULL if the value or the precision is too large for NUMBER_ROOM or for exact arithmetic in 128 bits.
char *haft_write_fixed(char *cursor, double value, uint32_t precision);

// A primitive as `+` on a string shows it.
char *haft_write_primitive(char *cursor, const void *slot, HaftKind kind);

// From 0 to 15, for a hexadecimal digit in either case, and more for any other byte.
static inline uint32_t digit_value(char digit) {
    if (digit >= '0' && digit <= '9') return (uint32_t)(digit - '0');
    char letter = (char)(digit | 0x20);
    return letter >= 'a' && letter <= 'f' ? (uint32_t)(letter - 'a' + 10) : UINT32_MAX;
}

// As strtod, of text that ends in a NUL.
double haft_read_real(const char *text, const char **end);
