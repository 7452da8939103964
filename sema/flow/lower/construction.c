// Constructor calls, aggregates and closures. The parts are evaluated first, and only then is the object made.
//
//     Sprite(load(path))        =>      %1 = call load %path;  %2 = allocate;  call Sprite::Sprite %2, %1
//     function[n]() { ... }     =>      %1 = read %n;  %2 = allocate;  store %2->n, %1
#include "flow/lower/construction.h"

#include "flow/lower/call.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/expression.h"
#include "flow/lower/hazard.h"
#include "flow/lower/value.h"

static FlowValue *emit_allocation(Builder *builder, const TypedExpr *expr) {
    FlowInstr *allocate = builder_nullary(builder, FLOW_ALLOCATE, expr->span);
    builder_add_result(builder, allocate, expr->type->kind == TYPE_HANDLE ? expr->type->class->type : expr->type);
    return builder_append(builder, allocate)->result;
}

// If a constructor raises, an object is released, so its destructor runs; an inline value has cleaned up after itself.
FlowValue *lower_new(Builder *builder, const TypedExpr *expr) {
    if (!expr->call.function) return cleanup_own(builder, emit_allocation(builder, expr), expr->span);
    Cleanup *mark = builder->cleanups;
    FlowInstr *call = call_begin(builder, expr);
    FlowValue *made = emit_allocation(builder, expr);
    call->operands[0] = (FlowOperand){made, expr->span};
    if (type_is_counted(made->type)) cleanup_own(builder, made, expr->span);
    call_finish(builder, expr, call);
    if (!type_is_counted(made->type)) cleanup_own(builder, made, expr->span);
    cleanup_pop_to(builder, mark, made);
    return made;
}

static FlowValue *lower_part(Builder *builder, const Field *field, const TypedExpr *part) {
    if (field_borrows_value(field)) return lower_reference(builder, part);
    return value_protect(builder, lower_owned(builder, part), HAZARD_ASSIGNS_LOCAL, part->span);
}

FlowValue *lower_aggregate(Builder *builder, const TypedExpr *expr) {
    Cleanup *mark = builder->cleanups;
    Field *const *fields = expr->type->class->fields.items;
    const TypedExprs *parts = &expr->list;
    FlowValue **values = ARENA_ARRAY(builder->scratch, FlowValue *, parts->count);
    for (uint32_t i = 0; i < parts->count; i++)
        if (parts->items[i]) values[i] = lower_part(builder, fields[i], parts->items[i]);

    FlowValue *made = emit_allocation(builder, expr);
    for (uint32_t i = parts->count; i-- > 0;) {
        if (!parts->items[i]) continue;
        FlowOperand part = {cleanup_take(builder, values[i]), parts->items[i]->span};
        builder_store(builder, FLOW_STORE, (FlowPlace){made, fields[i]}, part, part.span);
    }
    cleanup_pop_to(builder, mark, cleanup_own(builder, made, expr->span));
    return made;
}

FlowValue *lower_singleton(Builder *builder, const TypedExpr *expr) {
    FlowInstr *singleton = builder_nullary(builder, FLOW_SINGLETON, expr->span);
    singleton->type = expr->type->class->type;
    builder_add_result(builder, singleton, singleton->type);
    return builder_append(builder, singleton)->result;
}
