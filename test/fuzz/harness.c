// Compiles through the library's entry point, as the command does, with the input as the only files.
#include "harness.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "haft/compile.h"

static const char separator[] = "\n---\n";

// A finding must not depend on the files of the machine that made it.
static int read_nothing(__attribute__((unused)) void *context, __attribute__((unused)) const char *path,
                        __attribute__((unused)) FileSink *contents) {
    return ENOENT;
}

// The length picks the options, so that mutation reaches them all. LLVM's passes are slow, so they run least.
static CodegenOptions choose_options(size_t size) {
    return (CodegenOptions){.product = size % 16 == 15 ? PRODUCT_HEADER : PRODUCT_LLVM,
                            .level = size % 4 == 0 ? 1 : 0,
                            .debug_info = size % 3 == 0,
                            .remarks = size % 5 == 0};
}

// The generator runs LLVM's verifier itself. It may refuse a program, but only with a diagnostic.
static void judge(const Compilation *result) {
    const char *text = compilation_render(result, (RenderOptions){.error_limit = 10});
    const char *json = compilation_render(result, (RenderOptions){.json = true, .error_limit = 10});
    bool is_explained = result->status == COMPILE_ERRORS && result->diagnostics.count > 0;
    if (text && json && (result->status == COMPILE_OK || is_explained)) return;
    fprintf(stderr, "the compilation ended with status %d\n%s", result->status, text ? text : "");
    abort();
}

void fuzz_compile(const char *kind, const char *bytes, size_t size) {
    if (size == 0) return;
    CompileInput host = {.path = "host", .text = bytes, .size = size};
    CompileInput script = {.path = "script.as", .text = bytes, .size = size};
    bool has_host = strcmp(kind, "source") != 0;
    if (has_host) {
        const char *found = memmem(bytes, size, separator, strlen(separator));
        if (found) host.size = (size_t)(found - bytes);
        script.text = found ? found + strlen(separator) : bytes + size;
        script.size = (size_t)(bytes + size - script.text);
    }
    Options options = options_default();
    options.verify_flow = true;
    options.stock = size % 11 == 0 ? STOCK_2_38 : STOCK_NONE;
    Compilation result = haft_compile(&(CompileRequest){.scripts = {.items = &script, .count = 1},
                                                        .hosts = {.items = &host, .count = has_host},
                                                        .files = &(FileSystem){.read = read_nothing},
                                                        .options = &options,
                                                        .generate = codegen_generate,
                                                        .codegen = choose_options(size)});
    judge(&result);
    compilation_free(&result);
}
