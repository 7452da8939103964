#include "flow/borrow/inference.h"

#include <string.h>

#include "flow/borrow/bodiless.h"
#include "flow/borrow/tracker.h"
#include "haft/bitset.h"
#include "haft/traits.h"

static bool is_new(const EscapeSummary *summary, Evidence evidence) {
    return !(summary->sinks[evidence.sink][evidence.depth] & evidence.operand);
}

static void add_evidence(EscapeSummaries *escapes, EscapeSummary *summary, Evidence evidence) {
    summary->sinks[evidence.sink][evidence.depth] |= evidence.operand;
    VECTOR_PUSH(escapes->arena, &summary->evidence, evidence);
}

static void record_input(EscapeSummaries *escapes, EscapeSummary *summary, const Event *event, Origin origin) {
    Evidence evidence = {event->sink, origin.depth, summary_operand_bit(origin.root->position), NULL};
    if (event->sink != SINK_RETURNED && origin.depth == DEPTH_SELF) summary->held |= evidence.operand;
    if (event->sink == SINK_HELD || (event->sink == SINK_STORED && event->target->kind != ROOT_INPUT)) return;
    // A closure's captures are known only to its maker, and its parameters only to its callers. So nobody could follow
    // a value from the one to the other, and it counts as kept.
    bool is_capture = origin.root->place.field;
    if (is_capture != (event->sink == SINK_STORED && event->target->place.field)) evidence.sink = SINK_KEPT;
    if (evidence.sink == SINK_STORED) summary->targets |= summary_operand_bit(event->target->position);
    if (!is_new(summary, evidence)) return;
    evidence.witness = arena_copy(escapes->arena, &event->witness, sizeof event->witness);
    add_evidence(escapes, summary, evidence);
}

static void compute_function(EscapeSummaries *escapes, const FlowFunction *function, EscapeSummary *summary,
                             Arena *scratch) {
    Tracker *tracker = track_function(scratch, escapes, function);
    for (uint32_t i = 0; i < tracker->events.count; i++) {
        const Event *event = &tracker->events.items[i];
        if (event->sink == SINK_GIVEN || event->sink == SINK_HANDED_BACK) continue;
        OriginList origins = origins_list(&tracker->roots, event->origins);
        for (uint32_t j = 0; j < origins.count; j++)
            if (origins.items[j].root->kind == ROOT_INPUT) record_input(escapes, summary, event, origins.items[j]);
    }
    arena_reset(scratch);
}

static void compute_virtual(EscapeSummaries *escapes, const CallNode *node, EscapeSummary *summary) {
    for (uint32_t i = 0; i < node->edges.count; i++) {
        const CallNode *target = node->edges.items[i].target;
        if (target->kind != NODE_FUNCTION && target->kind != NODE_VIRTUAL) continue;
        const EscapeSummary *reached = escape_summary_of(escapes, target);
        for (uint32_t j = 0; j < reached->evidence.count; j++)
            if (is_new(summary, reached->evidence.items[j])) add_evidence(escapes, summary, reached->evidence.items[j]);
        for (Sink sink = SINK_KEPT; sink < SINK_COUNT; sink++)
            for (Depth depth = DEPTH_SELF; depth < DEPTH_COUNT; depth++)
                summary->sinks[sink][depth] |= reached->sinks[sink][depth];
        summary->targets |= reached->targets;
        summary->held |= reached->held;
    }
}

static bool has_inputs(const FlowFunction *function) {
    for (uint32_t i = 0; i < function->parameter_count; i++)
        if (type_can_hold(function->locals.items[i]->type)) return true;
    return false;
}

// Returns whether the node's summary has grown.
static bool compute(EscapeSummaries *escapes, const CallNode *node, Arena *scratch) {
    EscapeSummary *summary = &escapes->by_node[node->index];
    EscapeSummary before = *summary;
    const FlowFunction *body = escapes->summaries->flow->functions[node->function->id];
    escapes->reader = node;
    if (node->kind == NODE_VIRTUAL)
        compute_virtual(escapes, node, summary);
    else if (!body)
        summarize_bodiless(node->function, summary);
    else if (has_inputs(body))
        compute_function(escapes, body, summary, scratch);
    escapes->reader = NULL;
    return before.targets != summary->targets || before.held != summary->held ||
           memcmp(before.sinks, summary->sinks, sizeof before.sinks) != 0;
}

// Sweeps the nodes, callees before callers, until none is pending.
static void solve(EscapeSummaries *escapes) {
    const Summaries *summaries = escapes->summaries;
    Arena *scratch = arena_create();
    const CallNode **order = ARENA_ARRAY(escapes->arena, const CallNode *, summaries->node_count);
    uint32_t *places = ARENA_ARRAY(escapes->arena, uint32_t, summaries->node_count);
    uint32_t count = 0;
    BitSet pending = bitset_create(escapes->arena, summaries->node_count);
    for (uint32_t i = 0; i < summaries->components.count; i++) {
        for (uint32_t j = 0; j < summaries->components.items[i].count; j++) {
            const CallNode *node = summaries->components.items[i].nodes[j];
            if ((node->kind != NODE_FUNCTION && node->kind != NODE_VIRTUAL) || node == summaries->finalizer) continue;
            bitset_add(&pending, count);
            places[node->index] = count;
            order[count++] = node;
        }
    }
    for (uint32_t place = bitset_next(&pending, 0, BITSET_END); place != BITSET_END;) {
        bitset_remove(&pending, place);
        const EscapeSummary *summary = &escapes->by_node[order[place]->index];
        if (compute(escapes, order[place], scratch))
            for (uint32_t i = 0; i < summary->readers.count; i++)
                bitset_add(&pending, places[summary->readers.items[i]]);
        place = bitset_next(&pending, place + 1, BITSET_END);
        if (place == BITSET_END) place = bitset_next(&pending, 0, BITSET_END);
    }
    arena_destroy(scratch);
}

EscapeSummaries *escape_summaries_infer(Arena *arena, const Summaries *summaries) {
    EscapeSummaries *escapes = ARENA_NEW(arena, EscapeSummaries);
    *escapes = (EscapeSummaries){.arena = arena, .summaries = summaries, .destructors = {.arena = arena}};
    escapes->by_node = ARENA_ARRAY(arena, EscapeSummary, summaries->node_count);
    solve(escapes);
    return escapes;
}

void summaries_infer_kept(Summaries *summaries) {
    Arena *arena = arena_create();
    const EscapeSummaries *escapes = escape_summaries_infer(arena, summaries);
    for (uint32_t i = 0; i < summaries->node_count; i++) {
        const EscapeSummary *summary = &escapes->by_node[i];
        summaries->nodes[i].kept = summary->held;
        summaries->nodes[i].returned = summary->sinks[SINK_RETURNED][DEPTH_SELF];
    }
    arena_destroy(arena);
}
