#include "check/expression/property.h"

#include "check/call/call.h"
#include "check/expression/operator.h"
#include "check/leniency.h"
#include "check/stock.h"

static uint32_t count_with_arity(const Functions *accessors, uint32_t arity) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < accessors->count; i++) count += accessors->items[i]->parameters.count == arity;
    return count;
}

static bool has_accessors(const Symbol *symbol, uint32_t index_count) {
    return count_with_arity(&symbol->getters, index_count) + count_with_arity(&symbol->setters, index_count + 1) > 0;
}

bool property_needs_index(const Symbol *symbol) {
    return !has_accessors(symbol, 0);
}

bool property_takes_index(Operand operand) {
    return operand.kind == OPERAND_PROPERTY && !operand.property->index && has_accessors(operand.property->symbol, 1);
}

// The accessor that is as const as the holder, or else any. False if several are equally good.
static bool choose_accessor(const Functions *accessors, uint32_t arity, bool is_const, const Function **chosen) {
    bool is_tie = false;
    *chosen = NULL;
    for (uint32_t i = 0; i < accessors->count; i++) {
        const Function *accessor = accessors->items[i];
        if (accessor->parameters.count != arity) continue;
        if (!*chosen || ((*chosen)->is_const != is_const && accessor->is_const == is_const)) {
            *chosen = accessor;
            is_tie = false;
        } else if ((*chosen)->is_const == accessor->is_const) {
            is_tie = !function_doubts(accessor, DOUBT_FORM);
        }
    }
    return !is_tie;
}

static const Type *type_set_by(const Function *setter) {
    return VECTOR_LAST(&setter->parameters).type;
}

static Operand choose_accessors(Body *body, Property property, Span span) {
    const Symbol *symbol = property.symbol;
    uint32_t index_count = property.index != NULL;
    bool is_const = property.holder.expr && property.holder.expr->type->is_const;
    if (!choose_accessor(&symbol->getters, index_count, is_const, &property.getter) ||
        !choose_accessor(&symbol->setters, index_count + 1, is_const, &property.setter))
        return operand_fail(body, CODE_PROPERTY, span, "the property '%s' has several accessors of one kind",
                            symbol->name->text);

    Operand operand = operand_open(body, OPERAND_PROPERTY, span);
    if (property.setter) operand.type = type_set_by(property.setter);
    if (property.getter) operand.type = property.getter->result.type;
    operand.property = arena_copy(body->checker->arena, &property, sizeof property);
    return operand_failed(operand) ? operand_error(body, span) : operand;
}

Operand property_operand(Body *body, Operand holder, const Symbol *symbol, Span span) {
    return choose_accessors(body, (Property){.symbol = symbol, .holder = holder}, span);
}

Operand property_with_index(Body *body, Operand operand, const Operand *index, Span span) {
    Property property = *operand.property;
    property.index = index;
    return choose_accessors(body, property, span);
}

static Operand report_missing(Body *body, Operand operand, const char *kind) {
    const Property *property = operand.property;
    const char *name = property->symbol->name->text;
    if (!property->getter && !property->setter)
        return operand_fail(body, CODE_PROPERTY, operand.span, "the property '%s' needs an index", name);
    return operand_fail(body, CODE_PROPERTY, operand.span, "the property '%s' has no %s accessor", name, kind);
}

// AngelScript asks the method that introduced the signature, in a base class, whether it is an accessor.
static bool overrides_property(const Function *accessor) {
    for (uint32_t i = 0; i < accessor->overridden.count; i++) {
        const Function *overridden = accessor->overridden.items[i];
        if (overridden->owner->kind == CLASS_SCRIPT) return overrides_property(overridden);
    }
    return function_info(accessor)->is_property;
}

static Operand call_accessor(Body *body, Operand operand, const Function *accessor, const Operand *value, Span span) {
    const Property *property = operand.property;
    Operand items[2];
    Operand holder = property->holder;
    Arguments arguments = {.items = items};
    if (property->index) items[arguments.count++] = *property->index;
    if (value) items[arguments.count++] = *value;
    if (accessor->overridden.count && !overrides_property(accessor))
        stock_check(body->checker, LIBERTY_PROPERTY_OF_OVERRIDE, span);
    Function *only = (Function *)accessor;
    holder.is_direct = operand.is_direct;
    return call_overloads(body, &(Functions){&only, 1, 1}, holder, arguments, span);
}

Operand property_read(Body *body, Operand operand) {
    if (!operand.property->getter) return report_missing(body, operand, "get");
    Operand value = call_accessor(body, operand, operand.property->getter, NULL, operand.span);
    if (!operand.is_handle || operand_failed(value)) return value;
    value.expr = build_handle(body->checker, value.expr);
    value.type = value.expr->type;
    value.is_handle = true;
    return value;
}

Operand property_write(Body *body, Operand operand, Operand value, Span span) {
    const Function *setter = operand.property->setter;
    if (!setter) return report_missing(body, operand, "set");
    const Type *type = type_set_by(setter);
    if (operand.is_handle && type->kind != TYPE_HANDLE && !type_acts_as_handle(type) &&
        !function_doubts(setter, DOUBT_AT_SIGN))
        return operand_fail(body, CODE_PROPERTY, operand.span, "the set accessor of '%s' does not take a handle",
                            operand.property->symbol->name->text);
    bool gives_handle = value.is_handle || value.type->kind == TYPE_NULL;
    if (gives_handle && !operand.is_handle && type->kind == TYPE_HANDLE &&
        !host_doubts(body->checker, DOUBT_ENGINE_VERSION))
        return operand_fail(body, CODE_TYPE_MISMATCH, operand.span,
                            "to give the property '%s' a handle, write '@' before it",
                            operand.property->symbol->name->text);
    return call_accessor(body, operand, setter, &value, span);
}

static Operand read_and_write(Body *body, Operand operand, AstOperator op, Operand value, Span span) {
    Operand result = apply_binary(body, op, property_read(body, operand), value, span);
    return operand_failed(result) ? result : property_write(body, operand, result, span);
}

Operand property_update(Body *body, Operand operand, AstOperator op, Operand value, Span span) {
    Property property = *operand.property;
    const char *name = property.symbol->name->text;
    if (property.index)
        return operand_fail(body, CODE_PROPERTY, span, "the indexed property '%s' cannot be used with '%s='", name,
                            ast_operator_spelling(op));
    TypedExpr *object = property.holder.expr;
    if (!object) return read_and_write(body, operand, op, value, span);
    if (object->type->kind != TYPE_OBJECT && !type_is_linear(object->type))
        return operand_fail(body, CODE_PROPERTY, span,
                            "'%s' is a property of a value type, and cannot be used with '%s='", name,
                            ast_operator_spelling(op));
    if (object->kind == TYPED_VARIABLE) return read_and_write(body, operand, op, value, span);
    if (object->type->kind != TYPE_OBJECT)
        return operand_fail(body, CODE_PROPERTY, span,
                            "'%s=' on a resource's property needs the resource in a variable",
                            ast_operator_spelling(op));

    Variable *once = body_temporary(body, object->type, object->span);
    property.holder.expr = build_variable(body->checker, once, object->span);
    operand.property = &property;
    Operand result = read_and_write(body, operand, op, value, span);
    return operand_of(body, build_let(body->checker, once, object, result.expr));
}
