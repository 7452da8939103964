// What checking the declarations needs of the code that checks expressions and statements.
//
// The two depend on each other: `enum Size { Large = BASE * 2 }` is a declaration with an expression in it. This header
// is the one way up. check_program calls these in the order given here, and every declaration is complete by then.
#pragma once

#include "check/entity.h"

// Sets `checker->bodies`.
void body_begin(Checker *checker);

// The value of an enumerator: a constant that converts to the integer `type`. False after a report. A global that it
// names may not have been checked yet. `is_unknown` tells whether it rests on a value that a host's file leaves out.
bool body_constant(Checker *checker, const Scope *scope, const AstExpr *syntax, const Type *type, Constant *value,
                   bool *is_unknown);

// Checks the initializers of the scripts' globals, deduces each `auto`, sets each `constant` and writes the program's
// `initializer`. A global of the prelude or of a host is constant if it has an initializer, and is never initialized.
void body_check_globals(Checker *checker);

// Checks the body in a function's syntax, or writes that of a generated member.
void body_check_function(Checker *checker, Function *function);

// Writes the hooks that the class can support.
void body_write_hooks(Checker *checker, Class *class);
