// Borrowing, protecting and owning values.
#include "flow/lower/value.h"

#include "flow/lower/cleanup.h"
#include "flow/lower/hazard.h"
#include "haft/traits.h"

// An inline parameter comes by address, yet stands for itself as a local does.
static bool is_variable_slot(const FlowValue *value) {
    if (value->kind != FLOW_VARIABLE) return false;
    return !value->is_reference || (type_is_inline(value->type) && !value->type->is_const);
}

// A variable of a reference class is never rebound, and an inline one can be changed by its methods.
static bool may_be_assigned(const FlowValue *variable) {
    return variable->variable->is_rebound || !type_is_counted(variable->type);
}

void value_depends_on(Builder *builder, FlowValue *derived, FlowValue *source) {
    if (!flow_is_local(source)) return;
    ValueState from = *state_of(builder, source);
    ValueState *state = state_of(builder, derived);
    state->is_fragile = from.is_fragile;
    state->anchor = is_variable_slot(source) ? source : from.anchor;
}

// Whether the place holds the same thing for as long as its base is valid. An inline value can be overwritten whole.
static bool is_fixed(FlowPlace place) {
    if (place.field && type_is_inline(place.base->type)) return false;
    if (flow_place_type(place)->kind == TYPE_OBJECT) return true;
    return place.field && place.field->owner->kind == CLASS_CLOSURE;
}

// A field of a local inline value is fragile too: a callee may be lent that value, or a closure that borrows it.
static void note_origin(Builder *builder, FlowValue *borrowed, FlowPlace place) {
    bool is_part_of_local = flow_is_local(place.base) && !place.base->is_reference && type_is_inline(place.base->type);
    if (is_fixed(place) || is_part_of_local) value_depends_on(builder, borrowed, place.base);
    if (!is_fixed(place)) state_of(builder, borrowed)->is_fragile = true;
}

static bool may_be_unconstructed(FlowPlace place) {
    if (flow_place_type(place)->kind != TYPE_OBJECT) return false;
    return place.field ? place.field->owner->kind != CLASS_CLOSURE : place.base->kind == FLOW_GLOBAL;
}

FlowValue *value_borrow(Builder *builder, FlowPlace place, Span span) {
    const Type *type = flow_place_type(place);
    bool is_inline = type_is_inline(type);
    if (!place.field && place.base->kind != FLOW_GLOBAL && (is_inline || !place.base->is_reference)) return place.base;

    FlowValue *borrowed = builder_load(builder, is_inline ? FLOW_ADDRESS : FLOW_READ, place, type, span);
    if (is_inline || type_is_counted(type)) note_origin(builder, borrowed, place);
    if (may_be_unconstructed(place)) builder_null_check(builder, borrowed, NULL_UNCONSTRUCTED, span);
    return borrowed;
}

static FlowValue *copy(Builder *builder, FlowValue *value, Span span) {
    FlowOp op = type_needs_drop(value->type) || type_is_inline(value->type) ? FLOW_COPY : FLOW_READ;
    return cleanup_own(builder, builder_load(builder, op, place_of(value), value->type, span), span);
}

// What has one owner is never copied. The analyses see to it that it outlasts whatever borrows it.
FlowValue *value_protect(Builder *builder, FlowValue *value, unsigned hazards, Span span) {
    if (!hazards || !flow_is_local(value) || type_has_one_owner(value->type)) return value;
    const ValueState *state = state_of(builder, value);
    const FlowValue *anchor = is_variable_slot(value) ? value : state->anchor;
    bool is_at_risk = (state->is_fragile && (hazards & HAZARD_CHANGES_MEMORY)) ||
                      (anchor && (hazards & HAZARD_ASSIGNS_LOCAL) && may_be_assigned(anchor));
    return is_at_risk ? copy(builder, value, span) : value;
}

FlowValue *value_own(Builder *builder, FlowValue *value, Span span) {
    const Type *type = value->type;
    if (!type_needs_drop(type) && !type_is_inline(type)) return value;
    if (value->kind == FLOW_CONSTANT) return type_is_inline(type) ? copy(builder, value, span) : value;
    if (state_of(builder, value)->is_owned) return value;
    bool is_plain_temporary = value->kind == FLOW_TEMPORARY && !value->is_reference && !type_needs_drop(type);
    return is_plain_temporary ? value : copy(builder, value, span);
}

FlowValue *value_in_new_slot(Builder *builder, FlowValue *value, const Type *type, Span span) {
    FlowValue *owned = value_own(builder, value, span);
    if (type_is_inline(type)) return owned;
    FlowValue *slot = builder_temporary(builder, type);
    builder_store(builder, FLOW_STORE, place_of(slot), (FlowOperand){cleanup_take(builder, owned), span}, span);
    return cleanup_own(builder, slot, span);
}

FlowValue *value_detach(Builder *builder, FlowValue *value, Cleanup *mark, Span span) {
    if (type_has_one_owner(value->type) || !cleanup_is_observable(builder, mark, value)) return value;
    value = value_own(builder, value, span);
    cleanup_pop_to(builder, mark, value);
    return value;
}
