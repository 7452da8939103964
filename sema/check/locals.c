// Locals are found through one table that is indexed by name, so a lookup costs the same in a function of any size.
#include "check/locals.h"

#include <assert.h>
#include <string.h>

// Hints are sought among the latest locals only, and not once there are more errors than anyone reads.
enum { SUGGESTED_LOCALS = 1000, SUGGESTED_ERRORS = 100 };

static Local **slot_of(Checker *checker, const Name *name) {
    BodyChecker *bodies = checker->bodies;
    if (name->id >= bodies->local_capacity) {
        uint32_t capacity = 2 * names_count(checker->session->names);
        Local **larger = ARENA_ARRAY(checker->arena, Local *, capacity);
        if (bodies->locals)
            memcpy((void *)larger, (const void *)bodies->locals, bodies->local_capacity * sizeof(Local *));
        bodies->locals = larger;
        bodies->local_capacity = capacity;
    }
    return &bodies->locals[name->id];
}

Block block_begin(Body *body, TypedStmtKind kind, Span span) {
    Block block = {build_stmt(body->checker, kind, span), body->block, body->locals, body->contexts,
                   body->scope.opened};
    body->block = block.statement;
    body->depth++;
    return block;
}

void local_forget_after(Body *body, const Local *last) {
    for (; body->locals != last; body->locals = body->locals->earlier)
        *slot_of(body->checker, body->locals->name) = body->locals->hidden;
}

TypedStmt *block_end(Body *body, const Block *block) {
    assert(body->depth > 0);
    local_forget_after(body, block->locals);
    body->block = block->outer;
    body->contexts = block->contexts;
    body->scope.opened = block->opened;
    body->depth--;
    return block->statement;
}

void body_emit(Body *body, TypedStmt *statement) {
    block_append(body->checker, body->block, statement);
}

void body_guard_rest(Body *body, TypedExpr *on_exit, TypedExpr *on_unwind) {
    Checker *checker = body->checker;
    Span rest = {on_exit->span.start, body->block->span.end};
    TypedStmt *guard = build_stmt(checker, TYPED_GUARD, rest);
    guard->guard.body = build_stmt(checker, TYPED_BLOCK, rest);
    guard->guard.on_exit = build_effect(checker, on_exit);
    guard->guard.on_unwind = build_effect(checker, on_unwind);
    body_emit(body, guard);
    body->block = guard->guard.body;
}

static void report_hiding(Body *body, AstName name, const Local *hidden) {
    const char *text = name.name->text;
    Diagnostic *diagnostic =
        hidden->depth == body->depth
            ? body_error(body, CODE_REDEFINITION, name.span, "'%s' is already declared", text)
            : check_warning(body->checker, CODE_SHADOW, name.span, "'%s' hides a variable of an outer scope", text);
    note_declaration(body->checker, diagnostic, hidden->span, text);
}

Local *local_declare(Body *body, AstName name, TypedExpr *place) {
    const Local *hidden = local_find(body, name.name);
    if (hidden) report_hiding(body, name, hidden);
    Local **slot = slot_of(body->checker, name.name);
    Local *local = ARENA_NEW(body->checker->arena, Local);
    *local = (Local){.name = name.name, .span = name.span, .place = place, .body = body, .depth = body->depth};
    local->hidden = *slot;
    local->earlier = body->locals;
    *slot = body->locals = local;
    return local;
}

Local *local_declare_variable(Body *body, Variable *variable) {
    TypedExpr *place = build_variable(body->checker, variable, variable->span);
    return local_declare(body, (AstName){variable->name, variable->span}, place);
}

Local *local_find(const Body *body, const Name *name) {
    Local *local = *slot_of(body->checker, name);
    return local && local->body == body ? local : NULL;
}

const Local *local_find_enclosing(const Body *body, const Name *name) {
    const Local *local = *slot_of(body->checker, name);
    for (const Body *outer = body->enclosing; local && outer; outer = outer->enclosing)
        if (local->body == outer) return local;
    return NULL;
}

Local *local_note_harmless(const Body *body, const TypedExpr *use) {
    if (use->kind != TYPED_VARIABLE || use->variable->kind != VARIABLE_LOCAL || !use->variable->name) return NULL;
    Local *local = local_find(body, use->variable->name);
    if (!local || local->place->kind != TYPED_VARIABLE || local->place->variable != use->variable) return NULL;
    local->exposure_count--;
    return local;
}

void local_suggest(const Body *body, Suggestion *suggestion) {
    const Local *local = body->checker->diagnostics->error_count < SUGGESTED_ERRORS ? body->locals : NULL;
    for (int offered = 0; local && offered < SUGGESTED_LOCALS; local = local->earlier, offered++)
        suggestion_offer(suggestion, local->name->text);
}
