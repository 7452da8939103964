// The stages in their order.
#include "command/compile.h"

#include <string.h>

#include "command/report.h"
#include "haft/check.h"
#include "haft/embedded.h"

extern const EmbeddedFiles haft_prelude;

Loader *compile_start(Session *session) {
    Loader *loader = loader_create(session);
    for (size_t i = 0; i < haft_prelude.count; i++) {
        const EmbeddedFile *file = &haft_prelude.files[i];
        const char *path = arena_format(session->arena, "<library>/%s", file->name);
        loader_add_text(loader, path, file->bytes, file->size, ORIGIN_PRELUDE);
    }
    return loader;
}

void compile_add_host(Session *session, Loader *loader, SourceFile *file) {
    if (host_is_configuration(file)) {
        loader_add_parsed(loader, host_read_configuration(session, file));
    } else {
        loader_add(loader, file);
    }
}

FlowProgram *compile_analyze(Session *session, Loader *loader) {
    const AstModule *module = parse_module(loader);
    if (module->is_incomplete) return NULL;
    FlowProgram *flow = flow_lower(check_program(session, module));
    flow_analyze(flow);
    return flow;
}

// Returns false if a file that the command names cannot be read.
static bool load(Session *session, const Command *command, Loader *loader) {
    for (uint32_t i = 0; i < command->include_folders.count; i++) {
        loader_add_include_folder(loader, command->include_folders.items[i]);
    }
    for (uint32_t i = 0; i < command->defines.count; i++) loader_define(loader, command->defines.items[i]);
    for (uint32_t i = 0; i < command->hosts.count; i++) {
        SourceFile *file = loader_read(loader, command->hosts.items[i], ORIGIN_HOST);
        if (file) compile_add_host(session, loader, file);
    }
    for (uint32_t i = 0; i < command->sources.count; i++) {
        SourceFile *file = loader_read(loader, command->sources.items[i], ORIGIN_SCRIPT);
        if (file) loader_add(loader, file);
    }
    for (uint32_t i = 0; i < session->diagnostics->reported.count; i++) {
        const Diagnostic *diagnostic = session->diagnostics->reported.items[i];
        if (diagnostic->code == CODE_INCLUDE && span_is_none(diagnostic->span)) return false;
    }
    return true;
}

static void apply_options(Session *session, const Command *command) {
    for (uint32_t i = 0; i < command->engine_settings.count; i++) {
        EngineSetting setting = command->engine_settings.items[i];
        options_set_by_name(&session->options, setting.name, setting.value);
    }
    session->options.stock = command->stock;
    session->diagnostics->hides_additions = command->stock != STOCK_NONE;
    session->options.module_name = command->module_name;
    session->options.strict_null = command->strict_null;
    session->options.verify_flow = command->verify_flow;
    for (DiagnosticCode code = 0; code < CODE_COUNT; code++) {
        session->diagnostics->policies[code] = command->policies[code];
    }
}

// An object or a library on the command line may bring C's `main`.
static void require_main(Session *session, const Command *command, const Program *program) {
    if (program->main || command->emit != EMIT_EXE) return;
    for (uint32_t i = 0; i < command->link_inputs.count; i++) {
        if (command->link_inputs.items[i][0] != '-') return;
    }
    SourceFile *const *file = session->sources->files.items;
    while (file < &VECTOR_LAST(&session->sources->files) && (*file)->origin != ORIGIN_SCRIPT) file++;
    Diagnostic *error = diagnose_error(session->diagnostics, CODE_NO_MAIN, (Span){(*file)->base, (*file)->base},
                                       "the program has no 'main'");
    diagnostic_hint(error,
                    "declare 'void main()' or 'int main()', or build a library with --emit=obj or --emit=shared");
}

// The last map that fits wins.
static const char *map_path(Arena *arena, const Command *command, const char *path) {
    for (uint32_t i = command->path_maps.count; i-- > 0;) {
        PathMap map = command->path_maps.items[i];
        size_t length = strlen(map.old_start);
        if (strncmp(path, map.old_start, length) == 0) return arena_format(arena, "%s%s", map.new_start, path + length);
    }
    return path;
}

// Only the generator sees the mapped paths: diagnostics and the depfile need the real ones.
static bool generate_with_mapped_paths(Session *session, const Command *command, FlowProgram *flow,
                                       const CodegenOptions *options, CodegenOutput *output) {
    SourceFile **files = session->sources->files.items;
    Strings real_paths = {0};
    for (uint32_t i = 0; i < session->sources->files.count; i++) {
        VECTOR_PUSH(session->arena, &real_paths, files[i]->path);
        files[i]->path = map_path(session->arena, command, files[i]->path);
    }
    bool succeeded = codegen_generate(flow, options, output);
    for (uint32_t i = 0; i < real_paths.count; i++) files[i]->path = real_paths.items[i];
    return succeeded;
}

static ExitStatus generate(Session *session, const Command *command, FlowProgram *flow, CodegenOutput *output) {
    static const CodegenProduct products[EMIT_COUNT] = {
        [EMIT_EXE] = PRODUCT_OBJECTS,   [EMIT_OBJ] = PRODUCT_ONE_OBJECT, [EMIT_SHARED] = PRODUCT_OBJECTS,
        [EMIT_HEADER] = PRODUCT_HEADER, [EMIT_LLVM] = PRODUCT_LLVM,      [EMIT_ASM] = PRODUCT_ASSEMBLY,
        [EMIT_FLOW] = PRODUCT_FLOW,
    };
    CodegenOptions options = command->codegen;
    options.product = products[command->emit];
    options.is_library = command->emit == EMIT_SHARED || command->module_name;
    if (generate_with_mapped_paths(session, command, flow, &options, output)) {
        return diagnostics_are_fatal(session->diagnostics) ? EXIT_ERRORS : EXIT_OK;
    }
    if (output->error) report_failure(session, "%s", output->error);
    return output->is_usage_error ? EXIT_USAGE : EXIT_ERRORS;
}

ExitStatus compile(Session *session, const Command *command, CodegenOutput *output) {
    Loader *loader = compile_start(session);
    apply_options(session, command);
    bool has_all_files = load(session, command, loader);
    static const WarningPolicy policies[] = {WARNING_IGNORE, WARNING_SHOW, WARNING_AS_ERROR};
    session->diagnostics->stock_policy = policies[session->options.compiler_warnings];
    FlowProgram *flow = compile_analyze(session, loader);
    if (!has_all_files) return EXIT_USAGE;
    if (command->verb != VERB_CHECK && session->diagnostics->error_count == 0) {
        require_main(session, command, flow->program);
    }
    if (diagnostics_are_fatal(session->diagnostics)) return EXIT_ERRORS;
    if (command->verb == VERB_CHECK && !command->codegen.remarks) return EXIT_OK;
    return generate(session, command, flow, output);
}
