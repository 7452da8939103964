// Making the call graph's nodes, and the order of the steps that fill them in.
#include <assert.h>

#include "flow/summary/internal.h"

void call_graph_link(CallGraphBuilder *builder, CallNode *from, const CallNode *target, const FlowInstr *instr) {
    if (!target || builder->latest_caller[target->index] == from->index + 1) return;
    builder->latest_caller[target->index] = from->index + 1;
    CallEdge edge = {&builder->summaries->nodes[target->index], instr};
    VECTOR_PUSH(builder->arena, &from->edges, edge);
}

static CallNode *add_nodes(Summaries *summaries, CallNodeKind kind, uint32_t count) {
    CallNode *nodes = &summaries->nodes[summaries->node_count];
    for (uint32_t i = 0; i < count; i++) {
        nodes[i].kind = kind;
        nodes[i].index = summaries->node_count++;
    }
    return nodes;
}

enum { SINGLE_NODE_COUNT = 7 };

static void make_nodes(Summaries *summaries) {
    const Program *program = summaries->flow->program;
    uint32_t function_count = program->functions.count;
    uint32_t class_count = program->classes.count;
    summaries->nodes =
        ARENA_ARRAY(summaries->flow->arena, CallNode, (2 * (function_count + class_count)) + SINGLE_NODE_COUNT);
    summaries->functions = add_nodes(summaries, NODE_FUNCTION, function_count);
    summaries->virtuals = add_nodes(summaries, NODE_VIRTUAL, function_count);
    summaries->drops = add_nodes(summaries, NODE_DROP, class_count);
    summaries->destroys = add_nodes(summaries, NODE_DESTROY, class_count);
    summaries->drop_any = add_nodes(summaries, NODE_DROP_ANY, 1);
    summaries->end_region = add_nodes(summaries, NODE_END_REGION, 1);
    summaries->hooks = add_nodes(summaries, NODE_HOOKS, 1);
    summaries->collect = add_nodes(summaries, NODE_COLLECT, 1);
    summaries->coroutine_switch = add_nodes(summaries, NODE_SWITCH, 1);
    summaries->entries = add_nodes(summaries, NODE_ENTRIES, 1);
    summaries->finalizer = add_nodes(summaries, NODE_FUNCTION, 1);
    assert(summaries->node_count == (2 * (function_count + class_count)) + SINGLE_NODE_COUNT);
    summaries->finalizer->function = summaries->flow->finalizer->function;
    for (uint32_t id = 0; id < function_count; id++)
        summaries->functions[id].function = summaries->virtuals[id].function = program->functions.items[id];
    for (uint32_t id = 0; id < class_count; id++)
        summaries->drops[id].class = summaries->destroys[id].class = program->classes.items[id];
}

// The checker limits how deeply inline classes nest. `is_known` also stops at one that wrongly holds itself.
static const IdSet *find_contents(Summaries *summaries, const Class *class, bool *is_known) {
    if (is_known[class->id]) return summaries->contents[class->id];
    is_known[class->id] = true;
    Arena *arena = summaries->flow->arena;
    const IdSet *contents = class->base ? find_contents(summaries, class->base, is_known) : NULL;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        contents = idset_with(arena, contents, location_of_field(field));
        if (field->type->kind == TYPE_VALUE)
            contents = idset_union(arena, contents, find_contents(summaries, field->type->class, is_known));
    }
    summaries->contents[class->id] = contents;
    return contents;
}

static void index_fields(Summaries *summaries, Arena *scratch) {
    const Program *program = summaries->flow->program;
    summaries->fields = ARENA_ARRAY(summaries->flow->arena, const Field *, program->field_count);
    summaries->contents = ARENA_ARRAY(summaries->flow->arena, const IdSet *, program->classes.count);
    bool *is_known = ARENA_ARRAY(scratch, bool, program->classes.count);
    for (uint32_t id = 0; id < program->classes.count; id++) {
        const Class *class = program->classes.items[id];
        for (uint32_t i = 0; i < class->fields.count; i++)
            summaries->fields[class->fields.items[i]->id] = class->fields.items[i];
        if (class->type->kind == TYPE_VALUE) find_contents(summaries, class, is_known);
    }
}

