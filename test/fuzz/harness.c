// The pipeline as the command runs it, on text in memory.
#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "command/compile.h"
#include "haft/check.h"

static const char separator[] = "\n---\n";

static void add_host(Session *session, Loader *loader, const char *kind, const char *bytes, size_t size) {
    SourceFile *file = sources_add(session->sources, "host", bytes, strnlen(bytes, size), ORIGIN_HOST);
    if (strcmp(kind, "dump") == 0) {
        loader_add_parsed(loader, host_read_configuration(session, file));
    } else {
        compile_add_host(session, loader, file);
    }
}

// The generator runs LLVM's verifier itself. It may refuse a program, but only with a diagnostic.
static void generate(const Session *session, FlowProgram *flow, CodegenOptions options) {
    CodegenOutput output = {0};
    if (codegen_generate(flow, &options, &output) || session->diagnostics->error_count > 0) return;
    fprintf(stderr, "an accepted program was not generated: %s\n", output.error);
    abort();
}

static void render(const Session *session) {
    Text text = {.arena = session->arena};
    diagnostics_render(diagnostics_list(session->diagnostics), (RenderOptions){.error_limit = 10}, &text);
    diagnostics_render(diagnostics_list(session->diagnostics), (RenderOptions){.json = true, .error_limit = 10}, &text);
}

void fuzz_compile(const char *kind, const char *bytes, size_t size) {
    // A finding must not depend on the files of the machine that made it.
    if (size == 0 || memmem(bytes, size, "#include", strlen("#include"))) return;
    Session *session = session_create();
    session->options.verify_flow = true;
    Loader *loader = compile_start(session);
    const char *script = bytes;
    const char *end = bytes + size;
    if (strcmp(kind, "source") != 0) {
        const char *found = memmem(bytes, size, separator, strlen(separator));
        add_host(session, loader, kind, bytes, (size_t)((found ? found : end) - bytes));
        script = found ? found + strlen(separator) : end;
    }
    loader_add_text(loader, "script.as", script, (size_t)(end - script), ORIGIN_SCRIPT);
    FlowProgram *flow = compile_analyze(session, loader);
    if (session->diagnostics->error_count == 0) {
        // The length picks the options, so that mutation reaches them all. LLVM's passes are slow, so they run least.
        generate(session, flow,
                 (CodegenOptions){.product = size % 16 == 15 ? PRODUCT_HEADER : PRODUCT_LLVM,
                                  .level = size % 4 == 0 ? 1 : 0,
                                  .debug_info = size % 3 == 0,
                                  .remarks = size % 5 == 0});
    }
    render(session);
    session_destroy(session);
}
