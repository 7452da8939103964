// The two forms in which a diagnostic is written.
#pragma once

#include "haft/diagnostic.h"

void render_as_text(const Sources *sources, const Diagnostic *diagnostic, bool colour, Text *output);
void render_as_json(const Sources *sources, const Diagnostic *diagnostic, Text *output);

static inline const char *severity_spelling(Severity severity) {
    static const char *const spellings[] = {
        [SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning", [SEVERITY_REMARK] = "remark"};
    return spellings[severity];
}

// Whether a diagnostic shows a code: a remark has none, and neither has a problem with no place in the source.
static inline bool diagnostic_has_code(const Diagnostic *diagnostic) {
    return diagnostic->severity != SEVERITY_REMARK && !span_is_none(diagnostic->span);
}
