// The replay of null flow: marks the checks that cannot fail, and warns of a managed handle that is used where it is
// certainly released.
//
//     release(db);
//     query(db);      // warned of: this raises
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/null/explain.h"
#include "flow/null/null.h"

typedef struct {
    FlowPoint point;
    uint32_t position;
} ReleasedUse;

typedef struct {
    HandleFacts facts; // first, as the analysis's context
    VECTOR(OpenCheck) open_checks;
    VECTOR(ReleasedUse) released_uses;
} HandleChecker;

static void note_proof(Path *path, const FlowInstr *instr) {
    if (path && (path->first_proof == 0 || instr->span.start < path->first_proof))
        path->first_proof = instr->span.start;
}

static void replay_store(const HandleChecker *checker, const FlowInstr *store, Step *step, const BitSet *state) {
    step->gives_non_null = knowledge_of(step->operands[0], state) & KNOWN_NON_NULL;
    if (step->gives_non_null) note_proof(step->target, store);
    if (!instr_stores_capture(store)) return;
    Capture *capture = &checker->facts.paths.pass->captures[store->place.field->id];
    *(step->gives_non_null ? &capture->is_non_null : &capture->may_be_null) = true;
}

static bool requires_live_handle(const Function *callee, uint32_t position) {
    if (callee->role == ROLE_MANAGED_REQUIRE) return position == 0;
    const Parameter *parameter = flow_parameter_at(callee, position);
    if (!parameter || !type_is_managed(parameter->type) || parameter->passing == PASS_OUT) return false;
    return callee->linkage == LINKAGE_SCRIPT && callee->provenance != PROVENANCE_GENERATED;
}

static void replay_call(HandleChecker *checker, FlowPoint point, const Step *step, const BitSet *state) {
    for (uint32_t i = 0; i < point.instr->operand_count; i++)
        if ((knowledge_of(step->operands[i], state) & KNOWN_RELEASED) && requires_live_handle(point.instr->callee, i))
            VECTOR_PUSH(checker->facts.paths.pass->scratch, &checker->released_uses, (ReleasedUse){point, i});
}

static void replay(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *state) {
    HandleChecker *checker = context;
    Step *step = step_of(&checker->facts, instr);
    if (!step) return;
    switch (instr->op) {
    case FLOW_CHECK_NULL: {
        OpenCheck open = {block, instr, knowledge_of(step->operands[0], state)};
        instr->is_proven = open.known & KNOWN_NON_NULL;
        if (!instr->is_proven) VECTOR_PUSH(checker->facts.paths.pass->scratch, &checker->open_checks, open);
        note_proof(step->operands[0].path, instr);
        break;
    }
    case FLOW_BRANCH:
        note_proof(step->operands[0].path, instr);
        note_proof(step->operands[1].path, instr);
        break;
    case FLOW_STORE:
    case FLOW_REPLACE: replay_store(checker, instr, step, state); break;
    case FLOW_CALL: replay_call(checker, (FlowPoint){block, instr}, step, state); break;
    default: break;
    }
}

typedef struct {
    const HandleFacts *facts;
    const Path *path;
} ReleaseSearch;

static bool is_same_handle(const Path *path, const Path *other) {
    const Path *twin = path;
    while (twin && twin != other && twin->next_twin != path) twin = twin->next_twin;
    return twin && twin == other;
}

// Follows the handle back through the variables that it was copied between.
static SearchVerdict judge_release(void *context, const FlowInstr *instr) {
    ReleaseSearch *search = context;
    const Step *step = step_of(search->facts, instr);
    if (!step) return SEARCH_ON;
    if (step->snapshot && step->snapshot == search->path) search->path = step->snapshot_source.path;
    if (instr->op != FLOW_MOVE && step->target && step->target == search->path) search->path = step->operands[0].path;
    bool releases = instr->op == FLOW_CALL && instr->callee->role == ROLE_MANAGED_RELEASE;
    return releases && is_same_handle(step->operands[0].path, search->path) ? SEARCH_FOUND : SEARCH_ON;
}

static void warn_of_released(const HandleFacts *facts, FlowSearch *search, ReleasedUse use) {
    const FlowPass *pass = facts->paths.pass;
    Span span = use.point.instr->operands[use.position].span;
    if (span_is_none(span)) return;
    Diagnostic *warning =
        diagnose_warning(pass->diagnostics, CODE_RELEASED_HANDLE, span,
                         "'%s' is released, so this raises 'Released handle'", quote_source(pass, span));
    ReleaseSearch wanted = {facts, step_of(facts, use.point.instr)->operands[use.position].path};
    const FlowInstr *release = flow_search_back(search, use.point, judge_release, &wanted).instr;
    if (release) diagnostic_note(warning, release->span, "it was released here");
}

// Whether the whole program shows that a checked object field or global is there by the time this function runs.
static bool is_surely_built(const FlowPass *pass, const FlowFunction *function, const FlowInstr *check) {
    const FlowInstr *read = check->operands[0].value->definition;
    if (check->null_reason != NULL_UNCONSTRUCTED || !read || read->op != FLOW_READ) return false;
    const FlowValue *base = read->place.base;
    if (read->place.field) {
        bool is_being_built = function->function->kind == FUNCTION_CONSTRUCTOR && base == function->locals.items[0];
        return !is_being_built && pass->is_always_built[read->place.field->id];
    }
    return base->kind == FLOW_GLOBAL && !summary_of_function(pass->summaries, function->function)->runs_early_or_late &&
           !idset_has(pass->summaries->hosts, location_of_global(pass->program, base->variable));
}

// Proves the checks that need no flow. Returns whether anything is left that does.
static bool survey(const FlowPass *pass, const FlowFunction *function) {
    bool needs_flow = false;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CHECK_NULL) {
                instr->is_proven = is_surely_built(pass, function, instr);
                needs_flow |= !instr->is_proven;
            }
            bool releases = instr->op == FLOW_CALL && instr->callee->role == ROLE_MANAGED_RELEASE;
            needs_flow |= releases || instr_stores_capture(instr);
        }
    }
    return needs_flow;
}

void check_handles(const FlowPass *pass, FlowFunction *function) {
    if (!survey(pass, function)) return;
    HandleChecker checker = {.facts = handle_facts_create(pass, function)};
    dataflow_check(pass->scratch, function, handle_facts_analysis(&checker.facts), replay);
    FlowSearch search = {.arena = pass->scratch, .function = function};
    for (uint32_t i = 0; i < checker.open_checks.count; i++)
        explain_open_check(&checker.facts, &search, checker.open_checks.items[i]);
    for (uint32_t i = 0; i < checker.released_uses.count; i++)
        warn_of_released(&checker.facts, &search, checker.released_uses.items[i]);
}
