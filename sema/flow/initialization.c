#include "flow/initialization.h"

#include "flow/graph/references.h"
#include "haft/dataflow.h"

// Fact n: some path has assigned the variable with that number.
typedef struct {
    const FlowPass *pass;
    References *references;
    uint32_t *numbers;          // by local index: 0 for one that is not followed
    bool *is_reported;          // by number
    uint32_t *first_assignment; // by number: where the first one in the text ends, or 0
} Initialization;

static uint32_t number_of(const Initialization *state, const FlowValue *value) {
    return value && value->kind == FLOW_VARIABLE ? state->numbers[value->index] : 0;
}

static const FlowValue *unconverted(const FlowValue *value) {
    return value->definition && value->definition->op == FLOW_CONVERT ? value->definition->operands[0].value : value;
}

// `sum += x` cannot be what first gives `sum` a value, not even for the next round of a loop.
static bool is_update(const FlowInstr *store) {
    const FlowInstr *operation = unconverted(store->operands[0].value)->definition;
    if (!operation || operation->op != FLOW_BINARY) return false;
    const FlowValue *left = unconverted(operation->operands[0].value);
    if (left->definition && left->definition->op == FLOW_READ && !left->definition->place.field)
        left = left->definition->place.base;
    return left == store->place.base;
}

static bool may_assign_operand(const FlowInstr *instr, uint32_t position) {
    const Parameter *parameter = instr->op == FLOW_CALL ? flow_parameter_at(instr->callee, position) : NULL;
    return parameter && (parameter->passing == PASS_INOUT || parameter->passing == PASS_OUT);
}

static void assign(const Initialization *state, const FlowValue *target, Span span, BitSet *assigned) {
    Places places = places_of_value(state->references, target);
    for (uint32_t i = 0; i < places.count; i++) {
        uint32_t number = number_of(state, places_at(&places, i).base);
        if (!number) continue;
        bitset_add(assigned, number);
        uint32_t *first = &state->first_assignment[number];
        if (*first == 0 || span.end < *first) *first = span.end;
    }
}

static void transfer(void *context, const FlowInstr *instr, BitSet *assigned) {
    const Initialization *state = context;
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (may_assign_operand(instr, i)) assign(state, instr->operands[i].value, instr->span, assigned);
    if (instr->is_implicit) {
        bitset_remove(assigned, number_of(state, instr->place.base));
    } else if (instr->op == FLOW_STORE || instr->op == FLOW_MOVE || (instr->op == FLOW_REPLACE && !is_update(instr))) {
        if (!instr->place.field) assign(state, instr->place.base, instr->span, assigned);
    }
}

// The interpreter goes by the text and not by paths, and does not look into a `?:` that is a place.
static void check_read(const Initialization *state, const FlowValue *value, Span span, bool is_arm,
                       const BitSet *assigned) {
    uint32_t number = number_of(state, value);
    if (!number || bitset_has(assigned, number) || state->is_reported[number]) return;
    state->is_reported[number] = true;
    const char *name = value->variable->name->text;
    Diagnostic *warning = diagnose_warning(state->pass->diagnostics, CODE_UNINITIALIZED, span,
                                           "'%s' is used before it is given a value", name);
    diagnostic_note(warning, value->variable->span, "'%s' is declared here without one", name);
    uint32_t first = state->first_assignment[number];
    warning->is_stock_warning = !is_arm && (first == 0 || first > span.start);
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *assigned) {
    (void)block;
    if (instr->op == FLOW_READ) {
        Places places = places_of(((const Initialization *)context)->references, instr->place);
        for (uint32_t i = 0; i < places.count; i++)
            check_read(context, places_at(&places, i).base, instr->span, places.count > 1, assigned);
    }
    for (uint32_t i = 0; i < instr->operand_count; i++)
        if (!may_assign_operand(instr, i))
            check_read(context, instr->operands[i].value, instr->operands[i].span, false, assigned);
}

static bool declares_without_value(const FlowInstr *instr) {
    return instr->is_implicit && type_is_primitive(instr->place.base->type) && instr->place.base->variable->name;
}

void check_initialization(const FlowPass *pass, FlowFunction *function) {
    Initialization state = {.pass = pass, .references = &(References){.arena = pass->scratch, .function = function}};
    uint32_t count = 0;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (!declares_without_value(instr)) continue;
            if (!state.numbers) state.numbers = ARENA_ARRAY(pass->scratch, uint32_t, function->locals.count);
            state.numbers[instr->place.base->index] = ++count;
        }
    }
    if (count == 0) return;
    state.is_reported = ARENA_ARRAY(pass->scratch, bool, count + 1);
    state.first_assignment = ARENA_ARRAY(pass->scratch, uint32_t, count + 1);
    Analysis analysis = {.fact_count = count + 1, .context = &state, .transfer = transfer, .raise = transfer};
    dataflow_check(pass->scratch, function, analysis, check);
}
