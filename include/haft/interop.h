// Where a program meets C: what the scripts need of their host, and what they offer it, as C functions.
//
//     // The host's file:
//     [counted] class Actor { int health; }
//     // A script:
//     export void heal(Actor@ actor) { actor.health++; }
//
// Here the scripts offer `heal`, and need `host_Actor_health`, `host_Actor_retain` and `host_Actor_release`. These are
// the program's *bindings*. The generated header and the generated code both follow them, so they cannot disagree.
// They are worked out before optimization, so the header and the errors are the same at every level.
#pragma once

#include "haft/crossing.h"
#include "haft/flow.h"
#include "haft/text.h"

// A function of the scripts' that C can call.
typedef struct {
    CFunction c; // has no name if it is a method whose types cannot cross
    const Function *function;
} CEntry;

// An interface or a funcdef whose handles reach C, which may then call them.
typedef struct {
    const Class *class;
    VECTOR(CEntry) methods;
} Callable;

// What generated code calls by itself for a host's immovable class. `move` is `copy` if the host has named none.
typedef struct {
    const CFunction *construct, *copy, *move, *drop;
} ValueFunctions;

typedef struct {
    VECTOR(CEntry) exports;
    VECTOR(Callable *) callables;
    VECTOR(const CFunction *) imports; // what the host must define
    const char *module_getter;         // with `--module NAME`, the C function that gives its HaftModule; else NULL
    Map import_of, immovables;         // read these through the functions below
} Bindings;

// Reports to the session all that keeps a program without other errors from being built. Needs no generator.
const Bindings *interop_bind(const FlowProgram *flow);

// Writes the header that declares the bindings to C and C++. Reports names that they cannot take to the session.
void interop_write_header(const Program *program, const Bindings *bindings, Text *output);

// The host's C function for a Function; for the address of a Field or a Variable; or for a cast to a Class.
// NULL if the subject needs none.
static inline const CFunction *binding_of(const Bindings *bindings, const void *subject) {
    return map_get(&bindings->import_of, subject);
}

// These give NULL for a class that its host does not count.
static inline const CFunction *binding_of_retain(const Bindings *bindings, const Class *class) {
    return binding_of(bindings, (const void *)&class_root(class)->representation.copy);
}

static inline const CFunction *binding_of_release(const Bindings *bindings, const Class *class) {
    return binding_of(bindings, (const void *)&class_root(class)->representation.drop);
}

static inline const ValueFunctions *binding_of_immovable(const Bindings *bindings, const Class *class) {
    return map_get(&bindings->immovables, class);
}

// Whether this is a member that the host's file leaves out and that a build cannot do without. The generator can supply
// only a value type's default constructor, copy constructor and assignment.
static inline bool function_is_omitted(const Function *function) {
    return function->provenance == PROVENANCE_ASSUMED &&
           (function->is_variadic || !type_is_inline(function->owner->type));
}
