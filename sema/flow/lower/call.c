// Calls. Arguments are evaluated last to first and then the receiver, and the callee borrows them.
//
//     world.find(name, limit());                %1 = call limit
//                                       =>      %2 = copy @name           // `find` might assign the global
//                                               %3 = read @world
//                                               call World::find %3, %2, %1
//                                               drop %2
//
// Each argument must survive what runs after it: the earlier arguments, the receiver and the callee. hazard.h says what
// those may do, and value.h copies an argument only if that threatens it. An overloaded binary operator evaluates its
// left operand first.
#include "flow/lower/call.h"

#include "flow/lower/afterwards.h"
#include "flow/lower/assignment.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/concatenation.h"
#include "flow/lower/condition.h"
#include "flow/lower/expression.h"
#include "flow/lower/hazard.h"
#include "flow/lower/reference_result.h"
#include "flow/lower/value.h"

FlowValue *call_addressable(Builder *builder, FlowValue *value, const Type *type, Span span) {
    if (type_is_inline(type)) return value;
    if (value->kind == FLOW_CONSTANT || value->type->unqualified != type->unqualified) {
        FlowValue *source = value;
        value = builder_load(builder, FLOW_READ, place_of(source), type, span);
        if (type_is_counted(type)) value_depends_on(builder, value, source);
    }
    if (!value->is_reference && type->kind != TYPE_OBJECT) value->is_addressed = true;
    return value;
}

static FlowValue *lower_output(Builder *builder, const TypedExpr *output) {
    const Variable *variable = output->output.variable;
    const TypedExpr *initial = output->output.initial;
    FlowValue *value = initial ? lower_owned(builder, initial) : builder_zero(builder, variable->type);
    FlowValue *slot = lower_temporary_start(builder, variable, value, output->span);
    return call_addressable(builder, slot, variable->type, output->span);
}

// Only the host's and the library's functions are trusted to leave an `&in` parameter alone without saying `const`.
static bool may_write_input(const Function *callee, const Parameter *parameter) {
    return parameter->passing == PASS_IN && !parameter->type->is_const && parameter->type->kind != TYPE_OBJECT &&
           callee->linkage == LINKAGE_SCRIPT;
}

// A member of an object that a variable holds, not a handle, stays where it is during any call.
static bool is_stable_member(const TypedExpr *expr) {
    while (expr->kind == TYPED_CONVERT) expr = expr->operand;
    if (expr->kind != TYPED_FIELD) return false;
    const TypedExpr *object = expr->field.object;
    while (object->kind == TYPED_CONVERT) object = object->operand;
    if (object->type->kind != TYPE_OBJECT || object->type->class->kind != CLASS_SCRIPT) return false;
    return object->kind == TYPED_VARIABLE ? object->variable->kind != VARIABLE_GLOBAL : is_stable_member(object);
}

static FlowValue *lower_input(Builder *builder, const Parameter *parameter, const TypedExpr *argument,
                              unsigned hazards) {
    Cleanup *mark = builder->cleanups;
    FlowValue *value = lower_value(builder, argument);
    if (argument->type->kind != TYPE_OBJECT || parameter->passing == PASS_IN)
        value = value_detach(builder, value, mark, argument->span);
    // The interpreter passes a local number or string to `const &in` as it is, even if a later argument assigns it.
    if (value->kind == FLOW_VARIABLE && !type_is_counted(value->type)) hazards &= ~(unsigned)HAZARD_ASSIGNS_LOCAL;
    // It also passes such a string itself, so that the callee sees any change to it.
    if (type_is_inline(argument->type) && is_stable_member(argument)) hazards = 0;
    value = value_protect(builder, value, hazards, argument->span);
    const Type *type = parameter->type->kind == TYPE_VARIANT ? argument->type : parameter->type;
    if (parameter->type->kind == TYPE_OBJECT) return value;
    return call_addressable(builder, value, type, argument->span);
}

static bool is_moved_variable(const FlowValue *value) {
    const FlowInstr *move = value->definition;
    return move && move->op == FLOW_MOVE && !move->place.field && move->place.base->kind == FLOW_VARIABLE;
}

