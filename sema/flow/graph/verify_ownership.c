// On every path, a local is set before it is used, and what it owns is dropped or handed on exactly once.
//
//     %1 = copy @player
//     call attack %1            // fault, if this may raise and has no `unwind`: %1 leaks as the function is left
//     drop %1
//
// A local that holds zero, as one that was moved from does, may be dropped or left.
#include "flow/graph/verify.h"

#include "haft/dataflow.h"
#include "haft/summary.h"

// Three facts for each local. Each holds if it does on some path.
typedef enum { MAY_OWN, MAY_NOT_OWN, MAY_BE_UNSET, FACT_KIND_COUNT } FactKind;
enum { OWNS = 1 << MAY_OWN, LACKS = 1 << MAY_NOT_OWN, UNSET = 1 << MAY_BE_UNSET, ZERO = 0 };

typedef struct {
    Verifier *verifier;
    BitSet scratch;
} Balance;

static uint32_t fact_of(const Balance *balance, const FlowValue *local, FactKind kind) {
    return (kind * balance->verifier->function->locals.count) + local->index;
}

static bool is_owned_parameter(const Balance *balance, const FlowValue *local) {
    const Verifier *verifier = balance->verifier;
    const Function *function = verifier->function->function;
    return local->index < verifier->function->parameter_count && flow_parameter_at(function, local->index) &&
           flow_parameter_is_owned(verifier->flow, function, local->index);
}

// The optimizer removes the drops of wrappers.
static bool must_balance(const Type *type) {
    return type_needs_drop(type) && !type_is_wrapper(type);
}

// Whether the local has counts or memory of its own to account for.
static bool is_accounted(const Balance *balance, const FlowValue *value) {
    if (!flow_is_local(value) || value->is_borrowed || !must_balance(value->type)) return false;
    return !value->is_reference || is_owned_parameter(balance, value);
}

static void set_state(const Balance *balance, const FlowValue *value, unsigned state, BitSet *facts) {
    if (!flow_is_local(value)) return;
    if (!is_accounted(balance, value)) state &= UNSET;
    for (unsigned kind = 0; kind < FACT_KIND_COUNT; kind++)
        bitset_put(facts, fact_of(balance, value, kind), state >> kind & 1);
}

static bool may(const Balance *balance, const BitSet *facts, const FlowValue *value, FactKind kind) {
    return flow_is_local(value) && bitset_has(facts, fact_of(balance, value, kind));
}

static void enter(void *context, BitSet *facts) {
    const Balance *balance = context;
    const FlowFunction *function = balance->verifier->function;
    for (uint32_t i = 0; i < function->locals.count; i++) {
        const FlowValue *local = function->locals.items[i];
        unsigned state = is_owned_parameter(balance, local) ? OWNS : LACKS;
        set_state(balance, local, i < function->parameter_count ? state : UNSET, facts);
    }
}

static bool stores_a_borrow(FlowPlace place) {
    if (!place.field) return place.base->is_borrowed;
    return field_borrows_value(place.field);
}

static bool takes_operand(const Balance *balance, const FlowInstr *instr, uint32_t position) {
    switch (instr->op) {
    case FLOW_STORE:
    case FLOW_REPLACE: return !stores_a_borrow(instr->place);
    case FLOW_RETURN: return balance->verifier->function->function->result.passing == PASS_VALUE;
    case FLOW_HAND_OVER: return true;
    case FLOW_INTRINSIC: return instr->intrinsic == INTRINSIC_FORGET;
    case FLOW_CALL: return flow_parameter_is_owned(balance->verifier->flow, instr->callee, position);
    default: return false;
    }
}

// A pointer that was handed on may still be borrowed. An inline value may have been moved by more than its bits.
static unsigned state_when_taken(const FlowInstr *instr, uint32_t position) {
    const Type *type = instr->operands[position].value->type;
    return type_is_inline(type) && must_balance(type) ? LACKS | UNSET : LACKS;
}

static void take_operands(const Balance *balance, const FlowInstr *instr, BitSet *facts) {
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (takes_operand(balance, instr, i))
            set_state(balance, instr->operands[i].value, state_when_taken(instr, i), facts);
}

// The local that the instruction's place is, unless that is a field or what a borrowed reference leads to.
static const FlowValue *whole_local(const Balance *balance, const FlowInstr *instr) {
    const FlowValue *base = instr->place.base;
    if (!flow_is_local(base) || instr->place.field) return NULL;
    return !base->is_reference || is_owned_parameter(balance, base) ? base : NULL;
}

