// From the syntax of a type to the type, and the rules on where a type may stand: a region handle cannot be a global,
// an interface cannot be held by value, and so on. Each function reports what is wrong and then gives the error type.
// Given the error type, it says nothing.
#pragma once

#include "check/names/symbol.h"

// Qualifiers are ignored here; `auto` is an error; `Page<State>` gives `Page`.
const Type *resolve_type(Checker *checker, const Scope *scope, const AstType *syntax);

// The type that a path names, with its type arguments: `array<int>`, `slice<int>`, `region`. An implicit handle class
// gives its object type. NULL, without a report, if the path names no type.
const Type *resolve_type_path(Checker *checker, const Scope *scope, const AstPath *path);

// The same once lookup_type has found `symbol`.
const Type *resolve_type_symbol(Checker *checker, const Scope *scope, const Symbol *symbol, const AstPath *path);

// `T@` for a type that may have a handle; a handle, or a value that acts as one, stays as it is.
const Type *resolve_handle_to(Checker *checker, const Type *type, Span span);

// Whether the type is `auto`, `const auto`, `auto@` or the like.
bool syntax_is_auto(const AstType *syntax);

typedef enum {
    POSITION_LOCAL,
    POSITION_PARAMETER,
    POSITION_RESULT, // also a part of a tuple
    POSITION_GLOBAL,
    POSITION_FIELD,          // of an ordinary class; also a managed handle's payload
    POSITION_RESOURCE_FIELD, // of a resource class
    POSITION_AFFINE_FIELD,
    POSITION_STRUCT_FIELD,
    POSITION_SLICE_ELEMENT, // also what `alloc` makes
    POSITION_CONTAINER,     // a template's argument, or an argument for `?`
    POSITION_JOB_RESULT,
    POSITION_CAPTURE,
} Position;

// Gives `type` if a value of it can stand there: it is not void, an interface, an abstract class or a bare funcdef, and
// the rules on regions, capabilities, resources, tokens, tuples and borrowed values allow it.
const Type *check_position(Checker *checker, const Type *type, Position position, Span span);

// The Qualifier bits of `syntax`, whose type is `type`, less those that do not fit it or the position.
unsigned resolve_qualifiers(Checker *checker, const AstType *syntax, const Type *type, Position position);

// The 1-based state that `Page<State>` names, or 0.
uint32_t resolve_state(Checker *checker, const AstType *syntax, const Type *type);
