// The order is the interpreter's, which destructors can observe:
//
// 1. the arguments passed by value, first to last;
// 2. the receiver;
// 3. the `&in` arguments, last to first;
// 4. what the receiver was taken from;
// 5. for each argument, last to first: its write-back or the `&inout` object, and then what it was taken from.
//
// A result that is a reference may lead into any of them. Then the `&in` arguments join step 5, and the receiver comes
// last. A stack wants all this in the opposite order.
#include "flow/lower/afterwards.h"

#include "flow/lower/cleanup.h"

typedef VECTOR(FlowValue *) Leftovers;

// If a write-back is among them, nothing is noted: it needs the temporaries below it, so none may move.
void afterwards_note_leftovers(Builder *builder, const FlowOperand *operand, const Cleanup *mark) {
    if (!cleanup_is_observable(builder, mark, operand->value)) return;
    Leftovers *leftovers = ARENA_NEW(builder->scratch, Leftovers);
    for (const Cleanup *cleanup = builder->cleanups; cleanup != mark; cleanup = cleanup->outer) {
        if (cleanup->kind != CLEANUP_TEMPORARY) return;
        if (cleanup->place.base != operand->value) VECTOR_PUSH(builder->scratch, leftovers, cleanup->place.base);
    }
    map_put(builder->scratch, &builder->leftovers, operand, leftovers);
}

// Moves a temporary's drop to the top of the stack, if the moment of that drop can be seen.
static void drop_sooner(Builder *builder, FlowValue *value, Span span) {
    if (flow_is_local(value) && state_of(builder, value)->is_owned && type_drop_is_observable(value->type))
        cleanup_own(builder, cleanup_take(builder, value), span);
}

static void schedule_operand(Builder *builder, const FlowOperand *operand) {
    drop_sooner(builder, operand->value, operand->span);
}

static void schedule_leftovers(Builder *builder, const FlowOperand *operand) {
    const Leftovers *leftovers = map_get(&builder->leftovers, operand);
    for (uint32_t i = leftovers ? leftovers->count : 0; i-- > 0;)
        drop_sooner(builder, leftovers->items[i], operand->span);
}

static Passing passing_at(const FlowInstr *call, uint32_t position) {
    return flow_parameter_at(call->callee, position)->passing;
}

static void schedule_deferred(Builder *builder, const TypedExpr *argument, const FlowOperand *operand,
                              bool is_deferred) {
    schedule_leftovers(builder, operand);
    if (argument->kind == TYPED_OUTPUT && argument->output.write_back) {
        Cleanup cleanup = {.kind = CLEANUP_WRITE_BACK, .span = argument->span};
        cleanup.output = argument;
        cleanup_push(builder, cleanup);
    } else if (is_deferred) {
        schedule_operand(builder, operand);
    }
}

void afterwards_schedule(Builder *builder, const TypedExpr *expr, const FlowInstr *call) {
    const FlowOperand *operands = call->operands;
    uint32_t first = function_receiver_count(call->callee);
    bool gives_reference = call->callee->result.passing != PASS_VALUE;
    if (first && gives_reference) schedule_operand(builder, &operands[0]);
    for (uint32_t position = first; position < call->operand_count; position++) {
        Passing passing = passing_at(call, position);
        bool is_deferred = passing == PASS_IN ? gives_reference : passing != PASS_VALUE;
        schedule_deferred(builder, expr->call.arguments.items[position - first], &operands[position], is_deferred);
    }
    if (first) schedule_leftovers(builder, &operands[0]);
    for (uint32_t position = first; position < call->operand_count && !gives_reference; position++)
        if (passing_at(call, position) == PASS_IN) schedule_operand(builder, &operands[position]);
    if (first && !gives_reference) schedule_operand(builder, &operands[0]);
    for (uint32_t position = call->operand_count; position-- > first;)
        if (passing_at(call, position) == PASS_VALUE) schedule_operand(builder, &operands[position]);
}
