#include "check/leniency.h"

#include "haft/check.h"

static bool marks_accessors(const AstDecls *declarations) {
    for (uint32_t i = 0; i < declarations->count; i++) {
        const AstDecl *syntax = declarations->items[i];
        if (syntax->modifiers & AST_MODIFIER_PROPERTY) return true;
        if (syntax->kind == AST_DECL_NAMESPACE && marks_accessors(&syntax->members)) return true;
        if (syntax->kind == AST_DECL_CLASS && marks_accessors(&syntax->record.members)) return true;
    }
    return false;
}

enum {
    DOUBTS_OF_DUMP = DOUBT_ELEMENT_CONST | DOUBT_LIBRARY,
    DOUBTS_OF_PREDEFINED = (DOUBT_ENGINE_OPTIONS << 1) - 1,
    // With `--stock` the user vouches for the engine, and passes its options.
    DOUBTS_OF_ENGINE = DOUBT_ENGINE_VERSION | DOUBT_ENGINE_OPTIONS,
};

unsigned doubts_of_file(const Checker *checker, const AstFile *file) {
    if (file->source->origin != ORIGIN_HOST) return 0;
    unsigned doubts = host_is_configuration(file->source) ? DOUBTS_OF_DUMP : DOUBTS_OF_PREDEFINED;
    return checker->options->stock ? doubts & ~(unsigned)DOUBTS_OF_ENGINE : doubts;
}

// A dump is complete, but a script may use the library beside it when Haft is going to run it.
Availability library_availability(const Checker *checker) {
    if (checker->host.has_dump && checker->options->stock) return UNAVAILABLE;
    return host_doubts(checker, DOUBT_LIBRARY) ? AVAILABLE_PERHAPS : AVAILABLE;
}

void hint_engine_option(const Checker *checker, Diagnostic *error, const char *setting) {
    if (host_doubts(checker, DOUBT_ENGINE_OPTIONS))
        diagnostic_hint(error, "if the host's engine allows this, as old ones do, pass '--engine %s'", setting);
}

bool file_omits_property(const AstFile *file) {
    return file->source->origin == ORIGIN_HOST && !host_is_configuration(file->source) &&
           !marks_accessors(&file->declarations);
}

uint64_t loose_parameter_key(const Parameter *parameter) {
    const Type *type = parameter->type->kind == TYPE_HANDLE ? parameter->type->target : parameter->type;
    return ((uint64_t)type->unqualified->id << 1) | (parameter->passing == PASS_OUT);
}

uint64_t loose_calling_key(const Parameter *parameter) {
    bool is_address = parameter->type->kind != TYPE_OBJECT && parameter->passing != PASS_VALUE;
    return (loose_parameter_key(parameter) << 1) | is_address;
}

const Type *loosen_variable(Checker *checker, const Scope *scope, const Type *type) {
    if (type->kind == TYPE_OBJECT && type->class->kind == CLASS_FUNCDEF && scope_doubts(scope, DOUBT_AT_SIGN))
        return type_handle_to(checker->types, type->unqualified);
    if (type->kind != TYPE_HANDLE || !scope_doubts(scope, DOUBT_CONST)) return type;
    return type_with_const(checker->types, type->unqualified, type->is_const);
}

void loosen_result(Checker *checker, Function *function) {
    Parameter *result = &function->result;
    if (result->passing != PASS_VALUE) {
        result->type = loosen_variable(checker, &function_info(function)->scope, result->type);
    } else if (function_doubts(function, DOUBT_CONST)) {
        result->type = result->type->unqualified;
    }
}

static bool require_built_in(Checker *checker, bool is_registered, Span span, const char *what) {
    if (is_registered || library_availability(checker) != UNAVAILABLE || !span_is_in_script(checker, span)) return true;
    check_error(checker, CODE_UNKNOWN_NAME, span, "the host registers no type for %s", what);
    return false;
}

bool require_string_factory(Checker *checker, Span span) {
    return require_built_in(checker, checker->host.has_string, span, "string literals");
}

bool require_default_array(Checker *checker, Span span) {
    return require_built_in(checker, checker->host.has_array, span, "'T[]'");
}
