// What the ownership rules ask of types and values.
#pragma once

#include "haft/flow.h"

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

static inline bool type_is_of_kind(const Type *type, ClassKind kind) {
    return type->class && type->class->kind == kind;
}

static inline bool instr_is_store(const FlowInstr *instr) {
    return instr->op == FLOW_STORE || instr->op == FLOW_REPLACE;
}

// Such a variable, the container of a `foreach` for one, is only another name for the value that it is given.
static inline bool instr_starts_hidden_variable(const FlowInstr *instr) {
    const FlowValue *base = instr->place.base;
    return instr->op == FLOW_STORE && !instr->place.field && base->kind == FLOW_VARIABLE && value_is_hidden(base) &&
           !base->variable->is_rebound;
}

// Whether the function owns the variable, which is otherwise lent to it.
bool function_owns(const FlowProgram *flow, const FlowFunction *function, const FlowValue *variable);

// Whether the function builds or finalizes a resource, and so owns the fields of `this` one by one.
bool function_owns_fields(const Function *function);

// A `resource`, or a tuple that holds one: a value that must not simply be dropped.
bool type_must_be_consumed(const Type *type);

// A resource class with a `borrow` field, at any depth.
bool type_is_local(const Type *type);

// A `taskgroup` or a `job<T>`.
bool type_is_group(const Program *program, const Type *type);
bool type_is_job(const Type *type);

// "'name'", or for a value without a name, "the 'Type'".
const char *describe_place(const Program *program, FlowPlace place);

// The qualified name in quotes, or a phrase for a function that has none to speak of.
const char *describe_function(const Program *program, const Function *function);
