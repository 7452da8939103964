// `transact (a, b) body` becomes:
//
//     require(a); require(b);
//     a.begin();
//     guard {
//         b.begin();
//         guard {
//             guard { body } on exit { require each; prepare each; commit each, counting them }
//         } on unwind { b.rollback() unless it has committed }
//     } on unwind { a.rollback() unless it has committed }
//
// With a guard for each handle, only those that began roll back, and a rollback that raises does not stop the others.
#include "check/managed/managed.h"
#include "check/managed/type.h"
#include "check/nodes.h"
#include "check/recovery.h"
#include "haft/check.h"

typedef struct {
    Checker *checker;
    VECTOR(Variable *) handles;
    Variable *committed;
    Span span;
} Transaction;

static TypedExpr *use(const Transaction *transaction, Variable *variable) {
    return build_variable(transaction->checker, variable, variable->span);
}

static TypedExpr *count(const Transaction *transaction, uint32_t value) {
    return build_integer(transaction->checker, TYPE_UINT32, value, transaction->span);
}

static void require_each(const Transaction *transaction, TypedStmt *block) {
    Checker *checker = transaction->checker;
    for (uint32_t i = 0; i < transaction->handles.count; i++) {
        Variable *handle = transaction->handles.items[i];
        block_append(
            checker, block,
            build_effect(checker, managed_call(checker, OPERATION_REQUIRE, use(transaction, handle), handle->span)));
    }
}

// A hook skips a released handle.
static void call_hook(const Transaction *transaction, TypedStmt *block, Variable *handle, Hook hook) {
    Checker *checker = transaction->checker;
    const Function *method = managed_of(handle->type)->hooks[hook];
    if (!method) return;
    TypedExpr *call = build_call(checker, method, use(transaction, handle), (TypedExprs){0}, handle->span);
    TypedStmt *action = hook == HOOK_PREPARE ? build_if(checker, build_not(checker, call),
                                                        build_throw(checker, "Transaction refused", handle->span), NULL)
                                             : build_effect(checker, call);
    block_append(checker, block, build_if(checker, managed_is_live(checker, use(transaction, handle)), action, NULL));
}

static TypedStmt *build_commit(const Transaction *transaction) {
    Checker *checker = transaction->checker;
    TypedStmt *block = build_stmt(checker, TYPED_BLOCK, transaction->span);
    require_each(transaction, block);
    for (uint32_t i = 0; i < transaction->handles.count; i++)
        call_hook(transaction, block, transaction->handles.items[i], HOOK_PREPARE);
    for (uint32_t i = 0; i < transaction->handles.count; i++) {
        call_hook(transaction, block, transaction->handles.items[i], HOOK_COMMIT);
        TypedExpr *advance = build_assign(checker, use(transaction, transaction->committed), count(transaction, i + 1),
                                          transaction->span);
        block_append(checker, block, build_effect(checker, advance));
    }
    return block;
}

static TypedStmt *guard_with_rollback(const Transaction *transaction, uint32_t index, TypedStmt *body) {
    Checker *checker = transaction->checker;
    Variable *handle = transaction->handles.items[index];
    TypedStmt *rollback = build_stmt(checker, TYPED_BLOCK, transaction->span);
    call_hook(transaction, rollback, handle, HOOK_ROLLBACK);
    TypedExpr *is_open = build_operation(checker, OPERATOR_LESS_EQUAL, use(transaction, transaction->committed),
                                         count(transaction, index), transaction->span);
    TypedStmt *guard = build_stmt(checker, TYPED_GUARD, transaction->span);
    guard->guard.body = body;
    guard->guard.on_unwind = build_if(checker, is_open, rollback, NULL);

    TypedStmt *block = build_stmt(checker, TYPED_BLOCK, transaction->span);
    call_hook(transaction, block, handle, HOOK_BEGIN);
    block_append(checker, block, guard);
    return block;
}

static bool can_take_part(Checker *checker, const TypedExpr *handle) {
    const Type *type = handle->type;
    const ManagedType *managed = managed_of(type);
    if (type->kind == TYPE_ERROR || (managed && class_head_is_broken(type->class))) return false;
    const char *name = spell_type(checker, type);
    if (!managed) {
        check_error(checker, CODE_TYPE_MISMATCH, handle->span, "'transact' needs a managed handle, not '%s'", name);
    } else if (!managed->hooks[HOOK_BEGIN] && !managed->hooks[HOOK_PREPARE] && !managed->hooks[HOOK_COMMIT] &&
               !managed->hooks[HOOK_ROLLBACK]) {
        Diagnostic *error =
            check_error(checker, CODE_TYPE_MISMATCH, handle->span, "'%s' has no options for transactions", name);
        note_declaration(checker, error, type->class->span, type->class->name->text);
        diagnostic_hint(error, "give the handle type 'begin', 'commit' and 'rollback'");
    } else if ((type->kind == TYPE_HANDLE ? type->target : type)->is_const) {
        check_error(checker, CODE_CONST_OBJECT, handle->span, "a transaction cannot be made through '%s'", name);
    } else {
        return true;
    }
    return false;
}

static Variable *declare(Checker *checker, Function *function, TypedStmt *block, TypedExpr *value) {
    Variable *variable = make_variable(checker, function, VARIABLE_LOCAL, NULL, value->type->unqualified, value->span);
    block_append(checker, block, build_declare(checker, variable, value));
    return variable;
}

TypedStmt *managed_transact(Checker *checker, Function *function, TypedExprs handles, TypedStmt *body, Span span) {
    bool is_valid = body != NULL;
    for (uint32_t i = 0; i < handles.count; i++) is_valid &= can_take_part(checker, handles.items[i]);
    if (handles.count > LIMIT_TRANSACTION_HANDLES) {
        check_error(checker, CODE_LIMIT, span, "a transaction has more than %d handles", LIMIT_TRANSACTION_HANDLES);
        return NULL;
    }
    if (!is_valid) return NULL;

    Transaction transaction = {.checker = checker, .span = span};
    TypedStmt *block = build_stmt(checker, TYPED_BLOCK, span);
    for (uint32_t i = 0; i < handles.count; i++)
        VECTOR_PUSH(checker->arena, &transaction.handles,
                    declare(checker, function, block, build_object(checker, handles.items[i])));
    transaction.committed = declare(checker, function, block, count(&transaction, 0));
    require_each(&transaction, block);

    TypedStmt *nested = build_stmt(checker, TYPED_GUARD, span);
    nested->guard.body = body;
    nested->guard.on_exit = build_commit(&transaction);
    for (uint32_t i = handles.count; i-- > 0;) nested = guard_with_rollback(&transaction, i, nested);
    block_append(checker, block, nested);
    return block;
}
