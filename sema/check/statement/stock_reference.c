#include "check/statement/stock_reference.h"

#include "check/stock.h"

// Whether AngelScript can use the object without holding a handle to it meanwhile: it is a parameter, or lies in one
// that is passed by reference.
static bool is_held_already(const TypedExpr *object) {
    if (object->kind == TYPED_DEREFERENCE)
        object = object->operand;
    else
        while (object->kind == TYPED_FIELD || object->kind == TYPED_CONVERT)
            object = object->kind == TYPED_FIELD ? object->field.object : object->operand;
    return object->kind == TYPED_VARIABLE && object->variable->kind != VARIABLE_GLOBAL;
}

static bool is_released_afterwards(const TypedExpr *argument, const Parameter *parameter) {
    if (argument->type->kind == TYPE_HANDLE) return argument->kind != TYPED_CONSTANT;
    if (argument->type->kind != TYPE_OBJECT) return argument->type->kind == TYPE_VALUE;
    return parameter->passing != PASS_INOUT || !is_held_already(argument);
}

static bool releases_afterwards(const TypedExpr *call) {
    const TypedExpr *receiver = call->call.receiver;
    if (receiver && receiver->type->kind == TYPE_OBJECT && !is_held_already(receiver)) return true;
    for (uint32_t i = 0; i < call->call.arguments.count && i < call->call.function->parameters.count; i++)
        if (is_released_afterwards(call->call.arguments.items[i], &call->call.function->parameters.items[i]))
            return true;
    return false;
}

// Only the steps to the target count: what an index or an argument holds is released once it has its value.
static const TypedExpr *find_releasing_step(const TypedExpr *step) {
    switch (step->kind) {
    case TYPED_FIELD: return find_releasing_step(step->field.object);
    case TYPED_DEREFERENCE:
    case TYPED_CONVERT: return find_releasing_step(step->operand);
    case TYPED_ASSIGN: return step->type->kind == TYPE_VALUE ? step : NULL; // a call of `opAssign` there
    case TYPED_SEQUENCE: return step->list.count ? find_releasing_step(step->list.items[0]) : NULL;
    case TYPED_CALL:
        if (releases_afterwards(step)) return step;
        return step->call.receiver ? find_releasing_step(step->call.receiver) : NULL;
    default: return NULL;
    }
}

void check_stock_reference(Body *body, const TypedStmt *statement) {
    Checker *checker = body->checker;
    if (!stock_lacks(checker, LIBERTY_REFERENCE_FROM_CALL) || checker->options->allow_unsafe_references ||
        statement->kind != TYPED_RETURN || !statement->expression)
        return;
    const TypedExpr *step = find_releasing_step(statement->expression);
    if (step) stock_check(checker, LIBERTY_REFERENCE_FROM_CALL, step->span);
}
