// Local variables, parameters and captures, and the blocks that they are in scope in.
#pragma once

#include "check/body.h"

// A variable, a parameter or a capture.
struct Local {
    const Name *name;
    Span span;
    TypedExpr *place;
    const TypedExpr *constant; // what a `const` primitive is known to be, or NULL
    bool is_pending;           // its initializer is being checked
    uint32_t exposure_count;   // its uses, but for those that cannot have left a handle to its object anywhere
    const Body *body;
    uint32_t depth;
    Local *hidden;  // what the name meant before
    Local *earlier; // in the same body
};

// An unnamed value of `try (...)`, whose methods can be called without it.
struct Context {
    Variable *variable;
    const Context *earlier;
};

// An open block, and what its end restores.
typedef struct {
    TypedStmt *statement, *outer;
    Local *locals;
    const Context *contexts;
    const Opened *opened;
} Block;

// Statements that are emitted between these go into the block, which the end gives.
Block block_begin(Body *body, TypedStmtKind kind, Span span);
TypedStmt *block_end(Body *body, const Block *block);

void body_emit(Body *body, TypedStmt *statement);

// Puts the rest of the current block under a TYPED_GUARD.
void body_guard_rest(Body *body, TypedExpr *on_exit, TypedExpr *on_unwind);

// Ends the scope of the names that were declared after `last`.
void local_forget_after(Body *body, const Local *last);

// Gives `place` a name until the current block ends.
Local *local_declare(Body *body, AstName name, TypedExpr *place);
Local *local_declare_variable(Body *body, Variable *variable);

// NULL if the body has no local of that name in scope.
Local *local_find(const Body *body, const Name *name);
// Finds one that only a capture would make visible.
const Local *local_find_enclosing(const Body *body, const Name *name);
// If `use` names a local variable, notes that this use keeps no handle to it, and gives that local; else NULL.
Local *local_note_harmless(const Body *body, const TypedExpr *use);
void local_suggest(const Body *body, Suggestion *suggestion);
