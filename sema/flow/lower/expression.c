// Lowering expressions: places, conversions, operators on primitives, and the dispatch to the other kinds.
#include "flow/lower/expression.h"

#include <assert.h>

#include "flow/lower/assignment.h"
#include "flow/lower/call.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/condition.h"
#include "flow/lower/construction.h"
#include "flow/lower/hazard.h"
#include "flow/lower/value.h"

// A variable is in scope in its own initializer, where it has no value yet.
static FlowValue *undeclared_variable(Builder *builder, const TypedExpr *expr) {
    FlowValue *empty = value_in_new_slot(builder, builder_zero(builder, expr->type), expr->type, expr->span);
    if (expr->type->kind == TYPE_OBJECT) builder_null_check(builder, empty, NULL_UNCONSTRUCTED, expr->span);
    return empty;
}

static FlowValue *lower_variable(Builder *builder, const TypedExpr *expr) {
    const Variable *variable = expr->variable;
    if (variable->kind == VARIABLE_GLOBAL) return builder->flow->globals[variable->index];
    FlowValue *local = builder->variables[variable->index];
    return local ? local : undeclared_variable(builder, expr);
}

static FlowPlace lower_field(Builder *builder, const TypedExpr *expr) {
    const TypedExpr *object = expr->field.object;
    FlowValue *base = type_is_inline(object->type) ? lower_reference(builder, object) : lower_value(builder, object);
    if (object->type->kind == TYPE_REGION_HANDLE) builder_null_check(builder, base, NULL_REGION, object->span);
    return (FlowPlace){base, expr->field.field};
}

// Binds a `let`'s variable. An object needs no variable of its own: the name stands for the value that holds it.
static FlowValue *bind(Builder *builder, const TypedExpr *let) {
    const Variable *variable = let->let.variable;
    if (variable->type->kind != TYPE_OBJECT) {
        Cleanup *mark = builder->cleanups;
        FlowValue *value = value_detach(builder, lower_owned(builder, let->let.value), mark, let->span);
        lower_temporary_start(builder, variable, value, let->span);
        return NULL;
    }
    FlowValue *object = lower_value(builder, let->let.value);
    object = value_protect(builder, object, hazards_of(let->let.body), let->span);
    builder->variables[variable->index] = object;
    return flow_is_local(object) && state_of(builder, object)->is_owned ? object : NULL;
}

static FlowPlace lower_let(Builder *builder, const TypedExpr *let) {
    // The body may name the object many times, so only what uses the body's result may take it.
    FlowValue *owned = bind(builder, let);
    if (owned) state_of(builder, owned)->is_owned = false;
    FlowPlace result = lower_place(builder, let->let.body);
    if (owned) state_of(builder, owned)->is_owned = true;
    return result;
}

static FlowPlace lower_sequence(Builder *builder, const TypedExprs *items) {
    if (items->count == 0) return place_of(NULL);
    for (uint32_t i = 0; i + 1 < items->count; i++) lower_effect(builder, items->items[i]);
    return lower_place(builder, VECTOR_LAST(items));
}

static FlowValue *lower_intrinsic(Builder *builder, const TypedExpr *expr) {
    Intrinsic intrinsic = expr->intrinsic.intrinsic;
    const TypedExprs *operands = &expr->intrinsic.operands;
    FlowInstr *instr = flow_new_instr(builder->arena, FLOW_INTRINSIC, expr->span, operands->count);
    instr->intrinsic = intrinsic;
    instr->type = expr->intrinsic.type;
    // Last to first, like a method's arguments and then its receiver.
    for (uint32_t i = operands->count; i-- > 0;) {
        const TypedExpr *operand = operands->items[i];
        unsigned hazards = 0;
        for (uint32_t later = 0; later < i; later++) hazards |= hazards_of(operands->items[later]);
        FlowValue *value = value_protect(builder, lower_value(builder, operand), hazards, operand->span);
        if (operand->type->kind == TYPE_REGION_HANDLE) builder_null_check(builder, value, NULL_REGION, operand->span);
        if (intrinsic == INTRINSIC_FORGET) cleanup_take(builder, value);
        instr->operands[i] = (FlowOperand){value, operand->span};
    }
    if (expr->type->kind != TYPE_VOID) builder_add_result(builder, instr, expr->type);
    if (instr->result && intrinsic == INTRINSIC_SLICE_ELEMENT) {
        instr->result->is_reference = true;
        state_of(builder, instr->result)->is_fragile = true;
    }
    return builder_append(builder, instr)->result;
}

