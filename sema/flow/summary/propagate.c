// Strongly connected components by Tarjan's algorithm, with a stack of its own, and the bottom-up pass over them.
#include <assert.h>

#include "flow/summary/internal.h"

typedef struct {
    uint32_t order;  // 1-based, of discovery; 0 until then
    uint32_t lowest; // the least order that it reaches among the nodes whose component is still open
    uint32_t next_edge;
    bool is_open;
} Mark;

typedef struct {
    Summaries *summaries;
    Mark *marks;
    CallNode **path, **open, **closed;
    uint32_t depth, open_count, closed_count, discovered;
} ComponentSearch;

static void discover(ComponentSearch *search, CallNode *node) {
    search->discovered++;
    search->marks[node->index] = (Mark){.order = search->discovered, .lowest = search->discovered, .is_open = true};
    search->path[search->depth++] = node;
    search->open[search->open_count++] = node;
}

static void close_component(ComponentSearch *search, const CallNode *root) {
    Summaries *summaries = search->summaries;
    CallComponent component = {.nodes = &search->closed[search->closed_count]};
    CallNode *member = NULL;
    do {
        member = search->open[--search->open_count];
        search->marks[member->index].is_open = false;
        member->component = summaries->components.count;
        component.nodes[component.count++] = member;
    } while (member != root);
    for (uint32_t i = 0; i < component.count && component.count > 1; i++) component.nodes[i]->is_recursive = true;
    search->closed_count += component.count;
    VECTOR_PUSH(summaries->flow->arena, &summaries->components, component);
}

static void lower_to(Mark *mark, uint32_t order) {
    if (order < mark->lowest) mark->lowest = order;
}

static void search_from(ComponentSearch *search, CallNode *start) {
    discover(search, start);
    while (search->depth > 0) {
        CallNode *node = search->path[search->depth - 1];
        Mark *mark = &search->marks[node->index];
        if (mark->next_edge < node->edges.count) {
            CallNode *target = node->edges.items[mark->next_edge++].target;
            const Mark *target_mark = &search->marks[target->index];
            node->is_recursive |= target == node;
            if (target_mark->order == 0) discover(search, target);
            if (target_mark->is_open) lower_to(mark, target_mark->order);
            continue;
        }
        search->depth--;
        if (search->depth > 0) lower_to(&search->marks[search->path[search->depth - 1]->index], mark->lowest);
        if (mark->lowest == mark->order) close_component(search, node);
    }
}

void find_components(Summaries *summaries, Arena *scratch) {
    uint32_t count = summaries->node_count;
    ComponentSearch search = {
        .summaries = summaries,
        .marks = ARENA_ARRAY(scratch, Mark, count),
        .path = ARENA_ARRAY(scratch, CallNode *, count),
        .open = ARENA_ARRAY(scratch, CallNode *, count),
        .closed = ARENA_ARRAY(summaries->flow->arena, CallNode *, count),
    };
    summaries->components.items = ARENA_ARRAY(summaries->flow->arena, CallComponent, count);
    summaries->components.capacity = count;
    for (uint32_t i = 0; i < count; i++)
        if (search.marks[i].order == 0) search_from(&search, &summaries->nodes[i]);
}

// An exception ends only the destructor or the coroutine that it is raised in, and never crosses into C.
static bool stops_exceptions(const CallNode *node) {
    return node->kind != NODE_FUNCTION && node->kind != NODE_VIRTUAL && node->kind != NODE_HOOKS;
}

// A function that recurses raises when the stack is full.
static unsigned flags_of_component(const CallComponent *component) {
    unsigned flags = 0;
    for (uint32_t i = 0; i < component->count; i++) {
        const CallNode *node = component->nodes[i];
        flags |= node->own.flags | (node->is_recursive ? SUMMARY_RAISES : 0);
        for (uint32_t j = 0; j < node->edges.count; j++) {
            const CallNode *target = node->edges.items[j].target;
            assert(target->component <= node->component && "callees come before their callers");
            if (target->component != node->component) flags |= target->summary.flags;
        }
    }
    return flags;
}

static void add_sets(Arena *arena, Summary *into, const Summary *from) {
    into->writes = idset_union(arena, into->writes, from->writes);
    into->touches = idset_union(arena, into->touches, from->touches);
}

static Summary sets_of_component(Arena *arena, const CallComponent *component) {
    Summary sets = {0};
    for (uint32_t i = 0; i < component->count; i++) {
        const CallNode *node = component->nodes[i];
        for (uint32_t j = 0; j < node->edges.count; j++) {
            const CallNode *target = node->edges.items[j].target;
            if (target->component != node->component) add_sets(arena, &sets, &target->summary);
        }
        add_sets(arena, &sets, &node->own);
    }
    return sets;
}

void propagate_summaries(Summaries *summaries, bool with_sets) {
    for (uint32_t index = 0; index < summaries->components.count; index++) {
        const CallComponent *component = &summaries->components.items[index];
        Summary shared =
            with_sets ? sets_of_component(summaries->flow->arena, component) : component->nodes[0]->summary;
        shared.flags = flags_of_component(component);
        for (uint32_t i = 0; i < component->count; i++) {
            CallNode *node = component->nodes[i];
            node->summary = shared;
            if (stops_exceptions(node)) node->summary.flags &= ~(unsigned)SUMMARY_RAISES;
        }
    }
}
