// The fixpoint over the call graph. A node is computed again whenever one that it has read changes.
#include "flow/borrow/escape_summary.h"

#include <string.h>

#include "flow/borrow/bodiless.h"
#include "flow/borrow/tracker.h"
#include "haft/bitset.h"

const Retention *retention_of(Retentions *retentions, const CallNode *node) {
    Retention *retention = &retentions->by_node[node->index];
    if (!retentions->reader) return retention;
    uint64_t reading = (uint64_t)node->index << 32 | retentions->reader->index;
    if (!map_get(&retentions->readings, reading)) {
        map_put(retentions->arena, &retentions->readings, reading, node);
        VECTOR_PUSH(retentions->arena, &retention->readers, retentions->reader->index);
    }
    return retention;
}

static bool is_new(const Retention *retention, Evidence evidence) {
    return !(retention->fates[evidence.fate][evidence.depth] & evidence.operand);
}

static void add_evidence(Retentions *retentions, Retention *retention, Evidence evidence) {
    retention->fates[evidence.fate][evidence.depth] |= evidence.operand;
    VECTOR_PUSH(retentions->arena, &retention->evidence, evidence);
}

static void record_input(Retentions *retentions, Retention *retention, const Event *event, Origin origin) {
    Evidence evidence = {event->fate, origin.depth, summary_operand_bit(origin.root->position), NULL};
    if (event->fate != FATE_RETURNED && origin.depth == DEPTH_SELF) retention->held |= evidence.operand;
    if (event->fate == FATE_HELD || (event->fate == FATE_STORED && event->target->kind != ROOT_INPUT)) return;
    // A closure's maker sees its captures and its callers see its parameters, so neither can follow a value that goes
    // from the one to the other.
    bool is_capture = origin.root->place.field;
    if (is_capture != (event->fate == FATE_STORED && event->target->place.field)) evidence.fate = FATE_KEPT;
    if (evidence.fate == FATE_STORED) retention->targets |= summary_operand_bit(event->target->position);
    if (!is_new(retention, evidence)) return;
    evidence.witness = arena_copy(retentions->arena, &event->witness, sizeof event->witness);
    add_evidence(retentions, retention, evidence);
}

static void compute_function(Retentions *retentions, const FlowFunction *function, Retention *retention,
                             Arena *scratch) {
    Tracker *tracker = track_function(scratch, retentions, function);
    for (uint32_t i = 0; i < tracker->events.count; i++) {
        const Event *event = &tracker->events.items[i];
        if (event->fate == FATE_GIVEN || event->fate == FATE_HANDED_BACK) continue;
        OriginList origins = origins_list(&tracker->roots, event->origins);
        for (uint32_t j = 0; j < origins.count; j++)
            if (origins.items[j].root->kind == ROOT_INPUT) record_input(retentions, retention, event, origins.items[j]);
    }
    arena_reset(scratch);
}

static void compute_virtual(Retentions *retentions, const CallNode *node, Retention *retention) {
    for (uint32_t i = 0; i < node->edges.count; i++) {
        const CallNode *target = node->edges.items[i].target;
        if (target->kind != NODE_FUNCTION && target->kind != NODE_VIRTUAL) continue;
        const Retention *reached = retention_of(retentions, target);
        for (uint32_t j = 0; j < reached->evidence.count; j++)
            if (is_new(retention, reached->evidence.items[j]))
                add_evidence(retentions, retention, reached->evidence.items[j]);
        for (Fate fate = FATE_KEPT; fate < FATE_COUNT; fate++)
            for (Depth depth = DEPTH_SELF; depth < DEPTH_COUNT; depth++)
                retention->fates[fate][depth] |= reached->fates[fate][depth];
        retention->targets |= reached->targets;
        retention->held |= reached->held;
    }
}

static bool has_inputs(const FlowFunction *function) {
    for (uint32_t i = 0; i < function->parameter_count; i++)
        if (type_can_hold(function->locals.items[i]->type)) return true;
    return false;
}

// Returns whether the node's retention has grown.
static bool compute(Retentions *retentions, const CallNode *node, Arena *scratch) {
    Retention *retention = &retentions->by_node[node->index];
    Retention before = *retention;
    const FlowFunction *body = retentions->summaries->flow->functions[node->function->id];
    retentions->reader = node;
    if (node->kind == NODE_VIRTUAL)
        compute_virtual(retentions, node, retention);
    else if (!body)
        describe_foreign(node->function, retention);
    else if (has_inputs(body))
        compute_function(retentions, body, retention, scratch);
    retentions->reader = NULL;
    return before.targets != retention->targets || before.held != retention->held ||
           memcmp(before.fates, retention->fates, sizeof before.fates) != 0;
}

// Sweeps the nodes, callees before callers, until none is pending.
static void solve(Retentions *retentions) {
    const Summaries *summaries = retentions->summaries;
    Arena *scratch = arena_create();
    const CallNode **order = ARENA_ARRAY(retentions->arena, const CallNode *, summaries->node_count);
    uint32_t *places = ARENA_ARRAY(retentions->arena, uint32_t, summaries->node_count);
    uint32_t count = 0;
    BitSet pending = bitset_create(retentions->arena, summaries->node_count);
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
        const Retention *retention = &retentions->by_node[order[place]->index];
        if (compute(retentions, order[place], scratch))
            for (uint32_t i = 0; i < retention->readers.count; i++)
                bitset_add(&pending, places[retention->readers.items[i]]);
        place = bitset_next(&pending, place + 1, BITSET_END);
        if (place == BITSET_END) place = bitset_next(&pending, 0, BITSET_END);
    }
    arena_destroy(scratch);
}

Retentions *retentions_infer(Arena *arena, const Summaries *summaries) {
    Retentions *retentions = ARENA_NEW(arena, Retentions);
    *retentions = (Retentions){.arena = arena, .summaries = summaries};
    retentions->by_node = ARENA_ARRAY(arena, Retention, summaries->node_count);
    solve(retentions);
    return retentions;
}

void summaries_infer_kept(Summaries *summaries) {
    Arena *arena = arena_create();
    const Retentions *retentions = retentions_infer(arena, summaries);
    for (uint32_t i = 0; i < summaries->node_count; i++) {
        const Retention *retention = &retentions->by_node[i];
        summaries->nodes[i].kept = retention->held;
        summaries->nodes[i].returned = retention->fates[FATE_RETURNED][DEPTH_SELF];
    }
    arena_destroy(arena);
}
