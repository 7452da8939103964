#include "flow/linear/typestate.h"

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/graph/references.h"
#include "haft/dataflow.h"

typedef struct {
    MovePaths *paths;
    CapturedStates *captured;
    References *references;
    uint32_t *first_fact; // by local, and one more for the end
} Typestate;

// A run of bits, one for each state of a class; with no `bits`, all of them.
typedef struct {
    const BitSet *bits;
    uint32_t first;
} States;

static uint32_t state_count(const Type *type) {
    if (type->kind != TYPE_VALUE) return 0;
    if (type->class->kind != CLASS_TUPLE) return type->class->states.count;
    uint32_t count = 0;
    for (uint32_t i = 0; i < type->class->fields.count; i++) count += state_count(type->class->fields.items[i]->type);
    return count;
}

// The first fact of a local or of a tuple's part; BITSET_END for any other place.
static uint32_t facts_of(const Typestate *typestate, FlowPlace place) {
    if (!flow_is_local(place.base) || state_count(flow_place_type(place)) == 0) return BITSET_END;
    uint32_t first = typestate->first_fact[place.base->index];
    if (!place.field) return first;
    if (place.field->owner->kind != CLASS_TUPLE) return BITSET_END;
    for (Field *const *part = place.field->owner->fields.items; *part != place.field; part++)
        first += state_count((*part)->type);
    return first;
}

static States states_of(const Typestate *typestate, FlowPlace place, const BitSet *facts) {
    uint32_t first = facts_of(typestate, place);
    if (first != BITSET_END) return (States){facts, first};
    return (States){place.field ? map_get(&typestate->captured->by_field, place.field) : NULL, 0};
}

static bool may_be_in(States states, uint32_t index) {
    return !states.bits || bitset_has(states.bits, states.first + index);
}

static void copy_states(const Typestate *typestate, FlowPlace target, FlowPlace source, BitSet *facts) {
    uint32_t first = facts_of(typestate, target);
    uint32_t count = state_count(flow_place_type(target));
    if (first == BITSET_END) return;
    States states = states_of(typestate, source, facts);
    for (uint32_t i = 0; i < count; i++) bitset_put(facts, first + i, may_be_in(states, i));
}

// `state` is 1-based, or 0 for any.
static void set_state(const Typestate *typestate, FlowPlace place, uint32_t state, BitSet *facts) {
    uint32_t first = facts_of(typestate, place);
    if (first == BITSET_END) return;
    const Class *class = flow_place_type(place)->class;
    for (uint32_t i = 0; i < class->states.count; i++) bitset_put(facts, first + i, state == 0 || state == i + 1);
}

static uint32_t required_state(const Function *callee, uint32_t position) {
    const Parameter *parameter = flow_parameter_at(callee, position);
    return parameter ? parameter->state : callee->from_state;
}

static void enter(void *context, BitSet *facts) {
    const Typestate *typestate = context;
    const FlowFunction *function = typestate->paths->function;
    for (uint32_t i = 0; i < function->parameter_count; i++) {
        bool is_new = i == 0 && function->function->kind == FUNCTION_CONSTRUCTOR;
        uint32_t state = is_new ? 1 : required_state(function->function, i);
        set_state(typestate, (FlowPlace){.base = function->locals.items[i]}, state, facts);
    }
}

static void transfer(void *context, const FlowInstr *instr, BitSet *facts) {
    const Typestate *typestate = context;
    FlowPlace result = {.base = instr->result};
    if (instr->op == FLOW_MOVE) copy_states(typestate, result, instr->place, facts);
    if (instr->op == FLOW_ALLOCATE) set_state(typestate, result, 1, facts);
    if (instr_is_store(instr))
        copy_states(typestate, instr->place, (FlowPlace){.base = instr->operands[0].value}, facts);
    if (instr->op != FLOW_CALL) return;
    set_state(typestate, result, instr->callee->result.state, facts);
    for (uint32_t i = 0; i < instr->callee->result_parts.count; i++) {
        FlowPlace part = {instr->result, instr->result->type->class->fields.items[i]};
        set_state(typestate, part, instr->callee->result_parts.items[i].state, facts);
    }
    if (instr->callee->to_state)
        set_state(typestate, (FlowPlace){.base = instr->operands[0].value}, instr->callee->to_state, facts);
}

// The variable or field that an operand was moved from or refers to.
static FlowPlace source_of(FlowValue *value) {
    const FlowInstr *definition = value->definition;
    bool is_loaded = definition && (definition->op == FLOW_MOVE || definition->op == FLOW_ADDRESS);
    return is_loaded ? definition->place : (FlowPlace){.base = value};
}

static void mark_error(const Typestate *typestate, FlowPlace place) {
    MovePath *path = move_path_at(typestate->paths, place);
    if (path) path->has_error = true;
}

static void suggest_transition(const Class *class, uint32_t from, uint32_t to, Diagnostic *error) {
    for (uint32_t i = 0; i < class->methods.count; i++) {
        const Function *method = class->methods.items[i];
        if (method->to_state != to || (method->from_state && method->from_state != from)) continue;
        diagnostic_hint(error, "call '%s' first, on every path", method->name->text);
        return;
    }
}

typedef struct {
    FlowPlace place;
    Span span;
    uint32_t state;
    const Function *function; // whose signature names the state
    bool is_result;
} Demand;

