// The library's entry points. Each makes a protected call, and turns its outcome into a status.
#include "haft/compile.h"

#include "compile/stack.h"
#include "compile/stages.h"

static CompileStatus status_of(ProtectedOutcome outcome) {
    static const CompileStatus statuses[] = {
        [PROTECTED_FINISHED] = COMPILE_OK,
        [PROTECTED_CANCELLED] = COMPILE_CANCELLED,
        [PROTECTED_OUT_OF_MEMORY] = COMPILE_OUT_OF_MEMORY,
        [PROTECTED_LLVM_FAILED] = COMPILE_INTERNAL_ERROR,
    };
    return statuses[outcome];
}

// The session's arena outlives a protected call, and its helper thread must not.
static void settle(const Compilation *compilation) {
    if (compilation->session) arena_settle(compilation->session->arena);
}

typedef struct {
    const CompileRequest *request;
    Compilation result;
} Run;

static void run_stages(void *context) {
    Run *run = context;
    stages_run(run->request, &run->result);
}

Compilation haft_compile(const CompileRequest *request) {
    Run run = {.request = request};
    ProtectedOutcome outcome = stack_call(run_stages, &run, request->cancel);
    // A stop has destroyed the session, with everything else that the stages made.
    if (outcome != PROTECTED_FINISHED) return (Compilation){.status = status_of(outcome)};
    settle(&run.result);
    return run.result;
}

typedef struct {
    DiagnosticList diagnostics;
    RenderOptions options;
    Text text;
} Rendering;

static void render(void *context) {
    Rendering *rendering = context;
    diagnostics_render(rendering->diagnostics, rendering->options, &rendering->text);
    text_string(&rendering->text);
}

// Rendering does not recurse, so the caller's stack will do.
const char *compilation_render(const Compilation *compilation, RenderOptions options) {
    if (compilation->diagnostics.count == 0) return "";
    Rendering rendering = {compilation->diagnostics, options, {.arena = compilation->session->arena}};
    ProtectedOutcome outcome = protected_call(render, &rendering, NULL);
    settle(compilation);
    return outcome == PROTECTED_FINISHED ? rendering.text.bytes : NULL;
}

CompileStatus compilation_inspect(const Compilation *compilation, void (*inspect)(void *context), void *context,
                                  const atomic_bool *cancel) {
    ProtectedOutcome outcome = stack_call(inspect, context, cancel);
    settle(compilation);
    return status_of(outcome);
}

void compilation_free(Compilation *compilation) {
    if (compilation->session) session_destroy(compilation->session);
    *compilation = (Compilation){.status = compilation->status};
}
