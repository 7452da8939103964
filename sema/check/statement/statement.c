// Blocks, branches and jumps, and the dispatch to the other statements.
#include "check/statement/statement.h"

#include "check/expression/expression.h"
#include "check/locals.h"
#include "check/object/member_init.h"

static bool is_jump(const AstStmt *syntax) {
    return syntax->kind == AST_STMT_BREAK || syntax->kind == AST_STMT_CONTINUE;
}

// A `break` after a `return` is a habit, and older engines demand a `return` after a switch that returns.
static bool is_worth_a_warning(const AstStmt *syntax, const AstStmt *previous) {
    if (syntax->kind == AST_STMT_RETURN && previous->kind == AST_STMT_SWITCH) return false;
    return syntax->kind != AST_STMT_EMPTY && syntax->kind != AST_STMT_BREAK && syntax->kind != AST_STMT_ERROR;
}

// A `break` that is never reached does not keep its switch from counting as returning.
static bool check_unreachable(Body *body, const AstStmt *syntax) {
    bool was_left = body->breakable && body->breakable->is_left;
    bool returns = check_statement(body, syntax);
    if (body->breakable) body->breakable->is_left = was_left;
    return returns;
}

bool check_statements(Body *body, const AstStmts *syntax) {
    bool returns = false, has_ended = false, has_warned = false;
    for (uint32_t i = 0; i < syntax->count; i++) {
        const AstStmt *statement = syntax->items[i];
        if (has_ended && !has_warned && !body->has_broken_statement && !statement->is_broken &&
            is_worth_a_warning(statement, syntax->items[i - 1])) {
            check_warning(body->checker, CODE_UNREACHABLE, statement->span, "this code is never reached");
            has_warned = true;
        }
        returns |= has_ended ? check_unreachable(body, statement) : check_statement(body, statement);
        has_ended |= returns || is_jump(statement);
    }
    return returns;
}

static TypedStmt *check_block(Body *body, const AstStmt *syntax, bool *returns) {
    bool is_unsafe = syntax->kind == AST_STMT_UNSAFE, was_unsafe = body->is_unsafe;
    Block block = block_begin(body, is_unsafe ? TYPED_UNSAFE : TYPED_BLOCK, syntax->span);
    body->is_unsafe |= is_unsafe;
    *returns = is_unsafe || syntax->kind == AST_STMT_BLOCK ? check_statements(body, &syntax->block)
                                                           : check_statement(body, syntax);
    body->is_unsafe = was_unsafe;
    return block_end(body, &block);
}

TypedStmt *check_scope(Body *body, const AstStmt *syntax, bool *returns) {
    bool ignored = false;
    return check_block(body, syntax, returns ? returns : &ignored);
}

static TypedStmt *check_branch(Body *body, const AstStmt *syntax, const char *word, bool *returns) {
    if (syntax->kind == AST_STMT_EMPTY) {
        Diagnostic *error =
            body_error(body, CODE_INVALID_STATEMENT, syntax->span, "this ';' is the whole body of the '%s'", word);
        diagnostic_hint(error, "remove it, or write '{ }'");
    }
    return check_scope(body, syntax, returns);
}

static bool check_if(Body *body, const AstStmt *syntax) {
    bool then_returns = false, otherwise_returns = false;
    TypedStmt *branch = build_stmt(body->checker, TYPED_IF, syntax->span);
    branch->branch.condition = check_condition(body, syntax->branch.condition);
    Branches branches = member_init_begin_branches(body);
    branch->branch.then = check_branch(body, syntax->branch.if_true, "if", &then_returns);
    member_init_switch_branch(body, &branches);
    if (syntax->branch.if_false)
        branch->branch.otherwise = check_branch(body, syntax->branch.if_false, "else", &otherwise_returns);
    member_init_end_branches(body, &branches);
    body_emit(body, branch);
    return then_returns && otherwise_returns;
}

static void check_jump(Body *body, const AstStmt *syntax) {
    bool is_break = syntax->kind == AST_STMT_BREAK;
    Breakable *target = body->breakable;
    while (target && !is_break && !target->is_loop) target = target->outer;
    if (!target) {
        body_error(body, CODE_INVALID_STATEMENT, syntax->span,
                   is_break ? "'break' is outside any loop or 'switch'" : "'continue' is outside any loop");
        return;
    }
    target->is_left |= is_break;
    body_emit(body, build_stmt(body->checker, is_break ? TYPED_BREAK : TYPED_CONTINUE, syntax->span));
}

static void check_expression_statement(Body *body, const AstStmt *syntax) {
    member_init_note_statement(body, syntax->expression);
    TypedStmt *statement = build_effect(body->checker, check_effect(body, syntax->expression));
    statement->span = syntax->span;
    body_emit(body, statement);
}

bool check_statement(Body *body, const AstStmt *syntax) {
    bool returns = false;
    if (syntax->is_broken || syntax->kind == AST_STMT_ERROR) {
        operand_error(body, syntax->span);
        body->has_broken_statement = true;
    }
    switch (syntax->kind) {
    case AST_STMT_ERROR:
    case AST_STMT_EMPTY: break;
    case AST_STMT_BLOCK:
    case AST_STMT_UNSAFE: body_emit(body, check_block(body, syntax, &returns)); break;
    case AST_STMT_EXPRESSION: check_expression_statement(body, syntax); break;
    case AST_STMT_VARIABLES: check_declarations(body, &syntax->variables); break;
    case AST_STMT_UNPACK: check_unpack(body, syntax); break;
    case AST_STMT_IF: return check_if(body, syntax);
    case AST_STMT_WHILE:
    case AST_STMT_DO_WHILE:
    case AST_STMT_FOR: check_loop(body, syntax); break;
    case AST_STMT_FOREACH: check_foreach(body, syntax); break;
    case AST_STMT_SWITCH: return check_switch(body, syntax);
    case AST_STMT_BREAK:
    case AST_STMT_CONTINUE: check_jump(body, syntax); break;
    case AST_STMT_RETURN: check_return(body, syntax); return true;
    case AST_STMT_TRY: return check_try(body, syntax);
    case AST_STMT_USING: scope_open(body->checker, &body->scope, &syntax->namespace_path); break;
    case AST_STMT_TRANSACT: return check_transact(body, syntax);
    }
    return returns;
}
