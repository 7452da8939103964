#include "platform/decimal.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

// glibc answers this request with a constant of its own, so it cannot fail and needs neither a cache nor freeing.
static locale_t c_locale(void) {
    return newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

int haft_decimal_write(char *buffer, size_t size, char conversion, int precision, double value) {
    locale_t hosts = uselocale(c_locale());
    int length = snprintf(buffer, size, (char[]){'%', '.', '*', conversion, '\0'}, precision, value);
    uselocale(hosts);
    return length;
}

double haft_decimal_read_double(const char *text, const char **end) {
    return strtod_l(text, (char **)end, c_locale());
}

float haft_decimal_read_float(const char *text, const char **end) {
    return strtof_l(text, (char **)end, c_locale());
}