static bool require_state_of_place(const Typestate *typestate, Demand demand, const BitSet *facts) {
    const FlowPass *pass = typestate->paths->pass;
    const Class *class = flow_place_type(demand.place)->class;
    States states = states_of(typestate, demand.place, facts);
    for (uint32_t i = 0; i < class->states.count; i++) {
        if (i + 1 == demand.state || !may_be_in(states, i)) continue;
        FlowPlace source = demand.place.field ? demand.place : source_of(demand.place.base);
        const char *function = describe_function(pass->program, demand.function);
        Diagnostic *error =
            diagnose_error(pass->diagnostics, CODE_WRONG_STATE, demand.span, "%s may be in state '%s', but %s %s '%s'",
                           describe_place(pass->program, source), class->states.items[i]->text, function,
                           demand.is_result ? "returns" : "needs", class->states.items[demand.state - 1]->text);
        diagnostic_note(error, demand.function->span, "%s is declared here", function);
        if (source.field && source.field->owner->kind != CLASS_TUPLE && source.field->owner->kind != CLASS_CLOSURE)
            diagnostic_hint(error, "a field may be in any state: keep the value in a variable or a parameter");
        else
            suggest_transition(class, i + 1, demand.state, error);
        mark_error(typestate, source);
        return false;
    }
    return true;
}

// A reference is in the states that its places are in now, which may not be those from when it was taken.
static void require_state(const Typestate *typestate, Demand demand, const BitSet *facts) {
    if (!demand.state) return;
    Places places = places_of(typestate->references, demand.place);
    for (uint32_t i = 0; i < places.count; i++) {
        demand.place = places_at(&places, i);
        if (!require_state_of_place(typestate, demand, facts)) return;
    }
}

// Whether the function may change the state of what a value refers to.
static bool is_owned(const MovePaths *paths, FlowValue *value) {
    FlowPlace place = source_of(value);
    if (value->kind == FLOW_TEMPORARY && !value->is_reference) return true;
    if (value->kind == FLOW_TEMPORARY && !value->definition) return false;
    if (!place.field) {
        const MovePath *path = move_path_at(paths, place);
        return path && !place.base->variable->is_lent;
    }
    if (field_borrows_value(place.field)) return false;
    return move_path_at(paths, place) || is_owned(paths, place.base);
}

static bool check_transition(const Typestate *typestate, const FlowInstr *call) {
    FlowValue *receiver = call->operands[0].value;
    if (is_owned(typestate->paths, receiver)) return true;
    const FlowPass *pass = typestate->paths->pass;
    const char *name = describe_place(pass->program, source_of(receiver));
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_BORROW_CONSUMED, call->span,
                                       "%s changes the state of %s, which is only borrowed",
                                       describe_function(pass->program, call->callee), name);
    diagnostic_hint(error, "only the owner changes a state: take the value as a 'consume' parameter and return it");
    mark_error(typestate, source_of(receiver));
    return false;
}

static void check_call(const Typestate *typestate, const FlowInstr *call, const BitSet *facts) {
    bool is_refused = call->callee->to_state && !check_transition(typestate, call);
    for (uint32_t position = is_refused; position < call->operand_count; position++) {
        FlowOperand operand = call->operands[position];
        Span span = flow_parameter_at(call->callee, position) ? operand.span : call->span;
        Demand demand = {{.base = operand.value}, span, required_state(call->callee, position), call->callee, false};
        require_state(typestate, demand, facts);
    }
}

static void check_result(const Typestate *typestate, FlowOperand result, const BitSet *facts) {
    const Function *function = typestate->paths->function->function;
    Demand demand = {{.base = result.value}, result.span, function->result.state, function, true};
    require_state(typestate, demand, facts);
    for (uint32_t i = 0; i < function->result_parts.count; i++) {
        demand.place.field = result.value->type->class->fields.items[i];
        demand.state = function->result_parts.items[i].state;
        require_state(typestate, demand, facts);
    }
}

static void record_capture(const Typestate *typestate, const FlowInstr *store, const BitSet *facts) {
    CapturedStates *captured = typestate->captured;
    uint32_t count = state_count(store->place.field->type);
    if (count == 0) return;
    BitSet *seen = map_get(&captured->by_field, store->place.field);
    if (!seen) {
        seen = ARENA_NEW(captured->arena, BitSet);
        *seen = bitset_create(captured->arena, count);
        map_put(captured->arena, &captured->by_field, store->place.field, seen);
    }
    States states = states_of(typestate, (FlowPlace){.base = store->operands[0].value}, facts);
    for (uint32_t i = 0; i < count; i++)
        if (may_be_in(states, i)) bitset_add(seen, i);
}

static void check(void *context, FlowBlock *block, FlowInstr *instr, const BitSet *facts) {
    (void)block;
    const Typestate *typestate = context;
    if (instr->op == FLOW_CALL) check_call(typestate, instr, facts);
    if (instr->op == FLOW_RETURN && instr->operand_count > 0) check_result(typestate, instr->operands[0], facts);
    if (instr_stores_capture(instr)) record_capture(typestate, instr, facts);
}

void check_typestate(MovePaths *paths, CapturedStates *captured) {
    const FlowFunction *function = paths->function;
    References references = {.arena = paths->pass->scratch, .function = function};
    Typestate typestate = {paths, captured, &references,
                           ARENA_ARRAY(paths->pass->scratch, uint32_t, function->locals.count + 1)};
    for (uint32_t i = 0; i < function->locals.count; i++)
        typestate.first_fact[i + 1] = typestate.first_fact[i] + state_count(function->locals.items[i]->type);
    uint32_t count = typestate.first_fact[function->locals.count];
    if (count == 0) return;
    Analysis analysis = {.fact_count = count, .context = &typestate, .enter = enter, .transfer = transfer};
    dataflow_check(paths->pass->scratch, function, analysis, check);
}
