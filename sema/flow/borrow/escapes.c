// Borrows that are kept, returned, or given to something that outlives them.
//
//     Action@ later;
//     {
//         fs::File log = fs::create("a.log");
//         @later = function[log]() { log.write("x"); };   // refused: `later` outlives `log`
//         log.close();
//     }
//
// This needs no facts of its own. It goes through the tracker's events, and refuses each whose value has a borrowed
// origin, unless the value goes to a variable that ends before the source of the borrow does.
#include "flow/borrow/checks.h"
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

typedef struct {
    const FlowPass *pass;
    Tracker *tracker;
    Map reported_spans;
    const IdSet *reported_roots;
} Escapes;

// Locals are numbered in the order of their declarations, and of two that are in scope the later ends first.
static bool outlives(Origin origin, const FlowValue *variable, Sink sink) {
    const Root *root = origin.root;
    if (root->kind == ROOT_INPUT || root->kind == ROOT_MARK) return true;
    const FlowValue *source = root->place.base;
    if (source->kind != FLOW_VARIABLE) return false;
    // An object that held itself would wait for the collector, and so outlast what else it holds.
    if (source == variable) return sink == SINK_GIVEN && root->kind == ROOT_HOLDER;
    // What was read out of a holder has its own origins too, which are judged for themselves.
    if (origin.depth == DEPTH_CONTENT && source->scope.end == variable->scope.end) return true;
    return source->index < variable->index;
}

static const FlowValue *receiving_variable(const Event *event) {
    if (event->sink == SINK_GIVEN) return event->assignee;
    return event->sink == SINK_STORED && event->target->kind == ROOT_HOLDER ? event->target->place.base : NULL;
}

static bool breaks_rule(const Tracker *tracker, const Event *event, Origin origin) {
    if (!origin_is_borrowed(origin) || event->sink == SINK_HELD) return false;
    const FlowValue *variable = receiving_variable(event);
    if (variable) return !value_is_hidden(variable) && !outlives(origin, variable, event->sink);
    if (event->sink != SINK_RETURNED || tracker->function->function->kind != FUNCTION_CONSTRUCTOR) return true;
    // A resource moves by copying its bits, so its `borrow` fields cannot refer to itself.
    return origin.root->kind != ROOT_MARK && (origin.root->kind != ROOT_INPUT || origin.root->position == 0);
}

// How well an origin names the culprit.
static unsigned rank(const Event *event, Origin origin) {
    if (origin.depth == DEPTH_CONTENT && !receiving_variable(event)) return 4;
    if (origin.root->kind == ROOT_MARK) return 1;
    return origin.root->kind == ROOT_HOLDER ? 2 : 3;
}

static const char *subject_of(const FlowPass *pass, const Event *event, Origin origin) {
    const char *name = describe_place(pass->program, origin.root->place);
    const FlowValue *value = event->value;
    bool is_closure = value && value->type->class && value->type->class->call;
    const Type *source = flow_place_type(origin.root->place);
    if (origin.depth != DEPTH_SELF) return arena_format(pass->scratch, "what %s holds", name);
    if (is_closure && !(source->class && source->class->call))
        return arena_format(pass->scratch, "a closure that borrows %s", name);
    if (value && type_is_job(value->type) && !type_is_job(source))
        return arena_format(pass->scratch, "a job of %s", name);
    if (value && value->type->class && type_has_borrow_field(value->type) && source->class != value->type->class)
        return arena_format(pass->scratch, "a '%s' that borrows %s", value->type->class->name->text, name);
    return arena_format(pass->scratch, "%s, which is borrowed,", name);
}

static void note_source(const FlowPass *pass, Origin origin, Diagnostic *error) {
    const Root *root = origin.root;
    const char *name = describe_place(pass->program, root->place);
    const Type *type = flow_place_type(root->place);
    if (span_is_none(root->span)) return;
    if (type_is_task_group(pass->program, type) || type_is_job(type))
        diagnostic_note(error, root->span, "%s is declared here, and groups and jobs are never kept", name);
    else if (root->kind == ROOT_HOLDER)
        diagnostic_note(error, root->span, "%s is declared 'local' here", name);
    else if (root->kind == ROOT_LENDER)
        diagnostic_note(error, root->span, "%s begins here, and ends with its scope", name);
    else if (type_has_borrow_field(type))
        diagnostic_note(error, root->span, "%s has a 'borrow' field", name);
    else
        diagnostic_note(error, root->span, "%s is borrowed here", name);
}

