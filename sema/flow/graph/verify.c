// Runs the verifier, and words what it finds.
#include "flow/graph/verify.h"

#include <stdio.h>
#include <stdlib.h>

void verifier_fail(Verifier *verifier, const FlowBlock *block, const FlowInstr *instr, const FlowValue *value,
                   const char *problem) {
    if (verifier->fault) return;
    Text text = {.arena = verifier->arena};
    if (value) {
        flow_print_value(value, &text);
        text_append_char(&text, ' ');
    }
    text_append(&text, problem);
    if (instr) {
        text_append(&text, ", at '");
        flow_print_instr(verifier->flow, block, instr, &text);
        text_append_char(&text, '\'');
    }
    text_format(&text, " in %s.%u", block->name, block->index);
    SourcePosition position =
        source_position(verifier->flow->program->session->sources, instr ? instr->span : (Span){0});
    if (position.file) text_format(&text, " (%s:%u:%u)", position.file->path, position.line, position.column);
    verifier->fault = text_string(&text);
}

const char *flow_find_fault(const FlowProgram *flow, const FlowFunction *function, Arena *arena) {
    Verifier verifier = {flow, function, arena, NULL};
    verify_shape(&verifier);
    if (!verifier.fault) verify_balance(&verifier);
    return verifier.fault;
}

static void verify_function(const FlowProgram *flow, const FlowFunction *function, const char *stage, Arena *arena) {
    const char *fault = flow_find_fault(flow, function, arena);
    if (fault) {
        Text text = {.arena = arena};
        flow_print_function(flow, function, &text);
        (void)fprintf(stderr, "%shaft: internal error: broken flow graph after %s: %s\n", text_string(&text), stage,
                      fault);
        abort();
    }
    arena_reset(arena);
}

void flow_verify(const FlowProgram *flow, const char *stage) {
    Arena *arena = arena_create();
    for (uint32_t id = 0; id < flow->program->functions.count; id++)
        if (flow->functions[id]) verify_function(flow, flow->functions[id], stage, arena);
    verify_function(flow, flow->finalizer, stage, arena);
    arena_destroy(arena);
}
