#include "lex/not_stock.h"

#include <assert.h>

void report_not_stock(Session *session, Span span, const char *what, const char *hint) {
    assert(session->options.stock != STOCK_NONE);
    Diagnostic *error = diagnose_error(session->diagnostics, CODE_NOT_STOCK, span, "AngelScript %s does not accept %s",
                                       session->options.stock == STOCK_2_38 ? "2.38" : "2.39", what);
    if (hint) diagnostic_hint(error, "%s", hint);
}
