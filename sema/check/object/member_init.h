// How a constructor initializes the base and the members.
//
//     class Door : Wall {
//         Lock lock;
//         Door(bool locked) {
//             super(3);
//             if (locked) lock = Lock(7);    // refused: the other branch leaves `lock` unmade
//         }
//     }
//
// `super(...)` initializes the base, and the first assignment to a member initializes that member. Each must happen
// exactly once on every path. AngelScript ensures that by the shape of the code (not in a loop, in both branches of an
// `if`), and so does this module. What the body leaves alone is initialized before it, in a prologue.
//
// The functions that take a body do nothing outside a constructor.
#pragma once

#include "check/call/overload.h"

void member_init_begin(Body *body);
// The statements that initialize the base and the members which the body does not. They go before it.
TypedStmt *member_init_prologue(Body *body);

bool member_init_means_super(Body *body, const AstPath *path);
Operand member_init_call_super(Body *body, Arguments arguments, Span span);

// Whether the assignment, whose right side is `value`, is a member's initialization; if so, checks it.
bool member_init_check_assignment(Body *body, const AstExpr *syntax, Operand value, Operand *result);

void member_init_note_read(Body *body, const TypedExpr *object, const Field *field, bool is_bare, Span span);
// The object as a whole is used.
void member_init_note_use(Body *body, const TypedExpr *object, Span span);
void member_init_note_return(Body *body);
// `syntax` is about to be checked as a whole statement.
void member_init_note_statement(Body *body, const AstExpr *syntax);
// Brackets a `try` and its `catch`.
void member_init_note_try(Body *body, bool is_entered);

// An `if`: call these before its first branch, between the two, and after the second, written or not.
typedef struct {
    uint32_t start, middle;
} Branches;

Branches member_init_begin_branches(const Body *body);
void member_init_switch_branch(Body *body, Branches *branches);
void member_init_end_branches(Body *body, const Branches *branches);
