#include "flow/graph/search.h"

enum { STEP_BUDGET = 4 * 1000 * 1000 };

FlowEdges *flow_incoming_edges(Arena *arena, const FlowFunction *function) {
    FlowEdges *incoming = ARENA_ARRAY(arena, FlowEdges, function->blocks.count);
    for (uint32_t index = 0; index < function->blocks.count; index++) {
        const FlowBlock *block = function->blocks.items[index];
        for (const FlowInstr *instr = block->first; instr; instr = instr->next)
            if (instr->unwind) VECTOR_PUSH(arena, &incoming[instr->unwind->index], (FlowPoint){block, instr});
        for (uint32_t i = 0; i < block->successors.count; i++)
            VECTOR_PUSH(arena, &incoming[block->successors.items[i]->index], (FlowPoint){block, block->last});
    }
    return incoming;
}

static void enqueue_predecessors(FlowSearch *search, const FlowBlock *block) {
    if (search->seen_in[block->index] == search->search_count) return;
    search->seen_in[block->index] = search->search_count;
    const FlowEdges *edges = &search->incoming[block->index];
    for (uint32_t i = 0; i < edges->count; i++) VECTOR_PUSH(search->arena, &search->queue, edges->items[i]);
    search->steps += edges->count;
}

FlowPoint flow_search_back(FlowSearch *search, FlowPoint from, SearchJudge *judge, void *context) {
    if (!search->incoming) {
        search->incoming = flow_incoming_edges(search->arena, search->function);
        search->seen_in = ARENA_ARRAY(search->arena, uint32_t, search->function->blocks.count);
    }
    search->search_count++;
    search->queue.count = 0;
    VECTOR_PUSH(search->arena, &search->queue, (FlowPoint){from.block, from.instr->previous});
    for (uint32_t next = 0; next < search->queue.count && search->steps < STEP_BUDGET; next++) {
        FlowPoint point = search->queue.items[next];
        SearchVerdict verdict = SEARCH_ON;
        for (; point.instr && verdict == SEARCH_ON; point.instr = point.instr->previous, search->steps++) {
            verdict = judge(context, point.instr);
            if (verdict == SEARCH_FOUND) return point;
        }
        if (verdict == SEARCH_ON) enqueue_predecessors(search, point.block);
    }
    return (FlowPoint){0};
}
