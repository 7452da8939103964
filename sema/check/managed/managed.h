// Managed handles, turned into ordinary classes and calls so that no later stage knows them.
//
// `handle Db = int { cleanup = disconnect; }` becomes a counted class with hidden fields for the payload and for
// whether it is live. `release(db)`, `unwrap(db)` and the rest each call a method that the checker writes when it is
// first used.
//
// Here operands are checked values, and `function` is the one whose body they are in. After a report the result is a
// TYPED_ERROR, or NULL for a statement.
#pragma once

#include "check/entity.h"
#include "haft/tree.h"

// `Db(token, 7)` is an ordinary call of the class's constructor. Call this first, with the type of the first argument
// or NULL; it gives false after a report.
bool managed_may_construct(Checker *checker, const Class *class, const Type *first_argument, Span span);

// `unwrap`, `release`, `tryRelease`, `isReleased`, `handleType`, `handleId` or `frames` with one argument. NULL,
// without a report, if `name` is none of these or the argument is no managed handle.
TypedExpr *managed_builtin(Checker *checker, const Name *name, TypedExpr *argument, Span span);

// `operand ~ type`
TypedExpr *managed_match(Checker *checker, TypedExpr *operand, const Type *type, Span span);

// `transact (handles) body`
TypedStmt *managed_transact(Checker *checker, Function *function, TypedExprs handles, TypedStmt *body, Span span);