static FlowValue *lower_argument(Builder *builder, const Function *callee, uint32_t position, const TypedExpr *argument,
                                 unsigned hazards) {
    const Parameter *parameter = flow_parameter_at(callee, position);
    if (argument->kind == TYPED_OUTPUT) return lower_output(builder, argument);
    if (parameter->passing == PASS_VALUE) {
        Cleanup *mark = builder->cleanups;
        FlowValue *value = lower_value(builder, argument);
        if ((parameter->qualifiers & QUALIFIER_DEDICATED) && is_moved_variable(value))
            value->definition->consumes = true;
        // As in the interpreter, only a number keeps the temporary that it was read from until the call is done.
        if (!type_is_primitive(argument->type)) value = value_detach(builder, value, mark, argument->span);
        if (flow_parameter_is_owned(builder->flow, callee, position)) return value_own(builder, value, argument->span);
        return value_protect(builder, value, hazards, argument->span);
    }

    FlowValue *slot = NULL;
    if (parameter->passing == PASS_INOUT && argument->type->kind != TYPE_OBJECT)
        slot = lower_reference(builder, argument);
    else if (may_write_input(callee, parameter))
        slot = value_in_new_slot(builder, lower_value(builder, argument), parameter->type, argument->span);
    else
        return lower_input(builder, parameter, argument, hazards);
    return call_addressable(builder, slot, slot->type, argument->span);
}

// A null handle that is passed for a reference to its object raises only once all arguments have been evaluated.
static bool is_checked_late(const Function *callee, uint32_t position, const TypedExpr *argument) {
    const Parameter *parameter = flow_parameter_at(callee, position);
    return argument->kind == TYPED_DEREFERENCE && parameter->type->kind == TYPE_OBJECT &&
           parameter->passing == PASS_INOUT;
}

// `hazards` are those of what runs after the arguments.
static void lower_arguments(Builder *builder, const TypedExpr *expr, FlowInstr *call, unsigned hazards) {
    const TypedExprs *arguments = &expr->call.arguments;
    if (arguments->count == 0) return;
    unsigned *hazards_after = ARENA_ARRAY(builder->scratch, unsigned, arguments->count);
    hazards_after[0] = hazards;
    for (uint32_t i = 1; i < arguments->count; i++)
        hazards_after[i] = hazards_after[i - 1] | hazards_of(arguments->items[i - 1]);

    for (uint32_t i = arguments->count; i-- > 0;) {
        uint32_t position = function_receiver_count(call->callee) + i;
        const TypedExpr *argument = arguments->items[i];
        const TypedExpr *evaluated = is_checked_late(call->callee, position, argument) ? argument->operand : argument;
        Cleanup *mark = builder->cleanups;
        FlowValue *value =
            evaluated == argument
                ? lower_argument(builder, call->callee, position, argument, hazards_after[i])
                : value_protect(builder, lower_value(builder, evaluated), hazards_after[i], argument->span);
        call->operands[position] = (FlowOperand){value, argument->span};
        afterwards_note_leftovers(builder, &call->operands[position], mark);
    }
    for (uint32_t i = 0; i < arguments->count; i++) {
        uint32_t position = function_receiver_count(call->callee) + i;
        if (is_checked_late(call->callee, position, arguments->items[i]))
            lower_null_check(builder, arguments->items[i], call->operands[position].value);
    }
}

static FlowInstr *new_call(Builder *builder, const TypedExpr *expr) {
    const Function *callee = expr->call.function;
    uint32_t count = function_receiver_count(callee) + expr->call.arguments.count;
    FlowInstr *call = flow_new_instr(builder->arena, FLOW_CALL, expr->span, count);
    call->callee = callee;
    call->is_virtual = expr->call.is_virtual;
    return call;
}

FlowInstr *call_begin(Builder *builder, const TypedExpr *expr) {
    FlowInstr *call = new_call(builder, expr);
    unsigned allocation_hazards = type_is_counted(expr->type) ? HAZARD_CHANGES_MEMORY : 0;
    lower_arguments(builder, expr, call, allocation_hazards | hazards_to_arguments(expr));
    return call;
}

static FlowValue *lower_receiver(Builder *builder, const TypedExpr *expr, const TypedExpr *receiver, unsigned hazards) {
    const Function *callee = expr->call.function;
    if (callee->is_finalizing) return lower_owned(builder, receiver);
    FlowValue *value = lower_value(builder, receiver);
    if (type_is_inline(receiver->type) && !callee->is_const)
        return value->kind == FLOW_CONSTANT ? value_own(builder, value, receiver->span) : value;
    if (type_is_inline(receiver->type) && value->kind == FLOW_VARIABLE) return value;
    return value_protect(builder, value, hazards | hazards_to_receiver(expr), receiver->span);
}

