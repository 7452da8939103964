#include "flow/promises.h"

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"
#include "flow/graph/references.h"

static bool promises_borrow(const Function *function, uint32_t index) {
    return function->parameters.items[index].qualifiers & (QUALIFIER_BORROW | QUALIFIER_INPLACE);
}

// One that makes the promise itself is held to it by the check of its own body.
static bool check_borrow(const Promises *promises, const Function *promiser, uint32_t index, const CallNode *substitute,
                         Span span) {
    if (!promises_borrow(promiser, index) || promises_borrow(substitute->function, index)) return true;
    const EscapeSummary *summary = escape_summary_of(promises->escapes, substitute);
    Sink sink = escape_sink(summary, index + 1);
    if (sink == SINK_COUNT) return true;
    const FlowPass *pass = promises->pass;
    Diagnostic *error = diagnose_error(pass->diagnostics, CODE_BORROW_ESCAPE, span,
                                       "this function may keep its parameter %u, which %s only borrows", index + 1,
                                       describe_function(pass->program, promiser));
    witness_explain(pass->program, escape_witness(summary, sink, DEPTH_SELF, index + 1), error);
    diagnostic_note(error, promiser->parameters.items[index].span, "the promise is made here");
    return false;
}

// Interfaces can lead to one override by many ways, so `seen` has those that have been checked.
static void check_overrides(const Promises *promises, const Function *promiser, const Function *method, uint32_t index,
                            Map *seen) {
    for (uint32_t i = 0; i < method->overriders.count; i++) {
        const Function *override = method->overriders.items[i];
        if (map_get(seen, override)) continue;
        map_put(promises->pass->scratch, seen, override, override);
        const CallNode *node = summary_of_function(promises->pass->summaries, override);
        if (check_borrow(promises, promiser, index, node, override->span) && !promises_borrow(override, index))
            check_overrides(promises, promiser, override, index, seen);
    }
}

void check_borrowing_overrides(const Promises *promises, const Function *method) {
    if (!method->owner || method->owner->call == method) return;
    for (uint32_t i = 0; i < method->parameters.count; i++)
        if (promises_borrow(method, i)) check_overrides(promises, method, method, i, &(Map){0});
}

static void check_offer(const Promises *promises, const Class *offered, const Class *wanted, Span span) {
    if (!wanted || wanted->kind != CLASS_FUNCDEF || !offered || !offered->call || offered == wanted) return;
    if (wanted->call->purity) check_pure_offer(promises->purity, offered, wanted, span);
    const CallNode *substitute = &promises->pass->summaries->virtuals[offered->call->id];
    for (uint32_t i = 0; i < wanted->call->parameters.count; i++)
        if (!check_borrow(promises, wanted->call, i, substitute, span)) return;
}

static const Class *class_offered(const FlowValue *value) {
    return value->kind == FLOW_CONSTANT ? NULL : value->type->class;
}

// The search of one function for offers.
typedef struct {
    const Promises *promises;
    const Function *offerer;
    References references;
    const FlowValue **initial; // by local: the value of a variable that is never rebound
} Offers;

static void check_receiver_offer(const Offers *offers, const Function *method, FlowOperand operand) {
    const FlowValue *value = operand.value;
    while (flow_is_local(value)) {
        const FlowInstr *load = value->definition;
        bool is_copy = load && (load->op == FLOW_COPY || load->op == FLOW_READ || load->op == FLOW_MOVE);
        if (is_copy && !load->place.field)
            value = load->place.base;
        else if (offers->initial[value->index])
            value = offers->initial[value->index];
        else
            break;
    }
    if (value_has_qualifier(value, QUALIFIER_PURE_BUT_THIS) && class_is_a(method->owner, offers->offerer->owner))
        return;
    if (class_offered(value) && value->type->class->call)
        check_receiver_purity(offers->promises->purity, value->type->class, method->owner, operand.span);
}

// A `pure(~this)` parameter keeps its promise when it is assigned.
static void check_assigned_value(Offers *offers, FlowPlace target, FlowOperand value) {
    Places places = places_of(&offers->references, target);
    for (uint32_t i = 0; i < places.count; i++) {
        FlowPlace place = places_at(&places, i);
        if (place.field || !value_has_qualifier(place.base, QUALIFIER_PURE_BUT_THIS)) continue;
        check_receiver_offer(offers, offers->offerer, value);
        return;
    }
}

static void check_arguments(Offers *offers, const FlowInstr *call) {
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(call->callee, position);
        FlowOperand operand = call->operands[position];
        const Class *wanted = parameter ? parameter->type->class : call->callee->owner;
        check_offer(offers->promises, class_offered(operand.value), wanted, operand.span);
        if (!parameter) continue;
        if ((parameter->qualifiers & QUALIFIER_PURE_BUT_THIS) && call->callee->owner)
            check_receiver_offer(offers, call->callee, operand);
        if (parameter->passing != PASS_INOUT || !flow_call_writes_operand(call, position)) continue;
        FlowValue anything = {.kind = FLOW_GLOBAL, .type = parameter->type};
        check_assigned_value(offers, (FlowPlace){.base = operand.value}, (FlowOperand){&anything, operand.span});
    }
}

static void check_store(Offers *offers, const FlowInstr *store) {
    FlowOperand given = store->operands[0];
    check_offer(offers->promises, class_offered(given.value), flow_place_type(store->place)->class, given.span);
    check_assigned_value(offers, store->place, given);
    if (!place_is_variable(store->place)) return;
    const Variable *variable = store->place.base->variable;
    if (variable->kind == VARIABLE_LOCAL && variable->name && !variable->is_rebound)
        offers->initial[store->place.base->index] = given.value;
}

// A conversion of a handle is no instruction, so an offer shows as an operand whose class is not the one wanted.
void check_offers(const Promises *promises, const FlowFunction *function) {
    Arena *arena = promises->pass->scratch;
    const Function *offerer = function->function;
    Offers offers = {promises,
                     offerer,
                     {.arena = arena, .function = function},
                     ARENA_ARRAY(arena, const FlowValue *, function->locals.count)};
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CALL) check_arguments(&offers, instr);
            if (instr_is_store(instr)) check_store(&offers, instr);
            if (instr->op == FLOW_READ && !instr->place.field)
                check_offer(promises, class_offered(instr->place.base), instr->result->type->class, instr->span);
            if ((instr->op == FLOW_RETURN && instr->operand_count > 0) || instr->op == FLOW_CAST) {
                const Type *wanted = instr->result ? instr->result->type : offerer->result.type;
                check_offer(promises, class_offered(instr->operands[0].value), wanted->class, instr->operands[0].span);
            }
        }
    }
}
