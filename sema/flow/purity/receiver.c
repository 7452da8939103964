// `pure(~this)`: a function that may do anything but reach an object of the receiver's class.
//
//     class List { void each(pure(~this) Visit@ visit) { ... } }
//     list.each(function[list](item) { list.clear(); });      // refused: the capture is a List
//
// This goes by types alone. It searches from the types of the function's captures, and of the globals that it touches,
// through fields, elements and derived classes.
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/purity/purity.h"

typedef struct {
    PurityChecker *checker;
    const Class *receiver;
    Map *harmless;
    Map seen;
    VECTOR(const Class *) queue;
    const Variable *global; // the first that is touched and can reach the receiver
} Reach;

static void add_type(Reach *reach, const Type *type) {
    while (type->kind == TYPE_SLICE) type = type->target;
    const Class *class = type->class;
    if (!class || map_get(reach->harmless, class) || map_get(&reach->seen, class)) return;
    map_put(reach->checker->pass->scratch, &reach->seen, class, class);
    VECTOR_PUSH(reach->checker->pass->scratch, &reach->queue, class);
}

static const Variable *global_at(const Program *program, Location location) {
    return program->globals.items[location - program->field_count];
}

static void add_global(void *context, Location location) {
    Reach *reach = context;
    add_type(reach, global_at(reach->checker->pass->program, location)->type);
}

static const IdSet *globals_touched(const FlowPass *pass, const Class *closure) {
    return summary_of_function(pass->summaries, closure->call)->summary.touches;
}

// A function handle may be any closure of its signature, unless its type is `pure`.
static void add_callable(Reach *reach, const Class *class) {
    const Purity *purity = class->kind == CLASS_FUNCDEF ? class->call->purity : NULL;
    for (uint32_t i = 0; purity && i < purity->globals.count; i++) add_type(reach, purity->globals.items[i]->type);
    if (class->kind == CLASS_FUNCDEF && class->base && (!purity || purity->functions.count > 0))
        add_type(reach, class->base->type);
    if (class->kind != CLASS_CLOSURE) return;
    const IdSet *touched = globals_touched(reach->checker->pass, class);
    idset_visit_common(touched, touched, add_global, reach);
}

static void add_neighbours(Reach *reach, const Class *class) {
    for (const Class *part = class; part; part = part->base)
        for (uint32_t i = 0; i < part->fields.count; i++) add_type(reach, part->fields.items[i]->type);
    for (uint32_t i = 0; i < class->template_arguments.count; i++) add_type(reach, class->template_arguments.items[i]);
    for (uint32_t i = 0; i < class->derived.count; i++) add_type(reach, class->derived.items[i]->type);
    if (class->call) add_callable(reach, class);
}

static bool can_reach(Reach *reach, const Type *type) {
    reach->seen = (Map){0};
    reach->queue.count = 0;
    add_type(reach, type);
    for (uint32_t i = 0; i < reach->queue.count; i++) {
        const Class *class = reach->queue.items[i];
        if (class_is_a(class, reach->receiver) || class->representation.holds_anything) return true;
        add_neighbours(reach, class);
    }
    for (uint32_t i = 0; i < reach->queue.count; i++)
        map_put(reach->checker->arena, reach->harmless, reach->queue.items[i], reach->receiver);
    return false;
}

static void find_global(void *context, Location location) {
    Reach *reach = context;
    const Variable *global = global_at(reach->checker->pass->program, location);
    if (!reach->global && can_reach(reach, global->type)) reach->global = global;
}

static Diagnostic *report(const Reach *reach, Span span, const char *deed) {
    Diagnostic *error = diagnose_error(reach->checker->pass->diagnostics, CODE_IMPURE, span,
                                       "the parameter is 'pure(~this)', but this function %s can reach a '%s'", deed,
                                       reach->receiver->name->text);
    diagnostic_hint(error, "collect what the function finds, and change the '%s' after the call",
                    reach->receiver->name->text);
    return error;
}

void check_receiver_purity(PurityChecker *checker, const Class *offered, const Class *receiver, Span span) {
    const FlowPass *pass = checker->pass;
    if (!map_get(&checker->reach, receiver))
        map_put(checker->arena, &checker->reach, receiver, ARENA_NEW(checker->arena, Map));
    Reach reach = {.checker = checker, .receiver = receiver, .harmless = map_get(&checker->reach, receiver)};
    if (offered->kind != CLASS_CLOSURE) {
        bool is_pure = offered->call->purity;
        if (!is_pure || can_reach(&reach, offered->type)) report(&reach, span, "is known only by a type that");
        return;
    }
    for (uint32_t i = 0; i < offered->fields.count; i++) {
        const Field *capture = offered->fields.items[i];
        if (!can_reach(&reach, capture->type)) continue;
        const char *name = describe_place(pass->program, (FlowPlace){.field = capture});
        report(&reach, span, arena_format(pass->scratch, "captures %s, which", name));
        return;
    }
    const IdSet *touched = globals_touched(pass, offered);
    idset_visit_common(touched, touched, find_global, &reach);
    if (!reach.global) return;
    const char *name = variable_qualified_name(pass->program, reach.global);
    Diagnostic *error = report(&reach, span, arena_format(pass->scratch, "touches the global '%s', which", name));
    Summary wanted = {.touches = idset_with(pass->scratch, NULL, location_of_global(pass->program, reach.global))};
    summary_explain(pass->summaries, summary_of_function(pass->summaries, offered->call), wanted, "touches it", error);
}
