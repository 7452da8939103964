#include "flow/null/explain.h"

#include "flow/graph/describe.h"

typedef struct {
    const HandleFacts *facts;
    const Path *path;
} CauseSearch;

static bool was_proven_before(const Path *path, const FlowInstr *instr) {
    return path->first_proof != 0 && path->first_proof <= instr->span.start;
}

// Looks for what gave the path its value, or ended what was known of it.
static SearchVerdict judge_cause(void *context, const FlowInstr *instr) {
    const CauseSearch *search = context;
    const Paths *paths = &search->facts->paths;
    const Step *step = step_of(search->facts, instr);
    if (step && instr->op == FLOW_CHECK_NULL && step->operands[0].path == search->path) return SEARCH_DEAD_END;
    if (step && step->target == search->path) {
        if (instr->op == FLOW_MOVE) return SEARCH_FOUND;
        if (step->operands[0].path == search->path) return SEARCH_ON;
        FlowInstr drop = {.op = FLOW_DROP, .place = instr->place};
        bool may_be_undone = instr->op == FLOW_REPLACE && paths_may_change(paths, &drop, search->path);
        return step->gives_non_null && !may_be_undone ? SEARCH_DEAD_END : SEARCH_FOUND;
    }
    // A drop has the position of its variable's declaration.
    bool may_follow_proof =
        instr->op == FLOW_DROP ? search->path->first_proof != 0 : was_proven_before(search->path, instr);
    return may_follow_proof && paths_may_change(paths, instr, search->path) ? SEARCH_FOUND : SEARCH_ON;
}

// For a path that is certainly null, the test that says so is as good a cause as a store.
static SearchVerdict judge_null_cause(void *context, const FlowInstr *instr) {
    const CauseSearch *search = context;
    const Step *step = step_of(search->facts, instr);
    if (!step) return SEARCH_ON;
    bool is_tested =
        instr->op == FLOW_BRANCH && (step->operands[0].path == search->path || step->operands[1].path == search->path);
    return is_tested || step->target == search->path ? SEARCH_FOUND : SEARCH_ON;
}

static bool assigns(const HandleFacts *facts, const FlowInstr *instr, const Path *path) {
    const Step *step = step_of(facts, instr);
    return step && step->target == path && !step->gives_non_null;
}

static const char *remark_on_cause(const HandleFacts *facts, const FlowInstr *cause, const Path *path) {
    const FlowPass *pass = facts->paths.pass;
    if (assigns(facts, cause, path))
        return cause->op == FLOW_MOVE ? "it may have been moved from" : "it is given a value that may be null";
    if (cause->op == FLOW_CALL)
        return arena_format(pass->flow->arena, "the call of '%s' may change it", cause->callee->name->text);
    bool stores = cause->op == FLOW_STORE || cause->op == FLOW_REPLACE;
    return stores ? "a store may change it" : "a destructor may change it";
}

static const FlowInstr *origin_of(const FlowValue *value) {
    const FlowInstr *origin = value->definition;
    while (origin && origin->op <= FLOW_COPY && !origin->place.field && origin->place.base->definition)
        origin = origin->place.base->definition;
    return origin;
}

static bool is_given_parameter(const Path *path) {
    return path && path->root && path->root->kind == FLOW_VARIABLE &&
           path->root->variable->kind == VARIABLE_PARAMETER && !path->root->variable->is_rebound;
}

static const char *remark_on_origin(const FlowInstr *check, const Path *path) {
    if (check->null_reason == NULL_UNCONSTRUCTED) return "the object may not be constructed yet";
    if (is_given_parameter(path)) return "the parameter is neither tested nor 'nonnull'";
    if (path && path->field) return "nothing shows that the field is not null";
    if (path && path->root->kind == FLOW_GLOBAL) return "nothing shows that the global is not null";
    if (path) return "it is given a value that may be null";
    const FlowInstr *origin = origin_of(check->operands[0].value);
    if (origin && origin->op == FLOW_CAST) return "the cast may fail";
    if (origin && origin->op == FLOW_CALL && !origin->result->is_reference) return "the result is not 'nonnull'";
    return "it is reached through an element or a call, and those carry no facts";
}

static const IdSet *locations_on(const FlowPass *pass, const Path *path) {
    const IdSet *locations = NULL;
    for (; path->parent; path = path->parent)
        if (type_can_be_null(path->field->type))
            locations = idset_with(pass->scratch, locations, location_of_field(path->field));
    if (path->root->kind != FLOW_GLOBAL) return locations;
    return idset_with(pass->scratch, locations, location_of_global(pass->program, path->root->variable));
}

static void note_assignment(const FlowInstr *cause, const char *name, unsigned known, Diagnostic *diagnostic) {
    if (cause->op == FLOW_MOVE) {
        diagnostic_note(diagnostic, cause->span, "'%s' is moved from here, which leaves it null", name);
    } else if (cause->is_implicit) {
        diagnostic_note(diagnostic, cause->span, "'%s' starts as null", name);
    } else {
        bool is_null = (known & KNOWN_NULL) || cause->operands[0].value->kind == FLOW_CONSTANT;
        diagnostic_note(diagnostic, cause->operands[0].span, "'%s' is given %s here", name,
                        is_null ? "null" : "a value that may be null");
    }
}

