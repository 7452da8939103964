// The loader, which gathers a module's files, and the parser's entry points.
#include "haft/parser.h"
#include "lex/preprocessor.h"
#include "parse/file.h"
#include "source/files.h"

// A file that waits to be parsed, or without tokens one that was read by other means.
typedef struct {
    AstFile file;
    Tokens tokens;
} Unit;

struct Loader {
    Session *session;
    Files files;
    Preprocessing preprocessing;
    VECTOR(Unit) units;
    bool is_incomplete;
};

Loader *loader_create(Session *session) {
    Loader *loader = ARENA_NEW(session->arena, Loader);
    loader->session = session;
    loader->files.session = session;
    loader->preprocessing.token_arena = arena_create();
    return loader;
}

void loader_add_include_folder(Loader *loader, const char *path) {
    VECTOR_PUSH(loader->session->arena, &loader->files.include_folders, path);
}

void loader_define(Loader *loader, const char *word) {
    const Name *name = name_of(loader->session->names, word);
    map_put(loader->session->arena, &loader->preprocessing.defined, name->id, name);
}

SourceFile *loader_read(Loader *loader, const char *path, SourceOrigin origin) {
    DiagnosticMark mark = diagnostics_mark(loader->session->diagnostics);
    SourceFile *file = files_read(&loader->files, path, origin, (Span){0});
    loader->is_incomplete |= diagnostics_failed_since(loader->session->diagnostics, mark);
    return file;
}

static void add_with_includes(Loader *loader, SourceFile *file, uint32_t depth) {
    Session *session = loader->session;
    loader->preprocessing.has_host |= file->origin == ORIGIN_HOST;
    Preprocessed preprocessed = preprocess(session, file, &loader->preprocessing);
    loader->is_incomplete |= preprocessed.is_incomplete;
    VECTOR_PUSH(session->arena, &loader->units, (Unit){{.source = file}, preprocessed.tokens});
    for (uint32_t i = 0; i < preprocessed.includes.count; i++) {
        Include include = preprocessed.includes.items[i];
        DiagnosticMark mark = diagnostics_mark(session->diagnostics);
        const char *path = files_find_include(&loader->files, file, include.path, include.span);
        SourceFile *included = path ? files_read(&loader->files, path, file->origin, include.span) : NULL;
        loader->is_incomplete |=
            diagnostics_failed_since(session->diagnostics, mark) || (included && depth == LIMIT_INCLUDE_DEPTH);
        if (included && depth == LIMIT_INCLUDE_DEPTH) {
            diagnose_error(session->diagnostics, CODE_LIMIT, include.span, "includes are nested more than %d deep",
                           LIMIT_INCLUDE_DEPTH);
        } else if (included) {
            add_with_includes(loader, included, depth + 1);
        }
    }
}

void loader_add(Loader *loader, SourceFile *file) {
    add_with_includes(loader, file, 0);
}

void loader_add_text(Loader *loader, const char *path, const char *text, size_t length, SourceOrigin origin) {
    SourceFile *file = files_decode(loader->session, path, text, length, origin);
    if (file) loader_add(loader, file);
    loader->is_incomplete |= !file;
}

void loader_add_parsed(Loader *loader, AstFile file) {
    loader->preprocessing.has_host = true;
    VECTOR_PUSH(loader->session->arena, &loader->units, (Unit){.file = file});
}

AstModule *parse_module(Loader *loader) {
    Session *session = loader->session;
    Survey survey = survey_create(session->arena, session->names);
    for (uint32_t i = 0; i < loader->units.count; i++) {
        const Unit *unit = &loader->units.items[i];
        if (unit->tokens.items) survey_tokens(&survey, unit->tokens.items, unit->file.source->origin);
        survey_declarations(&survey, &unit->file.declarations);
    }
    AstModule *module = ARENA_NEW(session->arena, AstModule);
    module->is_incomplete = loader->is_incomplete;
    for (uint32_t i = 0; i < loader->units.count; i++) {
        Unit *unit = &loader->units.items[i];
        if (unit->tokens.items)
            unit->file.declarations = parse_file(session, unit->file.source, unit->tokens, &survey, module);
        VECTOR_PUSH(session->arena, &module->files, unit->file);
    }
    arena_destroy(loader->preprocessing.token_arena);
    return module;
}
