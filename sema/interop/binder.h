// The state of working out the bindings (haft/interop.h). binding.c walks the scripts and binds each function, field
// and global of the host's that they use; host_type.c binds the types of those.
//
// To *bind* something is to check that it can cross, and to record the C functions that it needs, its *imports*.
#pragma once

#include "haft/diagnostic.h"
#include "haft/interop.h"
#include "interop/names.h"

typedef struct {
    const FlowProgram *flow;
    const Program *program;
    Arena *arena;
    Bindings *bindings;
    CNames names;
    Map seen;                         // the classes, functions, fields and variables that have been dealt with
    Map seen_by_c;                    // the classes that C may meet
    Map named;                        // from a C name to the import that has it
    Map omissions;                    // from a generated function to the omitted member that it needs, or to itself
    Map unused_hooks;                 // those of host classes, until a container needs them
    VECTOR(const Function *) pending; // hooks that have turned out to be needed
} Binder;

// Adds the subject to the set, and says whether it is new there.
bool binder_visit(Binder *binder, Map *set, const void *subject);
// An error at `use`, with a note at the host's `declaration`.
PRINTF_LIKE(4) Diagnostic *binder_error(Binder *binder, Span use, Span declaration, const char *format, ...);
// Records the C function that stands for `subject`. `is_named` if the host's file chose its name with `[c=NAME]` or the
// like: several subjects may share such a name, whereas two names that Haft has made must differ.
void binder_import(Binder *binder, const void *subject, CFunction function, bool is_named, Span use);

// Binds a host's function, an `extern` one or an export, and the types of its signature.
void bind_function(Binder *binder, const Function *function, Span use);

// Binds the host's types that `type` is or holds.
void bind_type(Binder *binder, const Type *type, Span use);
// For a type that the library handles through its descriptor: a template's argument, or an argument for `?`.
void bind_element(Binder *binder, const Type *type, const Class *container, Span use);
// Reports a call that needs a constructor or an `opAssign` that the host's file leaves out.
void check_omitted_members(Binder *binder, const Function *caller, const Function *callee, Span use);
// Checks that a script's class can be laid out.
void bind_script_class(Binder *binder, const Class *class);
