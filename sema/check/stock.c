#include "check/stock.h"

enum { IN_NONE = 0, IN_2_38 = 1 << STOCK_2_38, IN_2_39 = 1 << STOCK_2_39 };

static const struct {
    unsigned versions;
    const char *what, *hint;
} LIBERTY_INFO[] = {
#define X(name, versions, what, hint) {versions, what, hint},
    LIBERTIES(X)
#undef X
};

bool stock_lacks(const Checker *checker, Liberty liberty) {
    StockVersion version = checker->options->stock;
    return version != STOCK_NONE && !(LIBERTY_INFO[liberty].versions & (1U << version));
}

Diagnostic *stock_check(Checker *checker, Liberty liberty, Span span) {
    if (!stock_lacks(checker, liberty) || !span_is_in_script(checker, span)) return NULL;
    Diagnostic *error =
        check_error(checker, CODE_NOT_STOCK, span, "AngelScript %s does not allow %s",
                    checker->options->stock == STOCK_2_39 ? "2.39" : "2.38", LIBERTY_INFO[liberty].what);
    if (LIBERTY_INFO[liberty].hint) diagnostic_hint(error, "%s", LIBERTY_INFO[liberty].hint);
    return error;
}
