// What the command says about itself: `--help` and `explain`.
#pragma once

#include "haft/codes.h"
#include "haft/text.h"

void manual_help(Text *output);
// The section of docs/diagnostics.md on a code, as plain text.
void manual_explain(DiagnosticCode code, Text *output);
void manual_list_codes(Text *output);
