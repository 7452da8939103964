#include "flow/annotations.h"

#include "flow/borrow/borrow.h"
#include "flow/borrow/inference.h"
#include "flow/features.h"
#include "flow/linear/linear.h"
#include "flow/promises.h"
#include "haft/traits.h"

typedef struct {
    FlowPass pass;
    Arena *arena;
    unsigned declared; // the features that show in some signature
    CapturedStates captured;
    PurityChecker purity;
    EscapeSummaries *escapes; // inferred when first needed
    bool *is_queued;          // by function id
    VECTOR(const Function *) queue;
} Schedule;

static void enqueue(Schedule *schedule, const Function *function) {
    if (schedule->is_queued[function->id]) return;
    schedule->is_queued[function->id] = true;
    VECTOR_PUSH(schedule->arena, &schedule->queue, function);
}

// A closure is checked after the function that makes it, which finds the states of the resources that it captures.
static void enqueue_closures(Schedule *schedule, const FlowFunction *maker) {
    for (uint32_t i = 0; !maker->is_plain && i < maker->locals.count; i++) {
        const Type *type = maker->locals.items[i]->type;
        if (type_is_of_kind(type, CLASS_CLOSURE)) enqueue(schedule, type->class->call);
    }
}

static EscapeSummaries *escapes_of(Schedule *schedule) {
    if (!schedule->escapes) schedule->escapes = escape_summaries_infer(schedule->arena, schedule->pass.summaries);
    return schedule->escapes;
}

static void check_function(Schedule *schedule, const Function *function) {
    const FlowPass *pass = &schedule->pass;
    const FlowFunction *body = pass->flow->functions[function->id];
    Promises promises = {pass, &schedule->purity, schedule->escapes};
    if (function->purity) check_pure_function(&schedule->purity, function);
    if (schedule->declared & USES_BORROWS) check_borrowing_overrides(&promises, function);
    if (!body) return;

    enqueue_closures(schedule, body);
    unsigned features = features_of_body(body, schedule->declared);
    if (features & (USES_RESOURCES | USES_DEDICATED)) check_resources(pass, body, &schedule->captured);
    if (features & USES_DEDICATED) check_dedicated(pass, escapes_of(schedule), body);
    if (features & USES_BORROWS) check_borrows(pass, escapes_of(schedule), body);
    if (schedule->declared & USES_PROMISING_HANDLES) check_offers(&promises, body);
}

void check_annotations(const FlowPass *pass) {
    const Program *program = pass->program;
    Arena *arena = arena_create();
    Schedule schedule = {.pass = *pass, .arena = arena, .captured = {.arena = arena}};
    schedule.pass.scratch = arena_create();
    schedule.purity = (PurityChecker){.pass = &schedule.pass, .arena = arena};
    schedule.is_queued = ARENA_ARRAY(arena, bool, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->linkage != LINKAGE_LIBRARY) schedule.declared |= features_of_signature(function);
        if (!function->owner || function->owner->kind != CLASS_CLOSURE) enqueue(&schedule, function);
    }
    if (schedule.declared & USES_BORROWS) escapes_of(&schedule);
    for (uint32_t i = 0; i < schedule.queue.count; i++) {
        check_function(&schedule, schedule.queue.items[i]);
        arena_reset(schedule.pass.scratch);
    }
    arena_destroy(schedule.pass.scratch);
    arena_destroy(arena);
}
