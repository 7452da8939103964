// Errors, warnings and remarks, kept as data until someone asks for them.
//
//     Diagnostic *error = diagnose_error(diagnostics, CODE_REDEFINITION, span, "'%s' is declared twice", name);
//     diagnostic_note(error, earlier_span, "the first is here");
//     diagnostic_hint(error, "rename one of them");
//
// Stages may report in any order, and may report one thing twice: `diagnostics_list` sorts and drops repeats.
// A message starts in lower case, has no full stop, and puts source text in 'single quotes'.
#pragma once

#include "haft/codes.h"
#include "haft/source.h"
#include "haft/text.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_REMARK } Severity;

typedef struct {
    Span span;
    const char *message;
} DiagnosticNote;

typedef struct {
    Severity severity;
    DiagnosticCode code; // A remark shows none, and neither does a problem with no span.
    Span span;
    const char *message;
    VECTOR(DiagnosticNote) notes;
    const char *hint; // Null for none.
    // AngelScript's own compiler gives this warning too, so the engine option `compiler_warnings` applies to it.
    // It starts as what holds for most warnings of the code; set it after `diagnose_warning` where that is wrong.
    bool is_stock_warning;
    bool hides_additions; // As in Diagnostics.
    Arena *arena;
} Diagnostic;

// What is to become of a warning.
typedef enum { WARNING_SHOW, WARNING_IGNORE, WARNING_AS_ERROR } WarningPolicy;

typedef struct {
    Arena *arena;
    const Sources *sources;
    VECTOR(Diagnostic *) reported;
    uint32_t error_count; // Warnings that a policy makes errors are not counted, since later stages can still run.
    WarningPolicy policies[CODE_COUNT]; // From flags such as `-Werror=shadow`.
    WarningPolicy
        stock_policy;     // From `compiler_warnings`. It acts first, and `policies` on the warnings that it leaves.
    bool hides_additions; // Under `--stock`: see `diagnostic_addition_hint`.
} Diagnostics;

Diagnostics *diagnostics_create(Arena *arena, const Sources *sources);

// These never return null.
PRINTF_LIKE(4)
Diagnostic *diagnose_error(Diagnostics *diagnostics, DiagnosticCode code, Span span, const char *format, ...);
PRINTF_LIKE(4)
Diagnostic *diagnose_warning(Diagnostics *diagnostics, DiagnosticCode code, Span span, const char *format, ...);
PRINTF_LIKE(3) Diagnostic *diagnose_remark(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIST(5)
Diagnostic *diagnose_list(Diagnostics *diagnostics, Severity severity, DiagnosticCode code, Span span,
                          const char *format, va_list arguments);

PRINTF_LIKE(3) void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...);
// A diagnostic has one hint, so this replaces an earlier one.
PRINTF_LIKE(2) void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...);
// A hint that suggests one of Haft's additions to AngelScript. Under `--stock` this does nothing, so give the advice
// that suits the stock engine first, if there is any:
//
//     diagnostic_hint(error, "test it against null first");
//     diagnostic_addition_hint(error, "test it against null first, or declare it 'nonnull'");
PRINTF_LIKE(2) void diagnostic_addition_hint(Diagnostic *diagnostic, const char *format, ...);

// To try something without committing to its errors: take a mark, try it, then discard what it reported.
typedef struct {
    uint32_t count, error_count;
} DiagnosticMark;

DiagnosticMark diagnostics_mark(const Diagnostics *diagnostics);
bool diagnostics_failed_since(const Diagnostics *diagnostics, DiagnosticMark mark);
// Returns whether an error was among the discarded.
bool diagnostics_discard(Diagnostics *diagnostics, DiagnosticMark mark);

// Whether there is an error, or a warning that a policy makes one.
bool diagnostics_are_fatal(const Diagnostics *diagnostics);

// "Did you mean": start with `Suggestion suggestion = {.wanted = text};` and offer each candidate.
// The closest wins, and of equally close ones the first in the alphabet, so the order of offers does not matter.
typedef struct {
    const char *wanted;
    const char *best; // Null while nothing is close enough.
    uint32_t distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);
// Adds the hint "did you mean 'best'?" if there is a best.
void diagnostic_suggest(Diagnostic *diagnostic, const Suggestion *suggestion);

// What the user is to see: in the order of the source, without repeats or silenced warnings, and each with the severity
// that the policies give it.
typedef struct {
    const Sources *sources;
    const Diagnostic *items;
    uint32_t count;
} DiagnosticList;

DiagnosticList diagnostics_list(const Diagnostics *diagnostics);

typedef struct {
    bool json; // One object a line.
    bool colour;
    uint32_t error_limit; // Zero for no limit.
} RenderOptions;

void diagnostics_render(DiagnosticList list, RenderOptions options, Text *output);
