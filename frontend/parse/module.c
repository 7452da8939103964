// The loader, which gathers and tokenizes a module's files and then has each parsed.
#include <assert.h>

#include "haft/parser.h"
#include "haft/protect.h"
#include "lex/preprocessor.h"
#include "parse/file.h"
#include "source/decode.h"
#include "source/include.h"

// A file that waits to be parsed. One without tokens was read by other means, and has its declarations already.
typedef struct {
    AstFile file;
    Tokens tokens;
} Unit;

struct Loader {
    Session *session;
    Files files;
    IncludeSearch includes;
    Preprocessing preprocessing;
    VECTOR(Unit) units;
    bool is_incomplete;
};

Loader *loader_create(Session *session) {
    Loader *loader = ARENA_NEW(session->arena, Loader);
    loader->session = session;
    loader->files = files_create(session, &disk_files);
    loader->includes.files = &loader->files;
    loader->preprocessing.token_arena = arena_create();
    return loader;
}

void loader_use_files(Loader *loader, const FileSystem *system) {
    assert(loader->files.seen.count == 0 && loader->files.provided.count == 0);
    loader->files.system = system;
}

void loader_provide(Loader *loader, const char *path, const char *text, size_t length) {
    files_provide(&loader->files, path, text, length);
}

void loader_add_include_folder(Loader *loader, const char *path) {
    VECTOR_PUSH(loader->session->arena, &loader->includes.folders, (IncludeFolder){.path = path});
}

void loader_define(Loader *loader, const char *word) {
    const Name *name = name_of(loader->session->names, word);
    map_put(loader->session->arena, &loader->preprocessing.defined, name->id, name);
}

static SourceFile *read_once(Loader *loader, const char *path, SourceOrigin origin, Span request) {
    if (!files_visit(&loader->files, path)) return NULL;
    SourceFile *file = files_read(&loader->files, path, origin, request);
    loader->is_incomplete |= !file;
    return file;
}

SourceFile *loader_read(Loader *loader, const char *path, SourceOrigin origin) {
    return read_once(loader, path, origin, (Span){0});
}

static void add_with_includes(Loader *loader, SourceFile *file, uint32_t depth);

static void add_included(Loader *loader, const SourceFile *from, Include include, uint32_t depth) {
    Paths paths = {0};
    IncludeRequest request = {from, include.path, include.span, loader->preprocessing.has_host};
    loader->is_incomplete |= !include_find(&loader->includes, request, &paths);
    for (uint32_t i = 0; i < paths.count; i++) {
        SourceFile *file = read_once(loader, paths.items[i], from->origin, include.span);
        if (file && depth > LIMIT_INCLUDE_DEPTH) {
            diagnose_error(loader->session->diagnostics, CODE_LIMIT, include.span,
                           "includes are nested more than %d deep", LIMIT_INCLUDE_DEPTH);
            loader->is_incomplete = true;
        } else if (file) {
            add_with_includes(loader, file, depth);
        }
    }
}

static void add_with_includes(Loader *loader, SourceFile *file, uint32_t depth) {
    assert(loader->preprocessing.token_arena && "parse_module has ended the loader");
    loader->preprocessing.has_host |= file->origin == ORIGIN_HOST;
    Preprocessed preprocessed = preprocess(loader->session, file, &loader->preprocessing);
    loader->is_incomplete |= preprocessed.is_incomplete;
    VECTOR_PUSH(loader->session->arena, &loader->units, (Unit){{.source = file}, preprocessed.tokens});
    for (uint32_t i = 0; i < preprocessed.includes.count; i++) {
        add_included(loader, file, preprocessed.includes.items[i], depth + 1);
    }
}

void loader_add(Loader *loader, SourceFile *file) {
    add_with_includes(loader, file, 0);
}

void loader_add_text(Loader *loader, const char *path, const char *text, size_t length, SourceOrigin origin) {
    SourceFile *file = source_decode(loader->session, path, text, length, origin);
    if (file) loader_add(loader, file);
    loader->is_incomplete |= !file;
}

void loader_add_parsed(Loader *loader, AstFile file) {
    loader->preprocessing.has_host = true;
    VECTOR_PUSH(loader->session->arena, &loader->units, (Unit){.file = file});
}

static Survey survey_units(const Loader *loader) {
    Survey survey = survey_create(loader->session->arena, loader->session->names);
    for (uint32_t i = 0; i < loader->units.count; i++) {
        const Unit *unit = &loader->units.items[i];
        if (unit->tokens.items) survey_tokens(&survey, unit->tokens.items, unit->file.source->origin);
        survey_declarations(&survey, &unit->file.declarations);
    }
    return survey;
}

AstModule *parse_module(Loader *loader) {
    Session *session = loader->session;
    Survey survey = survey_units(loader);
    AstModule *module = ARENA_NEW(session->arena, AstModule);
    module->is_incomplete = loader->is_incomplete;
    for (uint32_t i = 0; i < loader->units.count; i++) {
        protected_poll();
        Unit unit = loader->units.items[i];
        if (unit.tokens.items) {
            unit.file.declarations = parse_file(session, unit.file.source, unit.tokens, &survey, module);
        }
        VECTOR_PUSH(session->arena, &module->files, unit.file);
    }
    arena_destroy(loader->preprocessing.token_arena);
    loader->preprocessing.token_arena = NULL;
    return module;
}
