// Statements. Checking one emits its tree into the body's current block, and says whether it returns on every path as
// AngelScript counts that: by its shape, so that a loop never does.
#pragma once

#include "check/body.h"

bool check_statement(Body *body, const AstStmt *syntax);
bool check_statements(Body *body, const AstStmts *syntax);

// Gives the statement's tree as a scope of its own, and does not emit it.
TypedStmt *check_scope(Body *body, const AstStmt *syntax, bool *returns);

// declaration.c
void check_declarations(Body *body, const AstVariables *syntax);
void check_unpack(Body *body, const AstStmt *syntax);
// Declares one variable with the given first value, as `foreach` does.
void declare_with_value(Body *body, const AstVariable *syntax, Operand value);

// loop.c
void check_loop(Body *body, const AstStmt *syntax);
void check_foreach(Body *body, const AstStmt *syntax);

// switch.c
bool check_switch(Body *body, const AstStmt *syntax);

// return.c
void check_return(Body *body, const AstStmt *syntax);
// Call it once the whole function is checked.
void leave_out_returned_copies(const Body *body);

// try.c
bool check_try(Body *body, const AstStmt *syntax);
bool check_transact(Body *body, const AstStmt *syntax);
