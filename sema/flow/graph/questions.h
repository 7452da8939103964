// Small questions about values, instructions and functions that several analyses ask.
#pragma once

#include "haft/flow.h"
#include "haft/traits.h"

static inline bool value_is_this(const FlowValue *value) {
    return value->kind == FLOW_VARIABLE && value->variable->kind == VARIABLE_THIS;
}

static inline bool value_has_qualifier(const FlowValue *value, unsigned qualifiers) {
    return value->kind == FLOW_VARIABLE && (value->variable->qualifiers & qualifiers);
}

// A temporary, or a variable that the checker made to hold a value for a moment.
static inline bool value_is_hidden(const FlowValue *value) {
    if (value->kind != FLOW_VARIABLE) return true;
    return value->variable->kind == VARIABLE_LOCAL && !value->variable->name && !value->variable->is_lent;
}

static inline bool instr_is_store(const FlowInstr *instr) {
    return instr->op == FLOW_STORE || instr->op == FLOW_REPLACE;
}

// Whether its result refers to its place.
static inline bool instr_takes_address(const FlowInstr *instr) {
    return instr->op == FLOW_ADDRESS || (instr->op == FLOW_HAND_OVER && instr->result);
}

// Whether it gives a closure that is being made one of its captures.
static inline bool instr_stores_capture(const FlowInstr *instr) {
    return instr->op == FLOW_STORE && instr->place.field && instr->place.field->owner->kind == CLASS_CLOSURE;
}

// Whether it gives a hidden variable its only value. Such a variable, like the one that holds the container of a
// `foreach`, is just another name for that value.
static inline bool instr_starts_hidden_variable(const FlowInstr *instr) {
    const FlowValue *base = instr->place.base;
    return instr->op == FLOW_STORE && !instr->place.field && base->kind == FLOW_VARIABLE && value_is_hidden(base) &&
           !base->variable->is_rebound;
}

static inline bool spans_overlap(Span first, Span second) {
    return first.start < second.end && second.start < first.end;
}

// Whether the function owns the variable, which is otherwise lent to it.
bool function_owns(const FlowProgram *flow, const FlowFunction *function, const FlowValue *variable);

// Whether the function builds or finalizes a resource, and so owns the fields of `this` one by one.
bool function_owns_fields(const Function *function);
