#include "check/checker.h"

#include <assert.h>

#include "haft/check.h"

Diagnostic *check_error(Checker *checker, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnose_list(checker->diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *check_warning(Checker *checker, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = diagnose_list(checker->diagnostics, SEVERITY_WARNING, code, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void note_declaration(Checker *checker, Diagnostic *diagnostic, Span span, const char *name) {
    const SourceFile *file = source_file(checker->session->sources, span);
    if (file && file->origin != ORIGIN_PRELUDE) diagnostic_note(diagnostic, span, "'%s' is declared here", name);
}

void report_redefinition(Checker *checker, const Name *name, Span first, Span second) {
    const Sources *sources = checker->session->sources;
    bool is_reversed = first.start > second.start && source_file(sources, first) == source_file(sources, second);
    Diagnostic *error =
        check_error(checker, CODE_REDEFINITION, is_reversed ? first : second, "'%s' is already declared", name->text);
    note_declaration(checker, error, is_reversed ? second : first, name->text);
}

bool span_is_in_script(const Checker *checker, Span span) {
    const SourceFile *file = source_file(checker->session->sources, span);
    return file && file->origin == ORIGIN_SCRIPT;
}

void check_guess(Checker *checker, Span span, const char *what) {
    Program *program = checker->program;
    if (program->guess.what) return;
    program->guess.span = span;
    program->guess.what = what;
}

bool definition_enter(Checker *checker, Span span) {
    if (checker->definition_depth == LIMIT_DEFINITION_DEPTH) {
        check_error(checker, CODE_LIMIT, span, "more than %d definitions wait for one another here",
                    LIMIT_DEFINITION_DEPTH);
        return false;
    }
    checker->definition_depth++;
    return true;
}

void definition_leave(Checker *checker) {
    assert(checker->definition_depth > 0);
    checker->definition_depth--;
}
