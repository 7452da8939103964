// Takes the polls out of innermost loops that end by themselves.
//
//     for (int y = 0; y < height; y++)              // polls in each round
//         for (int x = 0; x < width; x++)           // does not
//             row[x] += 1;
//
// In a module that a host can stop, each round of a loop polls, and a poll is an exit that keeps LLVM from vectorizing.
// A loop can do without if it has at most 2^32 rounds and calls nothing that takes time.
#include "optimize/loops.h"

// A step of one cannot jump over the bound of a strict test. Any other step is known not to wrap only in the version
// of a loop that bounds.c has tested for.
static bool has_bounded_rounds(const Loop *loop) {
    for (int side = 0; side < 2; side++) {
        const Counter *counter = &loop->counters[side];
        if (!counter->local || counter->sum->is_proven) continue;
        bool steps_by_one = counter->step == 1 || counter->step == -1;
        if (!steps_by_one || !loop->is_strict || constant_bit_count(loop->sides[side]->type) != 32) return false;
    }
    return true;
}

// `**`, and `%` on reals, are loops of their own that can take microseconds.
static bool is_slow_arithmetic(const FlowInstr *instr) {
    if (instr->op != FLOW_BINARY) return false;
    return instr->operator==
        OPERATOR_POWER ||(instr->operator== OPERATOR_REMAINDER && type_is_real(instr->result->type));
}

static bool is_quick(const Optimizer *optimizer, const FlowInstr *instr) {
    if (is_slow_arithmetic(instr)) return false;
    return calls_role(instr, ROLE_ARRAY_ELEMENT) || calls_role(instr, ROLE_ARRAY_LENGTH) ||
           calls_role(instr, ROLE_STRING_LENGTH) || !summary_target(optimizer->summaries, instr);
}

static bool has_quick_rounds(const Loop *loop) {
    for (uint32_t i = 0; i < loop->blocks.count; i++)
        for (const FlowInstr *instr = loop->blocks.items[i]->first; instr; instr = instr->next)
            if (!is_quick(loop->optimizer, instr)) return false;
    return true;
}

static void remove_polls(const Loop *loop) {
    for (uint32_t i = 0; i < loop->blocks.count; i++)
        for (FlowInstr *instr = loop->blocks.items[i]->first; instr; instr = instr->next)
            if (instr->op == FLOW_POLL) flow_remove(loop->blocks.items[i], instr);
}

bool remove_needless_polls(Optimizer *optimizer, FlowFunction *function) {
    if (!optimizer->flow->program->session->options.module_name) return false;
    Index index = index_function(optimizer->scratch, optimizer->flow, function);
    Loop loop = loop_create(optimizer, &index);
    bool has_changed = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        if (!loop_recognize(&loop, function->blocks.items[i])) continue;
        if (!has_bounded_rounds(&loop) || !has_quick_rounds(&loop)) continue;
        remove_polls(&loop);
        has_changed = true;
    }
    if (has_changed) flow_order_blocks(optimizer->scratch, function);
    return has_changed;
}
