// The checker: from syntax to a program whose functions have typed trees.
#pragma once

#include "haft/ast.h"
#include "haft/program.h"

// Limits on declarations; docs/limits.md states them.
enum {
    LIMIT_INHERITANCE_DEPTH = 1000,
    LIMIT_DEFINITION_DEPTH = 1000, // Of constants, enumerators and types that are defined by later ones.
    LIMIT_TRANSACTION_HANDLES = 250,
    LIMIT_INLINE_FIELDS = 100000, // Of one class or struct, with those of the structs and resources inside it.
};

// Whether a host's file is the SDK's configuration dump, and not declarations in the style of `as.predefined`.
bool host_is_configuration(const SourceFile *file);

// The declarations of such a dump, for loader_add_parsed. It also sets the session's options.
AstFile host_read_configuration(Session *session, SourceFile *file);

// `module` holds the prelude, the hosts' files and the scripts, in any order. Problems go to the session's diagnostics.
// The result is never null; a function with an error in it has only a `partial_body`.
Program *check_program(Session *session, const AstModule *module);
