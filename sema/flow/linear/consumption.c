// A value must not be used after it may have been consumed.
//
//     if (done) log.close();
//     log.write("x");     // refused
//
// Each move path has a run of facts. The first is that it may not be set yet, as a field is in a constructor. Each of
// the others is that one particular instruction may have consumed it, so that the error can point at that instruction.
// A store removes them all.
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/linear/checks.h"
#include "haft/dataflow.h"

typedef struct {
    MovePaths *paths;
    const Map *reported_calls;
    uint32_t *first_fact; // by path, and one more for the end
    Map fact_of_site;     // never zero, since a path's first fact is no site's
    Span *last_error;     // by path
} Consumption;

typedef struct {
    Consumption *consumption;
    const FlowInstr *instr;
    const BitSet *facts;
    Span span;
} Use;

static void enter(void *context, BitSet *facts) {
    const Consumption *consumption = context;
    const MovePaths *paths = consumption->paths;
    if (paths->function->function->kind != FUNCTION_CONSTRUCTOR) return;
    for (uint32_t i = 0; i < paths->all.count; i++)
        if (paths->all.items[i]->kind == MOVE_FIELD) bitset_add(facts, consumption->first_fact[i]);
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    const Consumption *consumption = context;
    const MovePath *path = move_path_at(consumption->paths, instr->place);
    if (!path) return;
    uint32_t site = (uint32_t)(uintptr_t)map_get(&consumption->fact_of_site, instr);
    if (instr_is_store(instr) || site)
        bitset_remove_range(facts, consumption->first_fact[path->index], consumption->first_fact[path->index + 1]);
    if (site) bitset_add(facts, site);
}

static uint32_t first_reason(const Consumption *consumption, const MovePath *path, const BitSet *facts) {
    return bitset_next(facts, consumption->first_fact[path->index], consumption->first_fact[path->index + 1]);
}

static const FlowInstr *site_of_fact(const Consumption *consumption, const MovePath *path, uint32_t fact) {
    uint32_t first = consumption->first_fact[path->index];
    return fact == first ? NULL : path->sites.items[fact - first - 1];
}

static void report_unset(const Use *use, const MovePath *path) {
    const FlowPass *pass = use->consumption->paths->pass;
    const char *name = describe_place(pass->program, path->place);
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_USE_AFTER_CONSUME, use->span,
                                       "this uses the field %s, which may not be set yet", name);
    diagnostic_hint(error, "assign %s first", name);
}

static void report_consumed(const Use *use, const MovePath *path, const FlowInstr *site) {
    const MovePaths *paths = use->consumption->paths;
    const char *name = describe_place(paths->pass->program, path->place);
    bool is_earlier_round = site->op == FLOW_MOVE && site->span.start >= use->span.start &&
                            (use->instr == site || site->span.start > use->instr->span.end);
    Diagnostic *error = diagnose_error(paths->pass->diagnostics, CODE_USE_AFTER_CONSUME, use->span,
                                       "%s%s is used after it may have been consumed",
                                       path->kind == MOVE_FIELD ? "the field " : "", name);
    explain_move(paths, site, error);
    if (site->op == FLOW_DROP)
        diagnostic_hint(error, "consume and assign %s outside the 'try' block, or declare it inside", name);
    else if (is_earlier_round)
        diagnostic_hint(error, "an earlier round of the loop consumed it: assign %s again, or leave the loop", name);
    else
        diagnostic_hint(error, "move this use above what consumes %s, or assign it again first", name);
}

static void check_path(void *context, uint32_t index) {
    Use *use = context;
    Consumption *consumption = use->consumption;
    MovePath *path = consumption->paths->all.items[index];
    uint32_t fact = first_reason(consumption, path, use->facts);
    if (fact == BITSET_END || span_is_none(use->span)) return;
    if (use->instr->is_unsafe && flow_place_type(path->place)->class->is_wrapper) return;
    const FlowInstr *site = site_of_fact(consumption, path, fact);
    const FlowInstr *reported_call = map_get(consumption->reported_calls, site);
    if (reported_call && (reported_call == use->instr || spans_overlap(reported_call->span, use->span))) return;
    // One expression may take several instructions, and `this` stands for several fields.
    if (!spans_overlap(consumption->last_error[index], use->span)) {
        if (site)
            report_consumed(use, path, site);
        else
            report_unset(use, path);
    }
    path->has_error = true;
    consumption->last_error[index] = use->span;
    use->span = (Span){0};
}

