// What the scripts need of their host and what they offer it, as C functions.
//
// This is worked out before optimization, so that the header and the errors are the same at every level.
#pragma once

#include "haft/crossing.h"
#include "haft/flow.h"
#include "haft/text.h"

typedef struct {
    CFunction c; // has no name if the method's types cannot cross
    const Function *function;
} CEntry;

// An interface or a funcdef whose handles reach C, which may then call them.
typedef struct {
    const Class *class;
    VECTOR(CEntry) methods;
} Callable;

typedef struct {
    VECTOR(CEntry) exports;
    VECTOR(Callable *) callables;
    VECTOR(const CFunction *) imports; // what the host must define
    Map import_of;
    const char *module_getter; // with `--module NAME`, the C function that gives its HaftModule; else NULL
} Bindings;

// Reports what cannot be bound to the session.
const Bindings *interop_bind(const FlowProgram *flow);

// Writes the header that declares the bindings to C and C++. Reports names that they cannot take to the session.
void interop_write_header(const Program *program, const Bindings *bindings, Text *output);

// The host's C function for a Function; for the address of a Field or a Variable; or for a cast to a Class.
// NULL if the subject needs none.
static inline const CFunction *binding_of(const Bindings *bindings, const void *subject) {
    return map_get(&bindings->import_of, subject);
}

// Of the members that a host's file may leave out, only a value type's default constructor, copy constructor and
// assignment can be done without.
static inline bool function_is_omitted(const Function *function) {
    return function->is_assumed && (function->is_variadic || !type_is_inline(function->owner->type));
}

// These give NULL for a class that is not counted.
static inline const CFunction *binding_of_retain(const Bindings *bindings, const Class *class) {
    return binding_of(bindings, (const void *)&class_root(class)->native.copy);
}

static inline const CFunction *binding_of_release(const Bindings *bindings, const Class *class) {
    return binding_of(bindings, (const void *)&class_root(class)->native.drop);
}
