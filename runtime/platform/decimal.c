#include "platform/decimal.h"

#include <locale.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

// glibc answers this request with a constant of its own. So it cannot fail, needs no freeing, and threads may race.
static locale_t c_locale(void) {
    static _Atomic(locale_t) known;
    locale_t locale = atomic_load_explicit(&known, memory_order_relaxed);
    if (locale) return locale;
    locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    atomic_store_explicit(&known, locale, memory_order_relaxed);
    return locale;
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
