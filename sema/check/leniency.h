// What to believe of a host's files. No script is to get an error that rests on a gap in them.
//
// A generator for `as.predefined` serves an editor, and may print the host's `int length() const` without its `const`:
//
//     class Path { int length(); }                      // the host's file
//     int measure(const Path@ p) { return p.length(); } // fine on the real engine
//
// Each such gap is a *doubt*. This module alone knows which kind of file leaves which in doubt. The rest of the checker
// asks by name, as in `function_doubts(method, DOUBT_CONST)`, and takes a declaration at its word if the answer is no.
#pragma once

#include "check/entity.h"

typedef enum {
    // Of a signature or a variable.
    DOUBT_CONST = 1 << 0,         // `const` may be lost, or be on the object where it belongs on the handle
    DOUBT_AT_SIGN = 1 << 1,       // `@` may be lost, or stand after a type that has no handles
    DOUBT_REFERENCE = 1 << 2,     // a bare `&` may be an `&in`
    DOUBT_VALUES = 1 << 3,        // a constant may lack its value, and a default argument may name what the file lacks
    DOUBT_ELEMENT_CONST = 1 << 4, // a template's `const T &in` may or may not make the object of a handle const
    // Of a class.
    DOUBT_VALUE_TYPE = 1 << 5,   // it may be a value type, although it is taken as a reference type
    DOUBT_INTERFACE = 1 << 6,    // it may be an interface, or a base that the host gives to scripts
    DOUBT_BASES = 1 << 7,        // it may be related to classes that it does not name
    DOUBT_CONSTRUCTORS = 1 << 8, // it may have constructors and an assignment that it does not list
    // Of a file.
    DOUBT_TYPE_NAMES = 1 << 9, // it may name a type that it does not declare, or declares elsewhere or by another name
    DOUBT_FORM = 1 << 10,      // it may have what no engine would take, such as a misplaced modifier or a repeat
    // Of the host as a whole.
    DOUBT_SCRIPT_BASES = 1 << 11,    // it may give scripts base classes that no file declares
    DOUBT_LIBRARY = 1 << 12,         // it may lack parts of the library
    DOUBT_LIBRARY_MEMBERS = 1 << 13, // its containers may have methods that no file lists
    DOUBT_ENGINE_VERSION = 1 << 14,  // its engine may be older or newer than 2.38
    DOUBT_ENGINE_OPTIONS = 1 << 15,  // its engine may be patched, or have options that no file records
} Doubt;

// The doubts that a host's file leaves, as Doubt bits.
unsigned doubts_of_file(const Checker *checker, const AstFile *file);

// Whether the file leaves out the `property` attribute, so that each `get_x` and `set_x` in it is an accessor.
bool file_omits_property(const AstFile *file);

static inline bool scope_doubts(const Scope *scope, Doubt doubt) {
    return scope->doubts & doubt;
}

static inline bool function_doubts(const Function *function, Doubt doubt) {
    return scope_doubts(&function_info(function)->scope, doubt);
}

// A funcdef's doubts are those of its signature, `class->call`.
static inline bool class_doubts(const Class *class, Doubt doubt) {
    return class->kind != CLASS_FUNCDEF && class->kind != CLASS_CLOSURE &&
           scope_doubts(&class_info(class)->scope, doubt);
}

// Whether any file of the host leaves the doubt.
static inline bool host_doubts(const Checker *checker, Doubt doubt) {
    return checker->host.doubts & doubt;
}

// What holds for a function of the library until a host's file lists it.
Availability library_availability(const Checker *checker);

// Reports, and gives false, if a dump lacks the type that string literals or `T[]` stand for.
bool require_string_factory(Checker *checker, Span span);
bool require_default_array(Checker *checker, Span span);

// Hints at an engine option that would allow what `error` refuses, if the host may have set it unrecorded.
void hint_engine_option(const Checker *checker, Diagnostic *error, const char *setting);

// Two parameters or results may be the same, whatever their `const` and `@`, if these keys are equal.
uint64_t loose_parameter_key(const Parameter *parameter);
// The same where one function is called as the other: what is passed by address must stay so.
uint64_t loose_calling_key(const Parameter *parameter);

// These drop a `const` that is in doubt from a function's result, and from the type of a field or global.
void loosen_result(Checker *checker, Function *function);
const Type *loosen_variable(Checker *checker, const Scope *scope, const Type *type);
