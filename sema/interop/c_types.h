// Spelling types and names in C, and collecting the declarations that the spellings need.
#pragma once

#include "haft/crossing.h"
#include "haft/text.h"

typedef struct {
    const Program *program;
    Arena *arena;
    Text names;                     // the typedefs of structs
    Text definitions;               // of enums and structs, each after those that it holds
    Map spellings;                  // by Class, Enum or slice Type
    Map taken;                      // the names at file scope
    VECTOR(const Type *) undefined; // structs and slices that are named, in order
    Map defined;
} CTypes;

// Takes a name at file scope, or reports why it cannot be had.
void c_claim_name(CTypes *types, const char *name, Span span);
// For a parameter or a field: the name, changed if C or C++ has another use for it.
const char *c_local_name(CTypes *types, const char *name);

// These end in a space or a star, so that a name can follow.
const char *c_spell(CTypes *types, const Type *type);
const char *c_spell_pointer(CTypes *types, const Type *target, bool is_const);

// Completes `definitions`.
void c_define_types(CTypes *types);

// Wraps text in an include guard whose name has a hash of that text. Two generated headers can then both define
// `Point`: if they agree the second is skipped, and if they differ the C compiler reports it.
void c_append_guarded(Text *output, const char *name, const char *text);