FlowPlace lower_place(Builder *builder, const TypedExpr *expr) {
    switch (expr->kind) {
    case TYPED_VARIABLE: return place_of(lower_variable(builder, expr));
    case TYPED_FIELD: return lower_field(builder, expr);
    case TYPED_LET: return lower_let(builder, expr);
    case TYPED_SEQUENCE: return lower_sequence(builder, &expr->list);
    case TYPED_INTRINSIC: return place_of(lower_intrinsic(builder, expr));
    case TYPED_CALL: return place_of(lower_call(builder, expr));
    case TYPED_CONDITIONAL:
        if (expr->is_place && expr->type->kind != TYPE_OBJECT) return place_of(lower_conditional_place(builder, expr));
        break;
    case TYPED_ASSIGN:
    case TYPED_UPDATE:
        if (expr->is_place) return lower_assigned_place(builder, expr);
        break;
    case TYPED_CONVERT:
        if (expr->type->unqualified == expr->operand->type->unqualified) return lower_place(builder, expr->operand);
        break;
    default: break;
    }
    return place_of(lower_value(builder, expr));
}

FlowValue *lower_reference(Builder *builder, const TypedExpr *expr) {
    FlowPlace place = lower_place(builder, expr);
    const Type *type = flow_place_type(place);
    if (type_is_inline(type) || type->kind == TYPE_OBJECT) return value_borrow(builder, place, expr->span);
    if (!place.field && flow_is_local(place.base)) return place.base;
    if (!place.field && place.base->kind == FLOW_CONSTANT)
        return value_in_new_slot(builder, place.base, type, expr->span);
    return builder_load(builder, FLOW_ADDRESS, place, type, expr->span);
}

void lower_null_check(Builder *builder, const TypedExpr *access, FlowValue *pointer) {
    if (pointer->type->kind == TYPE_OBJECT) return;
    const Class *class = access->operand->type->class;
    NullReason reason = NULL_ACCESS;
    if (access->operand->type->kind == TYPE_REGION_HANDLE)
        reason = NULL_REGION;
    else if (access->kind == TYPED_DEREFERENCE && class && class->call)
        reason = NULL_FUNCTION;
    builder_null_check(builder, pointer, reason, access->operand->span);
}

static FlowValue *lower_convert(Builder *builder, const TypedExpr *expr) {
    FlowValue *value = lower_value(builder, expr->operand);
    if (value->type->kind == TYPE_NULL) return builder_zero(builder, expr->type);
    return type_is_primitive(expr->type) ? builder_convert(builder, value, expr->type, expr->span) : value;
}

static FlowValue *lower_cast(Builder *builder, const TypedExpr *expr) {
    FlowValue *source = lower_value(builder, expr->operand);
    FlowInstr *cast = builder_unary(builder, FLOW_CAST, source, expr->span);
    value_depends_on(builder, builder_add_result(builder, cast, expr->type), source);
    return builder_append(builder, cast)->result;
}

static bool is_32_bit_integer(const Type *type) {
    if (type->kind == TYPE_ENUM) type = type->target;
    return type->kind == TYPE_INT32 || type->kind == TYPE_UINT32;
}

static bool is_64_bit_integer(const Type *type) {
    return type->kind == TYPE_INT64 || type->kind == TYPE_UINT64;
}

// The interpreter reads a local number when the operator runs, not when it meets the name; and a conversion that
// changes only the sign is no instruction there, so it does not make it read early.
static bool is_variable_with_other_sign(const TypedExpr *expr) {
    if (expr->kind != TYPED_CONVERT || expr->operand->kind != TYPED_VARIABLE) return false;
    if (expr->operand->variable->kind == VARIABLE_GLOBAL) return false;
    const Type *from = expr->operand->type;
    const Type *to = expr->type;
    return (is_32_bit_integer(from) && is_32_bit_integer(to)) || (is_64_bit_integer(from) && is_64_bit_integer(to));
}

static FlowValue *lower_left_operand(Builder *builder, const TypedExpr *left, const TypedExpr *right) {
    if (is_variable_with_other_sign(left)) return lower_value(builder, left->operand);
    FlowValue *value = lower_value(builder, left);
    bool is_number = type_is_primitive(left->type) && left->type->kind != TYPE_BOOL;
    return is_number ? value : value_protect(builder, value, hazards_of(right), left->span);
}