static void check_use(Use use, FlowPlace place, Span span) {
    const IdSet *used = move_paths_under(use.consumption->paths, place);
    use.span = span_is_none(span) ? use.consumption->paths->function->function->span : span;
    idset_visit_common(used, used, check_path, &use);
}

static void check_fields_are_set(Consumption *consumption, const FlowInstr *leave, const BitSet *facts) {
    const MovePaths *paths = consumption->paths;
    const Class *class = paths->function->function->owner;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        MovePath *path = map_get(&paths->by_field, class->fields.items[i]);
        if (!path) continue;
        uint32_t fact = first_reason(consumption, path, facts);
        if (path->has_error || fact == BITSET_END) continue;
        const char *name = describe_place(paths->pass->program, path->place);
        Diagnostic *error =
            diagnose_error(paths->pass->diagnostics, CODE_RESOURCE_LEAK, paths->function->function->span,
                           "the constructor may leave the field %s unset", name);
        const FlowInstr *site = site_of_fact(consumption, path, fact);
        if (site) explain_move(paths, site, error);
        diagnostic_note(error, leave->span, "a path ends here without it");
        diagnostic_hint(error, "assign %s on every path through a constructor", name);
        path->has_error = true;
    }
}

// A `once` function may be called, passed on as `once`, or captured. Anywhere else it could be called a second time.
static void check_once_is_handed_on(const MovePaths *paths, const FlowInstr *move) {
    const FlowInstr *taker = paths->taken_by[move->result->index];
    if (taker && instr_stores_capture(taker)) return;
    for (uint32_t position = 0; taker && taker->op == FLOW_CALL && position < taker->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(taker->callee, position);
        if (taker->operands[position].value != move->result) continue;
        if (!parameter || (parameter->qualifiers & QUALIFIER_ONCE)) return;
    }
    Diagnostic *error =
        diagnose_error(paths->pass->diagnostics, CODE_RESOURCE_ALIAS, move->span,
                       "%s is 'once', and cannot be moved here", describe_place(paths->pass->program, move->place));
    diagnostic_hint(error, "call it, pass it on as 'once', or give it to a closure with 'function[move ...]'");
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    (void)block;
    Consumption *consumption = context;
    Use use = {.consumption = consumption, .instr = instr, .facts = facts};
    bool ends_value = instr->op == FLOW_DROP || instr_is_store(instr);
    bool is_whole = instr->place.base && (!instr->place.field || move_path_at(consumption->paths, instr->place));
    if (!ends_value || !is_whole) check_use(use, instr->place, instr->span);
    for (uint32_t i = 0; i < instr->operand_count; i++)
        check_use(use, (FlowPlace){.base = instr->operands[i].value}, instr->operands[i].span);
    if (instr->op == FLOW_MOVE && !instr->place.field && value_has_qualifier(instr->place.base, QUALIFIER_ONCE))
        check_once_is_handed_on(consumption->paths, instr);
    if (instr->op == FLOW_RETURN && consumption->paths->function->function->kind == FUNCTION_CONSTRUCTOR)
        check_fields_are_set(consumption, instr, facts);
}

void check_consumption(MovePaths *paths, const Map *reported_calls) {
    Arena *arena = paths->pass->scratch;
    Consumption consumption = {
        .paths = paths,
        .reported_calls = reported_calls,
        .first_fact = ARENA_ARRAY(arena, uint32_t, paths->all.count + 1),
        .last_error = ARENA_ARRAY(arena, Span, paths->all.count),
    };
    uint32_t count = 0;
    for (uint32_t i = 0; i < paths->all.count; i++) {
        const Instrs *sites = &paths->all.items[i]->sites;
        consumption.first_fact[i] = count++;
        for (uint32_t site = 0; site < sites->count; site++)
            map_put(arena, &consumption.fact_of_site, sites->items[site], (uintptr_t)count++);
    }
    consumption.first_fact[paths->all.count] = count;
    Analysis analysis = {.fact_count = count, .context = &consumption, .enter = enter, .transfer = transfer};
    dataflow_check(arena, paths->function, analysis, check);
}
