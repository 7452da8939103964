// What is special in a constructor's body: `super(...)`, and the first assignment to a member, which initializes it.
// Each must happen exactly once on every path, which AngelScript ensures by the shape of the code, and so does this.
// The functions that take a body do nothing outside a constructor.
#pragma once

#include "check/call/overload.h"

void construction_begin(Body *body);
// The statements that initialize the base and the members which the body does not. They go before it.
TypedStmt *construction_prologue(Body *body);

bool construction_means_super(Body *body, const AstPath *path);
Operand construction_call_super(Body *body, Arguments arguments, Span span);

// Whether the assignment, whose right side is `value`, is a member's initialization; if so, checks it.
bool construction_initializes(Body *body, const AstExpr *syntax, Operand value, Operand *result);

void construction_note_read(Body *body, const TypedExpr *object, const Field *field, bool is_bare, Span span);
// The object as a whole is used.
void construction_note_use(Body *body, const TypedExpr *object, Span span);
void construction_note_return(Body *body);
// `syntax` is about to be checked as a whole statement.
void construction_note_statement(Body *body, const AstExpr *syntax);
// Brackets a `try` and its `catch`.
void construction_note_try(Body *body, bool is_entered);

// An `if`: call these before its first branch, between the two, and after the second, written or not.
typedef struct {
    uint32_t start, middle;
} Branches;

Branches construction_begin_branches(const Body *body);
void construction_switch_branch(Body *body, Branches *branches);
void construction_end_branches(Body *body, const Branches *branches);
