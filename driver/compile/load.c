// The hosts' files come before the scripts, so a dump's engine options hold when the first script is tokenized.
#include "compile/load.h"

#include "haft/check.h"
#include "haft/embedded.h"

extern const EmbeddedFiles haft_prelude;

Loader *load_library(Session *session) {
    Loader *loader = loader_create(session);
    for (size_t i = 0; i < haft_prelude.count; i++) {
        const EmbeddedFile *file = &haft_prelude.files[i];
        const char *path = arena_format(session->arena, "<library>/%s", file->name);
        loader_add_text(loader, path, file->bytes, file->size, ORIGIN_PRELUDE);
    }
    return loader;
}

static void provide_texts(Loader *loader, CompileInputs inputs) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        CompileInput input = inputs.items[i];
        if (input.text) loader_provide(loader, input.path, input.text, input.size);
    }
}

static void add_inputs(Session *session, Loader *loader, CompileInputs inputs, SourceOrigin origin) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        SourceFile *file = loader_read(loader, inputs.items[i].path, origin);
        if (file && origin == ORIGIN_HOST && host_is_configuration(file)) {
            loader_add_parsed(loader, host_read_configuration(session, file));
        } else if (file) {
            loader_add(loader, file);
        }
    }
}

// The error about a file that no directive asked for has no position.
static bool has_unreadable_input(const Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < diagnostics->reported.count; i++) {
        const Diagnostic *diagnostic = diagnostics->reported.items[i];
        if (diagnostic->code == CODE_INCLUDE && span_is_none(diagnostic->span)) return true;
    }
    return false;
}

bool load_request(Session *session, Loader *loader, const CompileRequest *request) {
    if (request->files) loader_use_files(loader, request->files);
    for (uint32_t i = 0; i < request->include_folders.count; i++) {
        loader_add_include_folder(loader, request->include_folders.items[i]);
    }
    for (uint32_t i = 0; i < request->defines.count; i++) loader_define(loader, request->defines.items[i]);
    provide_texts(loader, request->hosts);
    provide_texts(loader, request->scripts);
    add_inputs(session, loader, request->hosts, ORIGIN_HOST);
    add_inputs(session, loader, request->scripts, ORIGIN_SCRIPT);
    return !has_unreadable_input(session->diagnostics);
}
