// One call, with its receiver and the calls in its arguments, cannot both consume a variable and borrow it.
//
// The rule does not depend on the order of evaluation, so it follows values and not paths: each temporary knows what
// was consumed and what was lent in computing it.
#include "flow/graph/questions.h"
#include "flow/linear/linear.h"

typedef struct {
    const IdSet *consumed, *lent;
} Involvement;

typedef struct {
    Slots *slots;
    Involvement *by_local;
    const FlowInstr **last_site; // by slot
    Span *last_loan;             // by slot
    Span span;                   // of the operand that is being lent
    const FlowInstr *call;
    Map reported;
} Calls;

static void involve(const Calls *calls, Involvement *into, const FlowValue *value) {
    if (!value || value->kind != FLOW_TEMPORARY) return;
    Arena *arena = calls->slots->pass->scratch;
    into->consumed = idset_union(arena, into->consumed, calls->by_local[value->index].consumed);
    into->lent = idset_union(arena, into->lent, calls->by_local[value->index].lent);
}

// Lowering may have copied a field to protect it, but the program lent it all the same.
static const IdSet *slots_lent(const Slots *slots, const FlowInstr *call, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    FlowValue *value = call->operands[position].value;
    if (parameter && parameter->passing == PASS_VALUE && !type_is_linear(value->type)) return NULL;
    if (call->callee->role == ROLE_CONCATENATE || call->callee->role == ROLE_STRING_ADD) return NULL;
    bool is_copy = value->definition && value->definition->op == FLOW_COPY;
    return slots_under(slots, is_copy ? value->definition->place : (FlowPlace){.base = value});
}

static void note_loan(void *context, uint32_t slot) {
    Calls *calls = context;
    calls->last_loan[slot] = calls->span;
}

static void report_conflict(void *context, uint32_t index) {
    Calls *calls = context;
    const FlowPass *pass = calls->slots->pass;
    Slot *slot = calls->slots->all.items[index];
    if (!calls->last_site[index]) return;
    const char *name = describe_place(pass->program, slot->place);
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_USE_AFTER_CONSUME, calls->last_loan[index],
                                       "%s is borrowed by a call that also consumes it", name);
    slot_explain_site(calls->slots, calls->last_site[index], error);
    diagnostic_hint(error, "get what the call needs from %s in a statement of its own", name);
    slot->has_error = true;
    calls->last_site[index] = NULL;
    map_put(pass->scratch, &calls->reported, calls->call, calls->call);
}

// A borrow that comes after the consumption is an ordinary use, which `check_consumption` reports.
static void forget_site(void *context, uint32_t slot) {
    Calls *calls = context;
    calls->last_site[slot] = NULL;
}

static void visit_call(Calls *calls, const FlowInstr *call, Involvement *involved) {
    const IdSet *lent = NULL;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const IdSet *operand = slots_lent(calls->slots, call, position);
        calls->span = call->operands[position].span;
        idset_visit_common(operand, operand, note_loan, calls);
        lent = idset_union(calls->slots->pass->scratch, lent, operand);
    }
    involved->lent = idset_union(calls->slots->pass->scratch, involved->lent, lent);
    calls->call = call;
    idset_visit_common(involved->consumed, involved->lent, report_conflict, calls);
    idset_visit_common(lent, lent, forget_site, calls);
}

static void visit(Calls *calls, const FlowInstr *instr) {
    Involvement involved = {0};
    involve(calls, &involved, instr->place.base);
    for (uint32_t i = 0; i < instr->operand_count; i++) involve(calls, &involved, instr->operands[i].value);
    const Slot *moved = instr->op == FLOW_MOVE ? slot_at(calls->slots, instr->place) : NULL;
    if (moved && moved->kind != SLOT_DEDICATED) {
        involved.consumed = idset_with(calls->slots->pass->scratch, involved.consumed, moved->index);
        calls->last_site[moved->index] = instr;
    }
    if (instr->op == FLOW_CALL) visit_call(calls, instr, &involved);

    const FlowValue *computed = instr_is_store(instr) ? instr->place.base : instr->result;
    if (instr->op == FLOW_CALL && instr->callee->kind == FUNCTION_CONSTRUCTOR) computed = instr->operands[0].value;
    if (computed && computed->kind == FLOW_TEMPORARY) calls->by_local[computed->index] = involved;
}

Map check_consuming_calls(Slots *slots) {
    Arena *arena = slots->pass->scratch;
    Calls calls = {
        .slots = slots,
        .by_local = ARENA_ARRAY(arena, Involvement, slots->function->locals.count),
        .last_site = ARENA_ARRAY(arena, const FlowInstr *, slots->all.count),
        .last_loan = ARENA_ARRAY(arena, Span, slots->all.count),
    };
    for (uint32_t i = 0; i < slots->function->blocks.count; i++)
        for (const FlowInstr *instr = slots->function->blocks.items[i]->first; instr; instr = instr->next)
            visit(&calls, instr);
    return calls.reported;
}
