// Load, parse, check, lower, analyse, generate. Errors in the scripts keep only the last from running.
#include "compile/stages.h"

#include <assert.h>
#include <string.h>

#include "compile/load.h"
#include "compile/stack.h"
#include "haft/check.h"
#include "haft/interop.h"

static void apply_options(Session *session, const CompileRequest *request) {
    if (request->options) session->options = *request->options;
    const char *module_name = session->options.module_name;
    if (module_name) session->options.module_name = arena_string(session->arena, module_name, strlen(module_name));
    session->diagnostics->hides_additions = session->options.stock != STOCK_NONE;
    memcpy(session->diagnostics->policies, request->policies, sizeof request->policies);
}

// After loading, since a host's dump may set the option.
static void apply_compiler_warnings(Session *session) {
    static const WarningPolicy policies[] = {WARNING_IGNORE, WARNING_SHOW, WARNING_AS_ERROR};
    assert(session->options.compiler_warnings < COUNT_OF(policies));
    session->diagnostics->stock_policy = policies[session->options.compiler_warnings];
}

// The error points at the first script as a whole.
static void report_no_main(Session *session) {
    Span span = {0};
    for (uint32_t i = session->sources->files.count; i-- > 0;) {
        const SourceFile *file = session->sources->files.items[i];
        if (file->origin == ORIGIN_SCRIPT) span = (Span){file->base, file->base};
    }
    Diagnostic *error = diagnose_error(session->diagnostics, CODE_NO_MAIN, span, "the program has no 'main'");
    diagnostic_hint(error,
                    "declare 'void main()' or 'int main()', or build a library with --emit=obj or --emit=shared");
}

static const char *map_path(Arena *arena, const CompileRequest *request, const char *path) {
    for (uint32_t i = request->path_maps.count; i-- > 0;) {
        PathMap map = request->path_maps.items[i];
        size_t length = strlen(map.old_start);
        if (strncmp(path, map.old_start, length) == 0) return arena_format(arena, "%s%s", map.new_start, path + length);
    }
    return path;
}

// Only the generator sees the mapped paths: diagnostics and the list of inputs need the real ones.
static bool generate_with_mapped_paths(Session *session, const CompileRequest *request, FlowProgram *flow,
                                       CodegenOutput *output) {
    SourceFile **files = session->sources->files.items;
    Strings real_paths = {0};
    for (uint32_t i = 0; i < session->sources->files.count; i++) {
        VECTOR_PUSH(session->arena, &real_paths, files[i]->path);
        files[i]->path = map_path(session->arena, request, files[i]->path);
    }
    bool succeeded = request->generate(flow, &request->codegen, output);
    for (uint32_t i = 0; i < real_paths.count; i++) files[i]->path = real_paths.items[i];
    return succeeded;
}

static CompileStatus verdict(const Session *session) {
    return diagnostics_are_fatal(session->diagnostics) ? COMPILE_ERRORS : COMPILE_OK;
}

static CompileStatus generate(Session *session, const CompileRequest *request, FlowProgram *flow,
                              CodegenOutput *output) {
    if (generate_with_mapped_paths(session, request, flow, output)) return verdict(session);
    if (!output->error) return COMPILE_ERRORS;
    diagnose_error(session->diagnostics, 0, (Span){0}, "%s", output->error);
    return output->is_usage_error ? COMPILE_BAD_REQUEST : COMPILE_INTERNAL_ERROR;
}

static CompileStatus run(Session *session, const CompileRequest *request, Compilation *result) {
    Loader *loader = load_library(session);
    apply_options(session, request);
    bool has_all_files = load_request(session, loader, request);
    apply_compiler_warnings(session);
    result->module = parse_module(loader);
    if (!has_all_files) return COMPILE_BAD_REQUEST;

    if (!stack_fits_chain(result->module->longest_chain)) {
        if (session->diagnostics->error_count == 0) arena_exhausted();
        return COMPILE_ERRORS;
    }

    Program *program = check_program(session, result->module);
    FlowProgram *flow = flow_lower(program);
    flow_analyze(flow);
    result->program = program;
    result->flow = flow;
    if (request->needs_main && !program->main && session->diagnostics->error_count == 0) report_no_main(session);
    // The generator does this itself.
    if (request->is_for_build && !request->generate && session->diagnostics->error_count == 0) interop_bind(flow);
    if (verdict(session) != COMPILE_OK || !request->generate) return verdict(session);
    return generate(session, request, flow, &result->output);
}

void stages_run(const CompileRequest *request, Compilation *result) {
    result->session = session_create();
    result->status = run(result->session, request, result);
    result->diagnostics = diagnostics_list(result->session->diagnostics);
}