static void note_change(const FlowPass *pass, const FlowInstr *cause, const Path *path, const char *name,
                        Diagnostic *diagnostic) {
    const char *what = "a destructor that runs here";
    if (cause->op == FLOW_CALL) what = "this call";
    if (cause->op == FLOW_DROP) what = arena_format(pass->scratch, "releasing '%s'", quote_source(pass, cause->span));
    if (cause->op == FLOW_STORE || cause->op == FLOW_REPLACE) what = "this store";
    diagnostic_note(diagnostic, cause->span, "%s may change '%s'", what, name);
    const CallNode *target = summary_target(pass->summaries, cause);
    Summary wanted = {.writes = locations_on(pass, path)};
    if (target) summary_explain(pass->summaries, target, wanted, "stores to it", diagnostic);
}

static void add_hint(const FlowInstr *check, const Path *path, bool was_changed, const char *name,
                     Diagnostic *diagnostic) {
    if (!path || was_changed || (path->root && path->root->kind == FLOW_TEMPORARY)) {
        diagnostic_hint(diagnostic, "copy it to a local variable, and test and use that");
    } else {
        const char *test = check->null_reason == NULL_REGION ? "" : " !is null";
        diagnostic_hint(diagnostic, "test it first, as in 'if (%s%s)'", name, test);
        if (is_given_parameter(path))
            diagnostic_addition_hint(diagnostic, "test it first, as in 'if (%s%s)', or declare the parameter 'nonnull'",
                                     name, test);
    }
}

static void report(const HandleFacts *facts, OpenCheck open, const FlowInstr *cause, bool is_error) {
    const FlowPass *pass = facts->paths.pass;
    const Path *path = step_of(facts, open.check)->operands[0].path;
    Span span = open.check->span;
    const char *name = quote_source(pass, span);
    bool is_null = open.known & KNOWN_NULL;
    __typeof__(diagnose_error) *diagnose = is_error ? diagnose_error : diagnose_warning;
    if (open.check->operands[0].value->kind == FLOW_CONSTANT) {
        diagnose(pass->diagnostics, CODE_NULL_ACCESS, span, "null is used where an object is required");
        return;
    }
    Diagnostic *diagnostic =
        diagnose(pass->diagnostics, CODE_NULL_ACCESS, span, "'%s' %s null here", name, is_null ? "is" : "may be");
    bool was_changed = cause && cause->op != FLOW_BRANCH && !assigns(facts, cause, path);
    if (was_changed) {
        note_change(pass, cause, path, name, diagnostic);
    } else if (cause && cause->op == FLOW_BRANCH) {
        diagnostic_note(diagnostic, cause->span, "this test shows that it is");
    } else if (cause) {
        note_assignment(cause, name, open.known, diagnostic);
    }
    if (!is_null) add_hint(open.check, path, was_changed, name, diagnostic);
}

static void warn_of_default(const FlowPass *pass, const FlowInstr *check, const Parameter *parameter) {
    const char *name = quote_source(pass, check->span);
    Diagnostic *warning = diagnose_warning(pass->diagnostics, CODE_NULL_ACCESS, check->span,
                                           "'%s' is used untested, and is null unless the caller gives it", name);
    diagnostic_note(warning, parameter->span, "its default is null");
    diagnostic_hint(warning, "test it first, as in 'if (%s !is null)', or remove the default", name);
}

// Code that the checker wrote has no source of its own to mend.
static const SourceFile *file_to_report_in(const FlowPass *pass, const FlowInstr *check) {
    const SourceFile *file = source_file(pass->program->session->sources, check->span);
    return file && file->origin == ORIGIN_SCRIPT && check->null_reason != NULL_UNCONSTRUCTED ? file : NULL;
}

void explain_open_check(const HandleFacts *facts, FlowSearch *search, OpenCheck open) {
    const FlowPass *pass = facts->paths.pass;
    FlowInstr *check = open.check;
    const Path *path = step_of(facts, check)->operands[0].path;
    const SourceFile *file = file_to_report_in(pass, check);
    bool is_null = open.known & KNOWN_NULL;
    bool is_error = check->null_reason == NULL_REGION ||
                    (file && (file->strict_null || pass->program->session->options.strict_null));

    const FlowInstr *cause = NULL;
    if (path && file && (is_error || is_null || (path->first_proof < check->span.start && path->first_proof != 0))) {
        SearchJudge *judge = is_null ? judge_null_cause : judge_cause;
        cause = flow_search_back(search, (FlowPoint){open.block, check}, judge, &(CauseSearch){facts, path}).instr;
    }
    if (is_null) {
        check->remark = "it is null";
    } else {
        check->remark = cause ? remark_on_cause(facts, cause, path) : remark_on_origin(check, path);
    }

    const Parameter *defaulted = open.known & KNOWN_HEEDED ? NULL : parameter_defaulting_to_null(facts, path);
    if (is_error || (file && is_null)) {
        report(facts, open, cause, is_error);
    } else if (file && defaulted) {
        warn_of_default(pass, check, defaulted);
    }
}
