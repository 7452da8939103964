// Decides which rules apply to which functions, and runs them.
#include "flow/features.h"

#include "flow/borrow/borrow.h"
#include "flow/graph/questions.h"
#include "flow/linear/linear.h"
#include "flow/promises.h"

typedef enum {
    USES_RESOURCES = 1 << 0,
    USES_BORROWS = 1 << 1,
    USES_DEDICATED = 1 << 2,
    USES_PROMISING_HANDLES = 1 << 3, // a funcdef with `pure` or `borrow`, or a `pure(~this)` parameter
} Feature;

typedef struct {
    FlowPass pass;
    Arena *arena;
    unsigned declared; // the features that show in some signature
    CapturedStates captured;
    PurityChecker purity;
    Retentions *retentions; // inferred when first needed
    bool *is_queued;        // by function id
    VECTOR(const Function *) queue;
} Ownership;

static unsigned features_of_qualifiers(unsigned qualifiers) {
    unsigned features = 0;
    if (qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE | QUALIFIER_LOCAL)) features |= USES_BORROWS;
    if (qualifiers & QUALIFIER_ONCE) features |= USES_RESOURCES;
    if (qualifiers & QUALIFIER_DEDICATED) features |= USES_DEDICATED;
    if (qualifiers & QUALIFIER_PURE_BUT_THIS) features |= USES_PROMISING_HANDLES;
    return features;
}

static unsigned features_of_result(const Function *function) {
    unsigned qualifiers = function->result.qualifiers;
    for (uint32_t i = 0; i < function->result_parts.count; i++)
        qualifiers |= function->result_parts.items[i].qualifiers;
    return features_of_qualifiers(qualifiers);
}

static unsigned features_of_signature(const Function *function) {
    unsigned features = features_of_result(function);
    for (uint32_t i = 0; i < function->parameters.count; i++)
        features |= features_of_qualifiers(function->parameters.items[i].qualifiers);
    bool is_funcdef = function->owner && function->owner->kind == CLASS_FUNCDEF;
    if (is_funcdef && (function->purity || (features & USES_BORROWS))) features |= USES_PROMISING_HANDLES;
    return features;
}

static bool captures_borrow(const Class *closure) {
    for (uint32_t i = 0; i < closure->fields.count; i++) {
        const Type *type = closure->fields.items[i]->type;
        if (type_is_linear(type) || type_is_regional(type) || type->kind == TYPE_TOKEN) return true;
    }
    return false;
}

static unsigned features_of_class(const Class *class) {
    unsigned features = class->is_borrowed ? USES_BORROWS : 0;
    switch (class->kind) {
    case CLASS_RESOURCE:
    case CLASS_AFFINE:
    case CLASS_TUPLE: return features | USES_RESOURCES;
    case CLASS_CLOSURE: return captures_borrow(class) ? USES_BORROWS : 0;
    default: return features;
    }
}

static bool passes_dedicated(const FlowFunction *function) {
    for (uint32_t i = 0; i < function->blocks.count; i++)
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next)
            if (instr->op == FLOW_CALL && (features_of_signature(instr->callee) & USES_DEDICATED)) return true;
    return false;
}

static void enqueue(Ownership *ownership, const Function *function) {
    if (ownership->is_queued[function->id]) return;
    ownership->is_queued[function->id] = true;
    VECTOR_PUSH(ownership->arena, &ownership->queue, function);
}

// Also queues the function's closures, which are checked after it.
static unsigned features_of_body(Ownership *ownership, const FlowFunction *function) {
    unsigned features = features_of_result(function->function);
    for (uint32_t i = 0; !function->is_plain && i < function->locals.count; i++) {
        const FlowValue *local = function->locals.items[i];
        const Class *class = local->type->class;
        if (!class) continue;
        features |= features_of_class(class);
        if (local->kind == FLOW_VARIABLE) features |= features_of_qualifiers(local->variable->qualifiers);
        if (class->kind == CLASS_CLOSURE) enqueue(ownership, class->call);
    }
    if ((ownership->declared & USES_DEDICATED) && passes_dedicated(function)) features |= USES_DEDICATED;
    return features;
}

static Retentions *retentions_of(Ownership *ownership) {
    if (!ownership->retentions) ownership->retentions = retentions_infer(ownership->arena, ownership->pass.summaries);
    return ownership->retentions;
}

static void check_resources(Ownership *ownership, const FlowFunction *function) {
    Slots slots = slots_find(&ownership->pass, function);
    Map reported_calls = check_consuming_calls(&slots);
    check_consumption(&slots, &reported_calls);
    check_typestate(&slots, &ownership->captured);
    check_leaks(&slots);
}

static void check_function(Ownership *ownership, const Function *function) {
    const FlowPass *pass = &ownership->pass;
    const FlowFunction *body = pass->flow->functions[function->id];
    Promises promises = {pass, &ownership->purity, ownership->retentions};
    if (function->purity) check_pure_function(&ownership->purity, function);
    if (ownership->declared & USES_BORROWS) check_borrowing_overrides(&promises, function);
    if (!body) return;

    unsigned features = features_of_body(ownership, body);
    if (features & (USES_RESOURCES | USES_DEDICATED)) check_resources(ownership, body);
    if (features & USES_DEDICATED) check_dedicated(pass, retentions_of(ownership), body);
    if (features & USES_BORROWS) {
        Tracker *tracker = track_function(pass->scratch, retentions_of(ownership), body);
        check_loans(pass, tracker, check_escapes(pass, tracker));
    }
    if (ownership->declared & USES_PROMISING_HANDLES) check_offers(&promises, body);
}

void check_ownership(const FlowPass *pass) {
    const Program *program = pass->program;
    Arena *arena = arena_create();
    Ownership ownership = {.pass = *pass, .arena = arena, .captured = {.arena = arena}};
    ownership.pass.scratch = arena_create();
    ownership.purity = (PurityChecker){.pass = &ownership.pass, .arena = arena};
    ownership.is_queued = ARENA_ARRAY(arena, bool, program->functions.count);
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->linkage != LINKAGE_LIBRARY) ownership.declared |= features_of_signature(function);
        if (!function->owner || function->owner->kind != CLASS_CLOSURE) enqueue(&ownership, function);
    }
    if (ownership.declared & USES_BORROWS) retentions_of(&ownership);
    for (uint32_t i = 0; i < ownership.queue.count; i++) {
        check_function(&ownership, ownership.queue.items[i]);
        arena_reset(ownership.pass.scratch);
    }
    arena_destroy(ownership.pass.scratch);
    arena_destroy(arena);
}
