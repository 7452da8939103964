#include "flow/borrow/escape_summary.h"

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

enum { MOST_NOTES = 6 };

const EscapeSummary *escape_summary_of(EscapeSummaries *escapes, const CallNode *node) {
    EscapeSummary *summary = &escapes->by_node[node->index];
    if (!escapes->reader) return summary;
    uint64_t reading = (uint64_t)node->index << 32 | escapes->reader->index;
    if (!map_get(&escapes->readings, reading)) {
        map_put(escapes->arena, &escapes->readings, reading, node);
        VECTOR_PUSH(escapes->arena, &summary->readers, escapes->reader->index);
    }
    return summary;
}

const Witness *escape_witness(const EscapeSummary *summary, Sink sink, Depth depth, uint32_t position) {
    for (uint32_t i = 0; i < summary->evidence.count; i++) {
        const Evidence *evidence = &summary->evidence.items[i];
        if (evidence->sink == sink && evidence->depth == depth && evidence->operand == summary_operand_bit(position))
            return evidence->witness;
    }
    return NULL;
}

Sink escape_sink(const EscapeSummary *summary, uint32_t position) {
    Sink sink = SINK_KEPT;
    while (sink < SINK_COUNT && !(summary->sinks[sink][DEPTH_SELF] & summary_operand_bit(position))) sink++;
    return sink;
}

static const char *deed_of_store(const Program *program, FlowPlace place) {
    Arena *arena = program->session->arena;
    if (place.field) return arena_format(arena, "stored in the field %s", describe_place(program, place));
    if (place.base->kind == FLOW_GLOBAL)
        return arena_format(arena, "stored in the global %s", describe_place(program, place));
    if (place.base->kind == FLOW_VARIABLE)
        return arena_format(arena, "stored in the reference parameter %s", describe_place(program, place));
    return "stored in an element or through a reference";
}

const char *witness_deed(const Program *program, const Witness *witness) {
    Arena *arena = program->session->arena;
    const Function *callee = witness->callee;
    if (!callee) return instr_is_store(witness->instr) ? deed_of_store(program, witness->instr->place) : "returned";
    if (callee->role == ROLE_LAUNCH) return "captured by a job of a group that may outlive it";
    if (instr_is_store(witness->instr)) return "captured by a closure that may keep it";
    if (callee->linkage == LINKAGE_LIBRARY && callee->owner)
        return arena_format(arena, "stored in the '%s'", type_name(program->types, callee->owner->type));
    return arena_format(arena, "passed to %s, which may keep it", describe_function(program, callee));
}

void witness_explain(const Program *program, const Witness *witness, Diagnostic *diagnostic) {
    for (unsigned notes = 0; witness; witness = witness->next) {
        if (span_is_none(witness->span) || (witness->next && ++notes > MOST_NOTES)) continue;
        diagnostic_note(diagnostic, witness->span, "in %s it is %s", describe_function(program, witness->function),
                        witness_deed(program, witness));
    }
}