static void describe_nodes(Summaries *summaries, Arena *scratch) {
    const FlowProgram *flow = summaries->flow;
    const Program *program = flow->program;
    CallGraphBuilder builder = {
        .summaries = summaries,
        .program = program,
        .arena = flow->arena,
        .latest_caller = ARENA_ARRAY(scratch, uint32_t, summaries->node_count),
        .is_called = ARENA_ARRAY(scratch, bool, program->functions.count),
        .is_passed_as_any = ARENA_ARRAY(scratch, bool, program->classes.count),
    };
    for (uint32_t id = 0; id < program->functions.count; id++)
        if (flow->functions[id]) describe_body(&builder, &summaries->functions[id], flow->functions[id]);
    describe_body(&builder, summaries->finalizer, flow->finalizer);
    describe_implicit_nodes(&builder);
}

static CallNode *node_of(Summaries *summaries, const Function *function) {
    return function ? &summaries->functions[function->id] : NULL;
}

// An initializer that yields has not finished while the coroutines that it started run.
static void let_initializer_interleave(Summaries *summaries) {
    const CallNode *initializer = node_of(summaries, summaries->flow->program->initializer);
    if (!initializer || !(initializer->summary.flags & SUMMARY_YIELDS)) return;
    Summary *own = &summaries->coroutine_switch->own;
    own->writes = idset_union(summaries->flow->arena, own->writes, initializer->own.writes);
    propagate_summaries(summaries, true);
}

// Callers come after their callees, so one pass from the last component to the first reaches everything.
static void spread_reachability(const Summaries *summaries) {
    for (uint32_t index = summaries->components.count; index-- > 0;) {
        const CallComponent *component = &summaries->components.items[index];
        bool is_reachable = false, runs_early_or_late = false;
        for (uint32_t i = 0; i < component->count; i++) {
            is_reachable |= component->nodes[i]->is_reachable;
            runs_early_or_late |= component->nodes[i]->runs_early_or_late;
        }
        for (uint32_t i = 0; i < component->count; i++) {
            CallNode *node = component->nodes[i];
            node->is_reachable = is_reachable;
            node->runs_early_or_late = runs_early_or_late;
            for (uint32_t j = 0; j < node->edges.count; j++) {
                node->edges.items[j].target->is_reachable |= is_reachable;
                node->edges.items[j].target->runs_early_or_late |= runs_early_or_late;
            }
        }
    }
}

static void mark_reachable(Summaries *summaries) {
    const Program *program = summaries->flow->program;
    CallNode *roots[] = {node_of(summaries, program->main), summaries->entries, summaries->coroutine_switch};
    CallNode *ends[] = {node_of(summaries, program->initializer), summaries->finalizer, summaries->collect};
    for (uint32_t i = 0; i < COUNT_OF(roots); i++)
        if (roots[i]) roots[i]->is_reachable = true;
    for (uint32_t i = 0; i < COUNT_OF(ends); i++)
        if (ends[i]) ends[i]->is_reachable = ends[i]->runs_early_or_late = true;
    // The runtime and the host may hold an object of any class until after the globals have gone.
    summaries->drop_any->runs_early_or_late = true;
    spread_reachability(summaries);
}

Summaries *summaries_compute(const FlowProgram *flow) {
    Arena *scratch = arena_create();
    Summaries *summaries = ARENA_NEW(flow->arena, Summaries);
    summaries->flow = flow;
    make_nodes(summaries);
    index_fields(summaries, scratch);
    describe_nodes(summaries, scratch);
    find_components(summaries, scratch);
    propagate_summaries(summaries, true);
    let_initializer_interleave(summaries);
    mark_reachable(summaries);
    arena_destroy(scratch);
    return summaries;
}

static bool raises_by_itself(const FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (own_flags(instr) & SUMMARY_RAISES) return true;
    return false;
}

void summaries_review(Summaries *summaries, const FlowFunction *function) {
    Summary *own = &summaries->functions[function->function->id].own;
    if ((own->flags & SUMMARY_RAISES) && !raises_by_itself(function)) own->flags &= ~(unsigned)SUMMARY_RAISES;
}

void summaries_tighten(Summaries *summaries) {
    propagate_summaries(summaries, false);
}
