// Finds the hazards of an expression by looking at a bounded part of it.
#include "flow/lower/hazard.h"

#include "haft/flow.h"

enum { ALL_HAZARDS = HAZARD_ASSIGNS_LOCAL | HAZARD_CHANGES_MEMORY, NODES_EXAMINED = 32 };

// A function that ends in a `?&out` runs no hook but that argument's `opAssign`.
static bool has_hookless_output(const TypedExpr *call) {
    const Function *callee = call->call.function;
    if (call->call.arguments.count == 0 || VECTOR_LAST(&callee->parameters).type->kind != TYPE_VARIANT) return false;
    const TypedExpr *last = VECTOR_LAST(&call->call.arguments);
    return last->kind == TYPED_OUTPUT && !flow_variant_has_hooks(last->output.variable->type);
}

unsigned hazards_to_receiver(const TypedExpr *call) {
    const Function *callee = call->call.function;
    if (callee->linkage != LINKAGE_LIBRARY) return HAZARD_CHANGES_MEMORY;
    if (callee->effects & (EFFECT_RELEASES | EFFECT_CALLS | EFFECT_YIELDS)) return HAZARD_CHANGES_MEMORY;
    if ((callee->effects & EFFECT_HOOKS) && !has_hookless_output(call)) return HAZARD_CHANGES_MEMORY;
    // A new object may start a collection, and so run destructors.
    return callee->result.passing == PASS_VALUE && type_is_counted(callee->result.type) ? HAZARD_CHANGES_MEMORY : 0;
}

unsigned hazards_to_arguments(const TypedExpr *call) {
    const Function *callee = call->call.function;
    bool changes_receiver =
        callee->kind == FUNCTION_METHOD && !callee->is_const && !(callee->effects & EFFECT_ACCESSOR);
    return changes_receiver ? HAZARD_CHANGES_MEMORY : hazards_to_receiver(call);
}

static unsigned examine(const TypedExpr *expr, int *budget);

static unsigned examine_all(const TypedExprs *list, int *budget) {
    unsigned hazards = 0;
    for (uint32_t i = 0; i < list->count && hazards != ALL_HAZARDS; i++) hazards |= examine(list->items[i], budget);
    return hazards;
}

static unsigned examine_store(const TypedExpr *target, int *budget) {
    bool is_local = target->kind == TYPED_VARIABLE && target->variable->kind == VARIABLE_LOCAL;
    if (is_local && !type_needs_drop(target->type)) return HAZARD_ASSIGNS_LOCAL;
    bool is_in_object = target->kind == TYPED_FIELD && target->field.object->type->kind == TYPE_OBJECT;
    return is_in_object ? HAZARD_CHANGES_MEMORY | examine(target, budget) : ALL_HAZARDS;
}

static unsigned examine_call(const TypedExpr *call, int *budget) {
    const Function *callee = call->call.function;
    unsigned hazards = examine_all(&call->call.arguments, budget) | examine(call->call.receiver, budget);
    if (call->kind == TYPED_NEW && type_is_counted(call->type)) hazards |= HAZARD_CHANGES_MEMORY;
    if (!callee) return hazards;
    if (call->call.receiver && type_is_inline(call->call.receiver->type) && !callee->is_const) return ALL_HAZARDS;
    for (uint32_t i = 0; i < callee->parameters.count; i++) {
        const Parameter *parameter = &callee->parameters.items[i];
        if (parameter->passing == PASS_INOUT && parameter->type->kind != TYPE_OBJECT) return ALL_HAZARDS;
    }
    return hazards | hazards_to_arguments(call);
}

static unsigned examine(const TypedExpr *expr, int *budget) {
    if (!expr) return 0;
    if (--*budget < 0) return ALL_HAZARDS;
    switch (expr->kind) {
    case TYPED_CONSTANT:
    case TYPED_VARIABLE:
    case TYPED_SINGLETON: return 0;
    case TYPED_FIELD: return examine(expr->field.object, budget);
    case TYPED_DEREFERENCE:
    case TYPED_NONNULL:
    case TYPED_CONVERT:
    case TYPED_CAST: return examine(expr->operand, budget);
    case TYPED_UNARY:
    case TYPED_BINARY:
    case TYPED_AND:
    case TYPED_OR: return examine(expr->operation.left, budget) | examine(expr->operation.right, budget);
    case TYPED_CONDITIONAL:
        return examine(expr->conditional.condition, budget) | examine(expr->conditional.then, budget) |
               examine(expr->conditional.otherwise, budget);
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE:
    case TYPED_UPDATE: return examine(expr->assignment.value, budget) | examine_store(expr->assignment.target, budget);
    case TYPED_CALL:
    case TYPED_NEW: return examine_call(expr, budget);
    case TYPED_SEQUENCE: return examine_all(&expr->list, budget);
    case TYPED_AGGREGATE: return HAZARD_CHANGES_MEMORY | examine_all(&expr->list, budget);
    case TYPED_LET: return examine(expr->let.value, budget) | examine(expr->let.body, budget);
    case TYPED_INTRINSIC:
        return expr->intrinsic.intrinsic == INTRINSIC_DESTROY ? ALL_HAZARDS
                                                              : examine_all(&expr->intrinsic.operands, budget);
    default: return ALL_HAZARDS;
    }
}

unsigned hazards_of(const TypedExpr *expr) {
    int budget = NODES_EXAMINED;
    return examine(expr, &budget);
}