static FlowValue *lower_operation(Builder *builder, const TypedExpr *expr) {
    Cleanup *mark = builder->cleanups;
    const TypedExpr *left = expr->operation.left;
    const TypedExpr *right = expr->operation.right;
    FlowInstr *instr = flow_new_instr(builder->arena, right ? FLOW_BINARY : FLOW_UNARY, expr->span, right ? 2 : 1);
    instr->operator= expr->operation.operator;
    FlowValue *first = lower_left_operand(builder, left, right);
    Cleanup *middle = builder->cleanups;
    if (right) instr->operands[1] = (FlowOperand){lower_value(builder, right), right->span};
    cleanup_first_operand_first(builder, mark, middle);
    if (type_is_primitive(left->type)) first = builder_convert(builder, first, left->type, left->span);
    instr->operands[0] = (FlowOperand){first, left->span};
    builder_add_result(builder, instr, expr->type);
    builder_append(builder, instr);
    cleanup_pop_to(builder, mark, NULL);
    return instr->result;
}

static FlowValue *lower_read(Builder *builder, const TypedExpr *expr) {
    FlowPlace place = lower_place(builder, expr);
    return place.base ? value_borrow(builder, place, expr->span) : NULL;
}

FlowValue *lower_value(Builder *builder, const TypedExpr *expr) {
    FlowValue *evaluated = builder->evaluated.count > 0 ? map_get(&builder->evaluated, expr) : NULL;
    if (evaluated) return evaluated;
    switch (expr->kind) {
    case TYPED_CONSTANT: return builder_constant(builder, expr->type, expr->constant);
    case TYPED_VARIABLE:
    case TYPED_FIELD:
    case TYPED_LET:
    case TYPED_SEQUENCE:
    case TYPED_INTRINSIC:
    case TYPED_CALL: return lower_read(builder, expr);
    case TYPED_DEREFERENCE:
    case TYPED_NONNULL: {
        FlowValue *pointer = lower_value(builder, expr->operand);
        lower_null_check(builder, expr, pointer);
        return pointer;
    }
    case TYPED_CONVERT: return lower_convert(builder, expr);
    case TYPED_CAST: return lower_cast(builder, expr);
    case TYPED_MOVE: return lower_move(builder, expr);
    case TYPED_UNARY:
    case TYPED_BINARY: return lower_operation(builder, expr);
    case TYPED_AND:
    case TYPED_OR: return lower_logical(builder, expr);
    case TYPED_CONDITIONAL: return lower_conditional(builder, expr);
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE: return expr->is_place ? lower_read(builder, expr) : lower_assignment(builder, expr, true);
    case TYPED_UPDATE: return expr->is_place ? lower_read(builder, expr) : lower_update(builder, expr);
    case TYPED_NEW: return lower_new(builder, expr);
    case TYPED_AGGREGATE: return lower_aggregate(builder, expr);
    case TYPED_SINGLETON: return lower_singleton(builder, expr);
    case TYPED_OUTPUT:
    case TYPED_ERROR: break;
    }
    assert(!"only a call lowers an output, and a function with errors has no body");
    return NULL;
}

FlowValue *lower_owned(Builder *builder, const TypedExpr *expr) {
    return value_own(builder, lower_value(builder, expr), expr->span);
}

FlowValue *lower_full_expression(Builder *builder, const TypedExpr *expr) {
    Cleanup *mark = builder->cleanups;
    FlowValue *value = lower_owned(builder, expr);
    cleanup_pop_to(builder, mark, value);
    return value;
}

static void lower_discarded(Builder *builder, const TypedExpr *expr) {
    switch (expr->kind) {
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE: lower_assignment(builder, expr, false); break;
    case TYPED_CALL: lower_call(builder, expr); break;
    case TYPED_SEQUENCE:
        for (uint32_t i = 0; i < expr->list.count; i++) lower_effect(builder, expr->list.items[i]);
        break;
    default: lower_value(builder, expr);
    }
}

void lower_effect(Builder *builder, const TypedExpr *expr) {
    Cleanup *mark = builder->cleanups;
    lower_discarded(builder, expr);
    cleanup_pop_to(builder, mark, NULL);
}
