// The C library's conversions between reals and text, always with a decimal point. A host may have chosen a locale with
// a decimal comma, which scripts must not see.
#pragma once

#include <stddef.h>

// As snprintf with "%.*f", "%.*e", "%.*E" or "%.*g", where `conversion` is the letter.
int haft_decimal_write(char *buffer, size_t size, char conversion, int precision, double value);

// As strtod and strtof.
double haft_decimal_read_double(const char *text, const char **end);
float haft_decimal_read_float(const char *text, const char **end);
