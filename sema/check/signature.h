// Comparing signatures, and the classes that stand behind function handles.
//
//     funcdef int Step(int);
//     Step@ f = function(n) { return n + 1; };
//
// A function handle is a handle to an object with one virtual method, `call`. Here `Step` and the lambda each get a
// class, and both derive from a third that stands for the signature `int(int)`. So a handle converts to any funcdef of
// its signature without a change of its bits.
#pragma once

#include "check/entity.h"

// One parameter's type, passing, qualifiers and state, checked as in any declaration; for a lambda. Its `region` is 0.
Parameter resolve_parameter(Checker *checker, const Scope *scope, const AstParameter *syntax);

// Equal for parameters or results of the same type and passing.
static inline uint64_t parameter_word(const Parameter *parameter) {
    return ((uint64_t)parameter->type->id << 2) | parameter->passing;
}

// Whether the two have the same result and parameter types and passing, so that one can be called as the other.
// Receivers do not count.
bool signatures_match(const Function *first, const Function *second);

// `offered` matches `promised` and is to stand in for it: as an override, or as a function or funcdef given to a
// funcdef, whose `call` is then the promise. Reports at `span` and gives false if it demands more or promises less:
// qualifiers, regions and states. Purity is for flow analysis.
bool signature_keeps_promises(Checker *checker, const Function *offered, const Function *promised, Span span);

// A function handle in a `ref`, `any` or `dictionary` is known only by its parameter and result types. So a funcdef
// that demands more cannot be passed as `?`, and one that promises more cannot be received or cast from one. Reports
// that and gives false; any other type passes.
bool signature_survives_variant(Checker *checker, const Type *type, bool is_output, Span span);

// A new CLASS_CLOSURE for a value of `funcdef`. Its `call` has the funcdef's parameters, result, regions and purity,
// and no body yet; its fields are for the caller to make.
Class *make_closure(Checker *checker, const Scope *scope, const Class *funcdef, const Name *name, Span span);

// A funcdef without a name that has the signature and promises of `function`: the type of `auto f = @function`.
Class *funcdef_of_function(Checker *checker, const Function *function);

// Derives a funcdef or closure, whose `call` is complete, from the class of that signature.
void signature_adopt(Checker *checker, Class *class);

// `opConv()` and its kin, which are overloaded by their result.
bool function_is_conversion(const Function *function);
