// The error that `--stock` gives for source text which Haft accepts and AngelScript's own engine does not.
#pragma once

#include "haft/options.h"

// The prelude and a host's files are Haft's to read, whatever engine the scripts are for.
static inline bool must_be_stock(const Session *session, const SourceFile *file) {
    return session->options.stock != STOCK_NONE && file->origin == ORIGIN_SCRIPT;
}

// `what` ends the sentence "AngelScript 2.38 does not accept ...". `hint` may be null.
void report_not_stock(Session *session, Span span, const char *what, const char *hint);
