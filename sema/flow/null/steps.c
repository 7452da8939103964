// Reading each instruction once, so that the solver's many visits need not.
#include "flow/graph/questions.h"
#include "flow/null/facts.h"

static Step *add_step(HandleFacts *facts, const FlowInstr *instr) {
    Step *step = step_of(facts, instr);
    if (step) return step;
    step = ARENA_NEW(facts->paths.pass->scratch, Step);
    map_put(facts->paths.pass->scratch, &facts->steps, instr, step);
    return step;
}

// Gives `instr` a step with the operands of `holder`, as they are when `instr` runs.
static Step *add_operands(HandleFacts *facts, const FlowInstr *instr, const FlowInstr *holder) {
    Step *step = add_step(facts, instr);
    step->operands = ARENA_ARRAY(facts->paths.pass->scratch, Source, holder->operand_count);
    for (uint32_t i = 0; i < holder->operand_count; i++)
        if (type_is_pointer(holder->operands[i].value->type))
            step->operands[i] = paths_of_value(&facts->paths, holder->operands[i].value, instr);
    return step;
}

// A value of an object type is normally known not to be null, but that is just what this kind of check is to establish.
static void read_check(HandleFacts *facts, const FlowInstr *check) {
    Step *step = add_operands(facts, check, check);
    if (check->null_reason == NULL_UNCONSTRUCTED) step->operands[0].known = 0;
}

// If `a.next` is `a`, then `a.next.next = b` also changes `a.next`. So nothing is learnt of a path that repeats a
// field.
static bool leads_through_itself(const Path *path) {
    for (const Path *step = path->parent; step; step = step->parent)
        if (step->field == path->field) return true;
    return false;
}

static bool is_never_rebound(const Paths *paths, const Path *path) {
    if (!path || !path->root || path->root->kind != FLOW_VARIABLE) return false;
    return !path->root->variable->is_rebound && !path->root->is_reference && !paths->is_aliased[path->root->index];
}

enum { MOST_TWINS = 16 };

static void join_twins(Path *copy, Path *original) {
    int count = 0;
    for (const Path *twin = original->next_twin; twin && twin != original; twin = twin->next_twin) count++;
    if (count == MOST_TWINS) return;
    copy->next_twin = original->next_twin ? original->next_twin : original;
    original->next_twin = copy;
}

static void find_assigned_arms(HandleFacts *facts, const FlowInstr *store, Step *step) {
    Places places = places_of(facts->paths.references, store->place);
    for (uint32_t i = 0; places.several && i < places.count && step->may_assign.count < MOST_ASSIGNED_ARMS; i++) {
        FlowPlace place = places_at(&places, i);
        if (!place_is_variable(place)) continue;
        Path *variable = paths_of_place(&facts->paths, place, store).path;
        VECTOR_PUSH(facts->paths.pass->scratch, &step->may_assign, variable);
    }
}

static void read_write(HandleFacts *facts, const FlowInstr *instr) {
    if (!type_is_pointer(flow_place_type(instr->place))) return;
    Path *target = paths_of_place(&facts->paths, instr->place, instr).path;
    Step *step = add_operands(facts, instr, instr);
    step->target = target && !leads_through_itself(target) ? target : NULL;
    if (instr->op == FLOW_REPLACE && facts->paths.has_choice_places) find_assigned_arms(facts, instr, step);
    if (instr->op != FLOW_STORE || !type_is_managed(flow_place_type(instr->place))) return;
    Path *source = step->operands[0].path;
    if (is_never_rebound(&facts->paths, target) && is_never_rebound(&facts->paths, source) && !target->next_twin &&
        target != source)
        join_twins(target, source);
}

static bool compares_pointers(const FlowInstr *instr) {
    return instr && instr->op == FLOW_BINARY && type_is_pointer(instr->operands[0].value->type);
}

// A cast, or a function that answers yes or no, may be the program's own test for null.
static bool may_test(const FlowInstr *instr) {
    return compares_pointers(instr) || instr->op == FLOW_CAST ||
           (instr->op == FLOW_CALL && instr->result && instr->result->type->kind == TYPE_BOOL);
}

static bool passes_managed_handle(const FlowInstr *instr) {
    for (uint32_t i = 0; instr->op == FLOW_CALL && i < instr->operand_count; i++)
        if (type_is_managed(instr->operands[i].value->type)) return true;
    return false;
}

// Only the drops of temporaries come between a comparison and its branch, and they change no variable.
static const FlowInstr *comparison_before(const FlowInstr *branch) {
    const FlowInstr *instr = branch->previous;
    while (instr && (instr->op == FLOW_DROP || instr->op == FLOW_RELEASE_KEEPERS)) instr = instr->previous;
    return compares_pointers(instr) && instr->result == branch->operands[0].value ? instr : NULL;
}

static void read_instr(HandleFacts *facts, const FlowInstr *instr) {
    switch (instr->op) {
    case FLOW_CHECK_NULL:
        if (!instr->is_proven) read_check(facts, instr);
        break;
    case FLOW_MOVE:
    case FLOW_STORE:
    case FLOW_REPLACE: read_write(facts, instr); break;
    case FLOW_BRANCH: {
        const FlowInstr *comparison = comparison_before(instr);
        if (comparison) add_operands(facts, instr, comparison);
        break;
    }
    default:
        if (passes_managed_handle(instr) || (facts->heeds_defaults && may_test(instr)))
            add_operands(facts, instr, instr);
    }
}

const Parameter *parameter_defaulting_to_null(const HandleFacts *facts, const Path *path) {
    const FlowFunction *function = facts->paths.function;
    if (!path || !path->root || path->root->kind != FLOW_VARIABLE || path->root->index >= function->parameter_count)
        return NULL;
    const Parameter *parameter = flow_parameter_at(function->function, path->root->index);
    return parameter && parameter->defaults_to_null ? parameter : NULL;
}

HandleFacts handle_facts_create(const FlowPass *pass, const FlowFunction *function) {
    HandleFacts facts = {.paths = paths_create(pass, function)};
    for (uint32_t i = 0; i < function->function->parameters.count; i++)
        facts.heeds_defaults |= function->function->parameters.items[i].defaults_to_null;
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            read_instr(&facts, instr);
    for (uint32_t i = 0; i < facts.paths.snapshots.count; i++) {
        Snapshot snapshot = facts.paths.snapshots.items[i];
        Step *step = add_step(&facts, snapshot.definition);
        step->snapshot = snapshot.path;
        step->snapshot_source = snapshot.source;
    }
    paths_finish(&facts.paths);
    return facts;
}