static unsigned state_of_result(const FlowInstr *instr) {
    if (instr->op == FLOW_CALL) return instr->callee->result.passing == PASS_VALUE ? OWNS : LACKS;
    return instr->op == FLOW_COPY || instr->op == FLOW_MOVE || instr->op == FLOW_ALLOCATE ? OWNS : LACKS;
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    const Balance *balance = context;
    const FlowValue *local = whole_local(balance, instr);
    take_operands(balance, instr, facts);
    if (instr->op == FLOW_STORE || instr->op == FLOW_REPLACE) {
        const FlowValue *value = instr->operands[0].value;
        bool is_empty = value->kind == FLOW_CONSTANT && (type_is_counted(value->type) || value->constant.length == 0);
        set_state(balance, local, is_empty ? ZERO : OWNS, facts);
    } else if (instr->op == FLOW_MOVE) {
        set_state(balance, type_is_tuple(instr->place.base->type) ? instr->place.base : local, ZERO, facts);
    } else if (instr->op == FLOW_DROP) {
        set_state(balance, local, instr->operand_count ? ZERO : LACKS | UNSET, facts);
    }
    set_state(balance, instr->result, state_of_result(instr), facts);
}

// An inline value whose constructor raises has cleaned up after itself.
static void on_raise(void *context, const FlowInstr *instr, BitSet *facts) {
    const Balance *balance = context;
    take_operands(balance, instr, facts);
    if (instr->op == FLOW_CALL && instr->callee->kind == FUNCTION_CONSTRUCTOR &&
        type_is_inline(instr->operands[0].value->type))
        set_state(balance, instr->operands[0].value, ZERO, facts);
}

static bool raises_to_caller(const Balance *balance, const FlowInstr *instr) {
    const Summaries *summaries = balance->verifier->flow->summaries;
    if (instr->unwind || !flow_may_raise(instr)) return false;
    if (!summaries) return true;
    if (instr->op == FLOW_CHECK_STACK) {
        const Function *function = balance->verifier->function->function;
        return function != summaries->finalizer->function && summary_of_function(summaries, function)->is_recursive;
    }
    if (instr->op == FLOW_CATCH) return summaries->coroutine_switch->edges.count > 0;
    return summary_flags(summaries, instr) & SUMMARY_RAISES;
}

static void check_exit(Balance *balance, const FlowBlock *block, const FlowInstr *instr, const BitSet *facts) {
    const FlowFunction *function = balance->verifier->function;
    bitset_copy(&balance->scratch, facts);
    on_raise(balance, instr, &balance->scratch);
    uint32_t leaked = bitset_next(&balance->scratch, 0, function->locals.count);
    if (leaked != BITSET_END)
        verifier_fail(balance->verifier, block, instr, function->locals.items[leaked], "leaks as the function is left");
}

static const char *problem_with_operand(const Balance *balance, const FlowInstr *instr, uint32_t position,
                                        const BitSet *facts) {
    const FlowValue *value = instr->operands[position].value;
    if (may(balance, facts, value, MAY_BE_UNSET)) return "may be unset or dropped";
    if (value->kind == FLOW_CONSTANT || !takes_operand(balance, instr, position) || !must_balance(value->type))
        return NULL;
    return !is_accounted(balance, value) || may(balance, facts, value, MAY_NOT_OWN) ? "is taken but may not be owned"
                                                                                    : NULL;
}

static const char *problem_with_place(const Balance *balance, const FlowInstr *instr, const BitSet *facts) {
    const FlowValue *local = whole_local(balance, instr);
    if (instr->op == FLOW_STORE && local)
        return may(balance, facts, local, MAY_OWN) ? "leaks as it is overwritten" : NULL;
    if (instr->op == FLOW_REPLACE && local && !is_accounted(balance, local)) return NULL;
    if (instr->op == FLOW_DROP && instr->operand_count > 0) return NULL;
    if (may(balance, facts, instr->place.base, MAY_BE_UNSET)) return "may be unset or dropped";
    bool gives_up = instr->op == FLOW_DROP || instr->op == FLOW_REPLACE || instr->op == FLOW_MOVE;
    return gives_up && may(balance, facts, local, MAY_NOT_OWN) ? "is given up but may not be owned" : NULL;
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    Balance *balance = context;
    for (uint32_t i = 0; i < instr->operand_count; i++) {
        const char *problem = problem_with_operand(balance, instr, i, facts);
        if (problem) verifier_fail(balance->verifier, block, instr, instr->operands[i].value, problem);
    }
    const char *problem = instr->place.base ? problem_with_place(balance, instr, facts) : NULL;
    if (problem) verifier_fail(balance->verifier, block, instr, instr->place.base, problem);
    if (may(balance, facts, instr->result, MAY_OWN))
        verifier_fail(balance->verifier, block, instr, instr->result, "leaks as it is set again");
    if (instr->op == FLOW_RETURN || raises_to_caller(balance, instr)) check_exit(balance, block, instr, facts);
}

void verify_balance(Verifier *verifier) {
    uint32_t fact_count = FACT_KIND_COUNT * verifier->function->locals.count;
    Balance balance = {verifier, bitset_create(verifier->arena, fact_count)};
    Analysis analysis = {
        .fact_count = fact_count, .context = &balance, .enter = enter, .transfer = transfer, .raise = on_raise};
    dataflow_check(verifier->arena, verifier->function, analysis, check);
}
