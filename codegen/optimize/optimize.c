// The order of the flow graph's optimizations.
//
// The first phase goes up the call graph, so that what is inlined is already lean: it flattens calls, and then removes
// counts and allocations. The second phase finishes each function once all inlining is over. Its passes would hinder a
// caller's, since they double loops and leave moves behind.
#include "optimize/optimize.h"

#include "haft/inspect.h"
#include "optimize/cuts.h"

// A second round finds what the first uncovered: a closure passed to an inlined function, or a local that borrows from
// one that has just lost its count.
enum { ROUNDS = 2 };

static void verify(const Optimizer *optimizer, const FlowFunction *function) {
    if (optimizer->flow->program->session->options.verify_flow &&
        flow_find_fault(optimizer->flow, function, optimizer->scratch))
        flow_verify(optimizer->flow, "optimization");
}

static bool run(Optimizer *optimizer, Pass *pass, FlowFunction *function) {
    bool has_changed = pass(optimizer, function);
    if (pass == simplify || pass == move_last_uses) verify(optimizer, function);
    arena_reset(optimizer->scratch);
    return has_changed;
}

static bool run_and_simplify(Optimizer *optimizer, Pass *pass, FlowFunction *function) {
    return run(optimizer, pass, function) && run(optimizer, simplify, function);
}

static void flatten_calls(Optimizer *optimizer, FlowFunction *function) {
    for (int round = 0; round < ROUNDS; round++) {
        bool has_new_targets = run(optimizer, devirtualize, function);
        if (round > 0 && !has_new_targets) break;
        if (!run_and_simplify(optimizer, inline_calls, function)) break;
    }
}

static void remove_counts(Optimizer *optimizer, FlowFunction *function) {
    run(optimizer, initialize_new_fields, function);
    run_and_simplify(optimizer, transfer_copies, function);
    run_and_simplify(optimizer, remove_needless_keepers, function);
    for (int round = 0; round < ROUNDS && run_and_simplify(optimizer, borrow_copies, function); round++)
        run_and_simplify(optimizer, remove_needless_keepers, function);
    run_and_simplify(optimizer, allocate_on_stack, function);
}

static void optimize_function(Optimizer *optimizer, FlowFunction *function) {
    run_and_simplify(optimizer, remove_wrapper_drops, function);
    run(optimizer, separate_parameters, function);
    run(optimizer, spell_out_array_methods, function);
    run_and_simplify(optimizer, remove_impossible_raises, function);
    flatten_calls(optimizer, function);
    run_and_simplify(optimizer, remove_impossible_raises, function);
    remove_counts(optimizer, function);
    if (optimizer->level >= 2 && run_and_simplify(optimizer, unroll_recursion, function))
        remove_counts(optimizer, function);
    optimizer->profiles[function->function->id] = profile_function(optimizer, function);
}

static void finish_function(Optimizer *optimizer, FlowFunction *function) {
    run_and_simplify(optimizer, remove_needless_keepers, function);
    run_and_simplify(optimizer, allocate_members_on_stack, function);
    run(optimizer, sink_stack_check, function);
    run(optimizer, read_strings_in_place, function);
    if (optimizer->level >= 2) run_and_simplify(optimizer, hoist_bounds_checks, function);
    run_and_simplify(optimizer, remove_needless_polls, function);
    run(optimizer, move_last_uses, function);
}

static void optimize_component(Optimizer *optimizer, CallComponent component) {
    if (component.nodes[0]->is_recursive) cuts_summarize(optimizer, component);
    keepers_assume(optimizer, component, true);
    for (uint32_t i = 0; i < component.count; i++) {
        FlowFunction *function = flow_body_of_node(optimizer->flow, component.nodes[i]);
        if (function && component.nodes[i]->is_reachable) optimize_function(optimizer, function);
    }
    cuts_summarize(optimizer, component);
    keepers_summarize(optimizer, component);
}

static void optimize_program(Optimizer *optimizer) {
    const Summaries *summaries = optimizer->summaries;
    const Program *program = optimizer->flow->program;
    optimizer->profiles = ARENA_ARRAY(optimizer->arena, Profile, program->functions.count);
    optimizer->cuts = ARENA_ARRAY(optimizer->arena, Cuts, summaries->node_count);
    optimizer->hands_over = ARENA_ARRAY(optimizer->arena, bool, summaries->node_count);
    summaries_infer_kept(optimizer->flow->summaries);
    optimizer->is_shared_member = ARENA_ARRAY(optimizer->arena, bool, program->field_count);
    find_instantiated_classes(optimizer);
    for (uint32_t i = 0; i < summaries->components.count; i++)
        optimize_component(optimizer, summaries->components.items[i]);
    for (uint32_t id = 0; id < program->functions.count; id++)
        if (optimizer->profiles[id].is_finished) run(optimizer, find_shared_members, optimizer->flow->functions[id]);
    for (uint32_t id = 0; id < program->functions.count; id++)
        if (optimizer->profiles[id].is_finished) finish_function(optimizer, optimizer->flow->functions[id]);
}

void optimize_flow(FlowProgram *flow, const CodegenOptions *options) {
    Optimizer optimizer = {
        .flow = flow,
        .summaries = flow->summaries,
        .arena = flow->arena,
        .scratch = arena_create(),
        .level = options->level,
        .keeps_variables = options->debug_info,
        .explains = options->remarks,
    };
    // `frames` counts the calls whose variables reach a handle, so both must stay as they were written.
    if (options->level > 0 && !flow->program->uses_frames) optimize_program(&optimizer);
    for (uint32_t id = 0; options->remarks && id < flow->program->functions.count; id++)
        if (flow->functions[id]) run(&optimizer, explain_counts, flow->functions[id]);
    arena_destroy(optimizer.scratch);
}
