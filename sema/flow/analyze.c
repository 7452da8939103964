// The order of the analyses.
#include <stdlib.h>
#include <string.h>

#include "flow/features.h"
#include "flow/graph/pass.h"
#include "haft/inspect.h"

enum { LONGEST_QUOTE = 48 };

const char *quote_source(const FlowPass *pass, Span span) {
    bool is_long = span.end - span.start > LONGEST_QUOTE;
    if (is_long) span.end = span.start + LONGEST_QUOTE;
    const char *text = source_text(pass->program->session->sources, span, pass->scratch);
    size_t length = strcspn(text, "\r\n");
    if (!is_long && text[length] == '\0') return text;
    // The last character may have been cut in two.
    while (length > 0 && (unsigned char)text[length - 1] > '~') length--;
    return arena_format(pass->scratch, "%.*s...", (int)length, text);
}

static void analyze_function(const FlowPass *pass, FlowFunction *function) {
    check_handles(pass, function);
    summaries_review(pass->flow->summaries, function);
    check_initialization(pass, function);
    check_regions(pass, function);
    check_capabilities(pass, function);
    arena_reset(pass->scratch);
}

static bool has_captures(const Function *function) {
    return function->owner && function->owner->kind == CLASS_CLOSURE && function->owner->fields.count > 0;
}

static int compare_positions(const void *left, const void *right) {
    const Function *first = (*(FlowFunction *const *)left)->function;
    const Function *second = (*(FlowFunction *const *)right)->function;
    if (first->span.start != second->span.start) return first->span.start < second->span.start ? -1 : 1;
    return first->id < second->id ? -1 : 1;
}

// A closure comes after the function that makes it, which is no closure or else starts before it in the source.
static void analyze_functions(const FlowPass *pass, Arena *arena) {
    VECTOR(FlowFunction *) closures = {0};
    for (uint32_t id = 0; id < pass->program->functions.count; id++) {
        FlowFunction *function = pass->flow->functions[id];
        if (!function) continue;
        if (has_captures(function->function)) {
            VECTOR_PUSH(arena, &closures, function);
        } else {
            analyze_function(pass, function);
        }
    }
    if (closures.count > 0) qsort((void *)closures.items, closures.count, sizeof(FlowFunction *), compare_positions);
    for (uint32_t i = 0; i < closures.count; i++) analyze_function(pass, closures.items[i]);
}

void flow_analyze(FlowProgram *flow) {
    const Session *session = flow->program->session;
    Arena *arena = arena_create();
    flow->summaries = summaries_compute(flow);
    FlowPass pass = {
        .flow = flow,
        .program = flow->program,
        .summaries = flow->summaries,
        .diagnostics = session->diagnostics,
        .scratch = arena_create(),
        .captures = ARENA_ARRAY(arena, Capture, flow->program->field_count),
    };
    pass.is_always_built = find_built_fields(&pass, arena);
    analyze_functions(&pass, arena);
    check_ownership(&pass);
    summaries_tighten(flow->summaries);
    arena_destroy(pass.scratch);
    arena_destroy(arena);
    if (session->options.verify_flow && session->diagnostics->error_count == 0) flow_verify(flow, "lowering");
}
