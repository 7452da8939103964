// One call, with its receiver and the calls in its arguments, cannot both consume a variable and borrow it.
//
//     void copy(fs::File from, consume fs::File to);
//     copy(log, log);     // refused
//
// The rule does not depend on the order of evaluation, so it needs no facts. One pass notes, for each temporary, which
// move paths were consumed and which were lent in computing it.
#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/linear/checks.h"

typedef struct {
    const IdSet *consumed, *lent;
} Involvement;

typedef struct {
    MovePaths *paths;
    Involvement *by_local;
    const FlowInstr **last_site; // by path
    Span *last_loan;             // by path
    Span span;                   // of the operand that is being lent
    const FlowInstr *call;
    Map reported;
} Calls;

static void involve(const Calls *calls, Involvement *into, const FlowValue *value) {
    if (!value || value->kind != FLOW_TEMPORARY) return;
    Arena *arena = calls->paths->pass->scratch;
    into->consumed = idset_union(arena, into->consumed, calls->by_local[value->index].consumed);
    into->lent = idset_union(arena, into->lent, calls->by_local[value->index].lent);
}

// Lowering may have copied a field to protect it, but the program lent it all the same.
static const IdSet *paths_lent(const MovePaths *paths, const FlowInstr *call, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(call->callee, position);
    FlowValue *value = call->operands[position].value;
    if (parameter && parameter->passing == PASS_VALUE && !type_is_linear(value->type)) return NULL;
    if (call->callee->role == ROLE_CONCATENATE || call->callee->role == ROLE_STRING_ADD) return NULL;
    bool is_copy = value->definition && value->definition->op == FLOW_COPY;
    return move_paths_under(paths, is_copy ? value->definition->place : (FlowPlace){.base = value});
}

static void note_loan(void *context, uint32_t path) {
    Calls *calls = context;
    calls->last_loan[path] = calls->span;
}

static void report_conflict(void *context, uint32_t index) {
    Calls *calls = context;
    const FlowPass *pass = calls->paths->pass;
    MovePath *path = calls->paths->all.items[index];
    if (!calls->last_site[index]) return;
    const char *name = describe_place(pass->program, path->place);
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_USE_AFTER_CONSUME, calls->last_loan[index],
                                       "%s is borrowed by a call that also consumes it", name);
    explain_move(calls->paths, calls->last_site[index], error);
    diagnostic_hint(error, "get what the call needs from %s in a statement of its own", name);
    path->has_error = true;
    map_put(pass->scratch, &calls->reported, calls->last_site[index], calls->call);
    calls->last_site[index] = NULL;
}

// A borrow that comes after the consumption is an ordinary use, which `check_consumption` reports.
static void forget_site(void *context, uint32_t path) {
    Calls *calls = context;
    calls->last_site[path] = NULL;
}

static void visit_call(Calls *calls, const FlowInstr *call, Involvement *involved) {
    const IdSet *lent = NULL;
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const IdSet *operand = paths_lent(calls->paths, call, position);
        calls->span = call->operands[position].span;
        idset_visit_common(operand, operand, note_loan, calls);
        lent = idset_union(calls->paths->pass->scratch, lent, operand);
    }
    involved->lent = idset_union(calls->paths->pass->scratch, involved->lent, lent);
    calls->call = call;
    idset_visit_common(involved->consumed, involved->lent, report_conflict, calls);
    idset_visit_common(lent, lent, forget_site, calls);
}

static void visit(Calls *calls, const FlowInstr *instr) {
    Involvement involved = {0};
    involve(calls, &involved, instr->place.base);
    for (uint32_t i = 0; i < instr->operand_count; i++) involve(calls, &involved, instr->operands[i].value);
    const MovePath *moved = instr->op == FLOW_MOVE ? move_path_at(calls->paths, instr->place) : NULL;
    if (moved && moved->kind != MOVE_DEDICATED) {
        involved.consumed = idset_with(calls->paths->pass->scratch, involved.consumed, moved->index);
        calls->last_site[moved->index] = instr;
    }
    if (instr->op == FLOW_CALL) visit_call(calls, instr, &involved);

    const FlowValue *computed = instr_is_store(instr) ? instr->place.base : instr->result;
    if (instr->op == FLOW_CALL && instr->callee->kind == FUNCTION_CONSTRUCTOR) computed = instr->operands[0].value;
    if (computed && computed->kind == FLOW_TEMPORARY) calls->by_local[computed->index] = involved;
}

Map check_consuming_calls(MovePaths *paths) {
    Arena *arena = paths->pass->scratch;
    Calls calls = {
        .paths = paths,
        .by_local = ARENA_ARRAY(arena, Involvement, paths->function->locals.count),
        .last_site = ARENA_ARRAY(arena, const FlowInstr *, paths->all.count),
        .last_loan = ARENA_ARRAY(arena, Span, paths->all.count),
    };
    for (uint32_t i = 0; i < paths->function->blocks.count; i++)
        for (const FlowInstr *instr = paths->function->blocks.items[i]->first; instr; instr = instr->next)
            visit(&calls, instr);
    return calls.reported;
}
