// `try` with and without acquisitions, and `transact`.
#include "check/call/call.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/locals.h"
#include "check/managed/managed.h"
#include "check/object/member_init.h"
#include "check/statement/statement.h"

static bool is_plain_finalizer(const Function *method) {
    return method->is_finalizing && method->parameters.count == 0;
}

// `close()`, or else the only finalizer without parameters.
static const Function *finalizer_of(Body *body, const Type *type) {
    const Functions *named = methods_named(body, type, "close");
    for (uint32_t i = 0; named && i < named->count; i++)
        if (is_plain_finalizer(named->items[i])) return named->items[i];
    const Function *found = NULL;
    for (uint32_t i = 0; i < type->class->methods.count; i++) {
        const Function *method = type->class->methods.items[i];
        if (!is_plain_finalizer(method)) continue;
        if (found) return NULL;
        found = method;
    }
    return found;
}

static Operand finalize(Body *body, Variable *variable, Span span) {
    Checker *checker = body->checker;
    const Type *type = variable->type;
    Operand value = operand_place(body, build_variable(checker, variable, span));
    if (operand_failed(value)) return value;
    if (type_is_counted(type) && type->class->kind == CLASS_MANAGED)
        return operand_of(body, managed_builtin(checker, check_name(checker, "release"), value.expr, span));
    if (!type_is_linear(type))
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "'try (...)' takes resources and managed handles, not '%s'",
                            body_spell(body, type));
    const Function *finalizer = finalizer_of(body, type);
    if (finalizer) return call_function(body, finalizer, value, (Arguments){0}, span);
    return operand_fail(
        body, CODE_TYPE_MISMATCH, span,
        "'try (...)' needs '%s' to have a finalizing 'close()', or just one finalizer without parameters",
        body_spell(body, type));
}

// Declares the value, and finalizes it however the rest of the current block is left.
static void acquire(Body *body, const AstAcquisition *syntax) {
    Checker *checker = body->checker;
    Operand value = consume(body, check_value(body, syntax->value));
    TypedExpr *held = build_handle(checker, value.expr);
    Span span = syntax->name.name ? syntax->name.span : syntax->value->span;
    Variable *variable = make_variable(checker, body->function, VARIABLE_LOCAL, syntax->name.name,
                                       body_with_const(body, held->type, false), span);
    Operand finalization = finalize(body, variable, syntax->value->span);
    if (operand_failed(finalization)) variable->type = checker->error_type;
    variable->is_lent = true;
    body_emit(body, build_declare(checker, variable, held));
    body_guard_rest(body, finalization.expr, finalization.expr);
    if (variable->name) {
        local_declare_variable(body, variable);
        return;
    }
    Context context = {variable, body->contexts};
    body->contexts = arena_copy(checker->arena, &context, sizeof context);
}

static void acquire_all(Body *body, const AstAcquisitions *syntax) {
    for (uint32_t i = 0; i < syntax->count; i++) acquire(body, &syntax->items[i]);
}

bool check_try(Body *body, const AstStmt *syntax) {
    if (!syntax->attempt.body) {
        acquire_all(body, &syntax->attempt.acquisitions);
        return false;
    }
    bool returns = false, handler_returns = true;
    member_init_note_try(body, true);
    Block block = block_begin(body, TYPED_BLOCK,
                              span_join((Span){syntax->span.start, syntax->span.start}, syntax->attempt.body->span));
    acquire_all(body, &syntax->attempt.acquisitions);
    TypedStmt *statement = check_scope(body, syntax->attempt.body, &returns);
    body_emit(body, statement);
    statement = block_end(body, &block);
    if (syntax->attempt.handler) {
        TypedStmt *attempt = build_stmt(body->checker, TYPED_TRY, syntax->span);
        attempt->attempt.body = statement;
        attempt->attempt.handler = check_scope(body, syntax->attempt.handler, &handler_returns);
        statement = attempt;
    }
    member_init_note_try(body, false);
    body_emit(body, statement);
    return returns && handler_returns;
}

bool check_transact(Body *body, const AstStmt *syntax) {
    Checker *checker = body->checker;
    uint32_t failure_count = checker->bodies->failure_count;
    TypedExprs handles = {0};
    for (uint32_t i = 0; i < syntax->transact.handles.count; i++)
        VECTOR_PUSH(checker->arena, &handles,
                    build_handle(checker, check_value(body, syntax->transact.handles.items[i]).expr));
    bool are_valid = checker->bodies->failure_count == failure_count, returns = false;
    TypedStmt *block = check_scope(body, syntax->transact.body, &returns);
    TypedStmt *transaction = are_valid ? managed_transact(checker, body->function, handles, block, syntax->span) : NULL;
    if (transaction)
        body_emit(body, transaction);
    else
        operand_error(body, syntax->span);
    return returns;
}