static void suggest_remedy(const FlowPass *pass, const Event *event, Origin origin, Diagnostic *error) {
    const char *name = describe_place(pass->program, origin.root->place);
    const Type *type = flow_place_type(origin.root->place);
    bool is_launch = event->witness.callee && event->witness.callee->role == ROLE_LAUNCH;
    if (is_launch && type_is_linear(type))
        diagnostic_hint(error,
                        "give the job its own with 'function[move ...]', or launch it where the group is declared");
    else if (is_launch)
        diagnostic_hint(error, "launch the job in the function that declares its group");
    else if (origin.root->kind == ROOT_INPUT && type_is_counted(type))
        diagnostic_hint(error, "hold %s only in 'local' variables, or do not declare it as a borrow", name);
    else
        diagnostic_hint(error, "a borrow may be passed down and held in 'local' variables, but never kept");
}

static void report_outlived(const FlowPass *pass, const Event *event, Origin origin) {
    const FlowValue *variable = receiving_variable(event);
    const char *holder = describe_place(pass->program, (FlowPlace){.base = (FlowValue *)variable});
    const char *name = describe_place(pass->program, origin.root->place);
    bool is_itself = variable == origin.root->place.base;
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_BORROW_ESCAPE, event->witness.span,
                                       "%s is given to %s, which %s", subject_of(pass, event, origin), holder,
                                       is_itself ? "would then hold itself" : "outlives the borrow");
    witness_explain(pass->program, event->witness.next, error);
    note_source(pass, origin, error);
    if (is_itself) return;
    diagnostic_note(error, variable->variable->span, "%s is declared here", holder);
    diagnostic_hint(error, "declare %s before %s", name, holder);
}

static void report_kept(const FlowPass *pass, const Event *event, const Witness *step, Origin origin) {
    const char *deed = witness_deed(pass->program, step);
    if (event->sink == SINK_HANDED_BACK)
        deed = arena_format(pass->scratch, "passed to %s, which may return it",
                            describe_function(pass->program, step->callee));
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_BORROW_ESCAPE, step->span, "%s is %s",
                                       subject_of(pass, event, origin), deed);
    witness_explain(pass->program, step->next, error);
    note_source(pass, origin, error);
    suggest_remedy(pass, event, origin, error);
}

// A lambda's body is a part of the function that the programmer sees, so the fault is shown there.
static const Witness *step_at_fault(const Event *event) {
    const Witness *step = &event->witness;
    while (instr_is_store(step->instr) && step->next && step->next->span.start >= step->span.end) step = step->next;
    return step;
}

static void check_event(Escapes *escapes, const Event *event) {
    OriginList origins = origins_list(&escapes->tracker->roots, event->origins);
    Origin culprit = {0};
    for (uint32_t i = 0; i < origins.count; i++) {
        Origin origin = origins.items[i];
        if (!breaks_rule(escapes->tracker, event, origin)) continue;
        if (!culprit.root || rank(event, origin) > rank(event, culprit)) culprit = origin;
    }
    if (!culprit.root) return;
    origins = origins_list(&escapes->tracker->roots, origins_reachable(&escapes->tracker->roots, event->origins));
    for (uint32_t i = 0; i < origins.count; i++)
        escapes->reported_roots =
            idset_with(escapes->pass->scratch, escapes->reported_roots, origins.items[i].root->index);
    const Witness *step = step_at_fault(event);
    if (span_is_none(step->span) || map_get(&escapes->reported_spans, step->span.end)) return;
    map_put(escapes->pass->scratch, &escapes->reported_spans, step->span.end, event);
    if (receiving_variable(event))
        report_outlived(escapes->pass, event, culprit);
    else
        report_kept(escapes->pass, event, step, culprit);
}

const IdSet *check_escapes(const FlowPass *pass, Tracker *tracker) {
    Escapes escapes = {.pass = pass, .tracker = tracker};
    for (uint32_t i = 0; i < tracker->events.count; i++) check_event(&escapes, &tracker->events.items[i]);
    return escapes.reported_roots;
}
