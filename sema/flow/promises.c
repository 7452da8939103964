#include "flow/promises.h"

#include "flow/graph/describe.h"
#include "flow/graph/questions.h"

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

static void check_overrides(const Promises *promises, const Function *promiser, const Function *method,
                            uint32_t index) {
    for (uint32_t i = 0; i < method->overriders.count; i++) {
        const Function *override = method->overriders.items[i];
        const CallNode *node = summary_of_function(promises->pass->summaries, override);
        if (check_borrow(promises, promiser, index, node, override->span) && !promises_borrow(override, index))
            check_overrides(promises, promiser, override, index);
    }
}

void check_borrowing_overrides(const Promises *promises, const Function *method) {
    if (!method->owner || method->owner->call == method) return;
    for (uint32_t i = 0; i < method->parameters.count; i++)
        if (promises_borrow(method, i)) check_overrides(promises, method, method, i);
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

// `initial` has, by local, the first value of each variable.
static void check_receiver_offer(const Promises *promises, const FlowValue **initial, const Function *method,
                                 const Function *offerer, FlowOperand operand) {
    const FlowValue *value = operand.value;
    while (flow_is_local(value)) {
        const FlowInstr *load = value->definition;
        bool is_copy = load && (load->op == FLOW_COPY || load->op == FLOW_READ || load->op == FLOW_MOVE);
        if (is_copy && !load->place.field)
            value = load->place.base;
        else if (initial[value->index])
            value = initial[value->index];
        else
            break;
    }
    if (value_has_qualifier(value, QUALIFIER_PURE_BUT_THIS) && class_is_a(method->owner, offerer->owner)) return;
    if (class_offered(value) && value->type->class->call)
        check_receiver_purity(promises->purity, value->type->class, method->owner, operand.span);
}

static void check_arguments(const Promises *promises, const FlowValue **initial, const Function *offerer,
                            const FlowInstr *call) {
    for (uint32_t position = 0; position < call->operand_count; position++) {
        const Parameter *parameter = flow_parameter_at(call->callee, position);
        FlowOperand operand = call->operands[position];
        const Class *given = class_offered(operand.value);
        check_offer(promises, given, parameter ? parameter->type->class : call->callee->owner, operand.span);
        if (!parameter) continue;
        if ((parameter->qualifiers & QUALIFIER_PURE_BUT_THIS) && call->callee->owner)
            check_receiver_offer(promises, initial, call->callee, offerer, operand);
    }
}

static void check_store(const Promises *promises, const FlowValue **initial, const Function *offerer,
                        const FlowInstr *store) {
    const FlowValue *base = store->place.base;
    const FlowValue *value = store->operands[0].value;
    check_offer(promises, class_offered(value), flow_place_type(store->place)->class, store->operands[0].span);
    if (store->place.field || base->kind != FLOW_VARIABLE) return;
    if (value_has_qualifier(base, QUALIFIER_PURE_BUT_THIS))
        check_receiver_offer(promises, initial, offerer, offerer, store->operands[0]);
    else if (base->variable->kind == VARIABLE_LOCAL && base->variable->name && !base->variable->is_rebound)
        initial[base->index] = value;
}

// A conversion of a handle is no instruction, so an offer shows as an operand whose class is not the one wanted.
void check_offers(const Promises *promises, const FlowFunction *function) {
    const FlowValue **initial = ARENA_ARRAY(promises->pass->scratch, const FlowValue *, function->locals.count);
    const Function *offerer = function->function;
    for (uint32_t i = 0; i < function->blocks.count; i++) {
        for (const FlowInstr *instr = function->blocks.items[i]->first; instr; instr = instr->next) {
            if (instr->op == FLOW_CALL) check_arguments(promises, initial, offerer, instr);
            if (instr_is_store(instr)) check_store(promises, initial, offerer, instr);
            if (instr->op == FLOW_READ && !instr->place.field)
                check_offer(promises, class_offered(instr->place.base), instr->result->type->class, instr->span);
            if ((instr->op == FLOW_RETURN && instr->operand_count > 0) || instr->op == FLOW_CAST) {
                const Type *wanted = instr->result ? instr->result->type : offerer->result.type;
                check_offer(promises, class_offered(instr->operands[0].value), wanted->class, instr->operands[0].span);
            }
        }
    }
}
