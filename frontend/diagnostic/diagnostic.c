// Collects diagnostics.
#include "haft/diagnostic.h"

#include <assert.h>

Diagnostics *diagnostics_create(Arena *arena, const Sources *sources) {
    Diagnostics *diagnostics = ARENA_NEW(arena, Diagnostics);
    diagnostics->arena = arena;
    diagnostics->sources = sources;
    return diagnostics;
}

static bool is_code_of_stock_warnings(DiagnosticCode code) {
    return code == CODE_SIGN_COMPARE || code == CODE_UNREACHABLE || code == CODE_UNINITIALIZED ||
           code == CODE_CONVERSION || code == CODE_SHADOW || code == CODE_DEPRECATED;
}

Diagnostic *diagnose_list(Diagnostics *diagnostics, Severity severity, DiagnosticCode code, Span span,
                          const char *format, va_list arguments) {
    Arena *arena = diagnostics->arena;
    Diagnostic *diagnostic = ARENA_NEW(arena, Diagnostic);
    *diagnostic = (Diagnostic){.severity = severity,
                               .code = code,
                               .span = span,
                               .message = arena_format_list(arena, format, arguments),
                               .is_stock_warning = severity == SEVERITY_WARNING && is_code_of_stock_warnings(code),
                               .hides_additions = diagnostics->hides_additions,
                               .arena = arena};
    VECTOR_PUSH(arena, &diagnostics->reported, diagnostic);
    if (severity == SEVERITY_ERROR) diagnostics->error_count++;
    return diagnostic;
}

Diagnostic *diagnose_error(Diagnostics *diagnostics, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnose_list(diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *diagnose_warning(Diagnostics *diagnostics, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnose_list(diagnostics, SEVERITY_WARNING, code, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *diagnose_remark(Diagnostics *diagnostics, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnose_list(diagnostics, SEVERITY_REMARK, 0, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    DiagnosticNote note = {span, arena_format_list(diagnostic->arena, format, arguments)};
    va_end(arguments);
    VECTOR_PUSH(diagnostic->arena, &diagnostic->notes, note);
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnostic->hint = arena_format_list(diagnostic->arena, format, arguments);
    va_end(arguments);
}

void diagnostic_addition_hint(Diagnostic *diagnostic, const char *format, ...) {
    if (diagnostic->hides_additions) return;
    va_list arguments;
    va_start(arguments, format);
    diagnostic->hint = arena_format_list(diagnostic->arena, format, arguments);
    va_end(arguments);
}

DiagnosticMark diagnostics_mark(const Diagnostics *diagnostics) {
    return (DiagnosticMark){diagnostics->reported.count, diagnostics->error_count};
}

bool diagnostics_failed_since(const Diagnostics *diagnostics, DiagnosticMark mark) {
    return diagnostics->error_count > mark.error_count;
}

bool diagnostics_discard(Diagnostics *diagnostics, DiagnosticMark mark) {
    assert(mark.count <= diagnostics->reported.count);
    bool failed = diagnostics_failed_since(diagnostics, mark);
    diagnostics->reported.count = mark.count;
    diagnostics->error_count = mark.error_count;
    return failed;
}