// A null left operand raises only once the right one has been evaluated.
static void lower_receiver_then_arguments(Builder *builder, const TypedExpr *expr, FlowInstr *call) {
    const TypedExpr *receiver = expr->call.receiver;
    unsigned hazards = 0;
    for (uint32_t i = 0; i < expr->call.arguments.count; i++) hazards |= hazards_of(expr->call.arguments.items[i]);
    bool checks_late = receiver->kind == TYPED_DEREFERENCE && hazards;
    Cleanup *mark = builder->cleanups;
    FlowValue *value = lower_receiver(builder, expr, checks_late ? receiver->operand : receiver, hazards);
    bool is_only_read = call->callee->is_const && call->callee->result.passing == PASS_VALUE;
    if (type_is_inline(receiver->type) && is_only_read) value = value_detach(builder, value, mark, receiver->span);
    call->operands[0] = (FlowOperand){value, receiver->span};
    afterwards_note_leftovers(builder, &call->operands[0], mark);
    lower_arguments(builder, expr, call, hazards_to_arguments(expr));
    if (checks_late) lower_null_check(builder, receiver, value);
}

static void lower_arguments_then_receiver(Builder *builder, const TypedExpr *expr, FlowInstr *call) {
    const TypedExpr *receiver = expr->call.receiver;
    lower_arguments(builder, expr, call, hazards_of(receiver) | hazards_to_arguments(expr));
    if (!receiver) return;
    Cleanup *mark = builder->cleanups;
    call->operands[0] = (FlowOperand){lower_receiver(builder, expr, receiver, 0), receiver->span};
    afterwards_note_leftovers(builder, &call->operands[0], mark);
}

void call_finish(Builder *builder, const TypedExpr *expr, FlowInstr *call) {
    for (uint32_t position = 0; position < call->operand_count; position++)
        if (flow_parameter_is_owned(builder->flow, call->callee, position))
            cleanup_take(builder, call->operands[position].value);
    builder_append(builder, call);
    if (call->callee->effects & EFFECT_NEVER_RETURNS) {
        builder_append(builder, builder_nullary(builder, FLOW_UNREACHABLE, expr->span));
        builder_begin_dead_code(builder);
    }
    afterwards_schedule(builder, expr, call);
}

// The condition becomes a branch, so that what it proves holds afterwards; the library's function only raises.
static void lower_assert(Builder *builder, const TypedExpr *expr) {
    FlowBlock *holds = builder_block(builder, "assert.holds");
    FlowBlock *fails = builder_block(builder, "assert.fails");
    lower_condition(builder, expr->call.arguments.items[0], holds, fails);
    builder->block = fails;
    FlowInstr *call = new_call(builder, expr);
    call->operands[0] = (FlowOperand){builder_bool(builder, false), expr->span};
    builder_append(builder, call);
    builder_append(builder, builder_nullary(builder, FLOW_UNREACHABLE, expr->span));
    builder->block = holds;
}

// The temporaries stay, since the reference may lead into one of them.
static FlowValue *refer_to_result(Builder *builder, FlowValue *result) {
    reference_result_receive(builder, result->definition);
    result->is_reference = result->type->kind != TYPE_OBJECT;
    state_of(builder, result)->is_fragile = true;
    return result;
}

FlowValue *lower_call(Builder *builder, const TypedExpr *expr) {
    const Function *callee = expr->call.function;
    if (callee->role == ROLE_ASSERT) {
        lower_assert(builder, expr);
        return NULL;
    }
    if (concatenation_applies(expr)) return lower_concatenation(builder, expr);

    Cleanup *mark = builder->cleanups;
    FlowInstr *call = new_call(builder, expr);
    if (expr->call.order == ORDER_RECEIVER_FIRST && expr->call.receiver)
        lower_receiver_then_arguments(builder, expr, call);
    else
        lower_arguments_then_receiver(builder, expr, call);
    FlowValue *result =
        callee->result.type->kind == TYPE_VOID ? NULL : builder_add_result(builder, call, callee->result.type);
    call_finish(builder, expr, call);

    if (result && callee->result.passing != PASS_VALUE) return refer_to_result(builder, result);
    if (result) cleanup_own(builder, result, expr->span);
    cleanup_pop_to(builder, mark, result);
    return result;
}
