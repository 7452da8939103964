// The order of the analyses. Every function gets null flow, initialization and the rules of regions; the rest run only
// where a program asks for them.
#include <stdlib.h>

#include "flow/annotations.h"
#include "flow/initialization.h"
#include "flow/null/null.h"
#include "flow/region/region.h"
#include "haft/inspect.h"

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
    flow_settle_keepers(flow);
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
    check_annotations(&pass);
    summaries_tighten(flow->summaries);
    arena_destroy(pass.scratch);
    arena_destroy(arena);
    if (session->options.verify_flow && session->diagnostics->error_count == 0) flow_verify(flow, "lowering");
}
