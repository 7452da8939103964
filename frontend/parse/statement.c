// The rule of each kind of statement, and the choice among them.
#include "parse/damage.h"
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/stock.h"

AstStmt *new_stmt(Parser *parser, AstStmtKind kind) {
    AstStmt *stmt = ARENA_NEW(parser->arena, AstStmt);
    stmt->kind = kind;
    stmt->span = parser->token->span;
    return stmt;
}

// condition = "(" expression ")"
static AstExpr *parse_condition(Parser *parser) {
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    AstExpr *condition = parse_expression(parser);
    expect_closer(parser, opener);
    return condition;
}

// if = "if" condition statement ["else" statement], with a chain of `else if` read in a loop
static void parse_if(Parser *parser, AstStmt *first) {
    uint32_t outer = chain_begin(parser);
    uint32_t links = 0;
    for (AstStmt *stmt = first;; stmt = stmt->branch.if_false, links++) {
        advance(parser);
        stmt->branch.condition = parse_condition(parser);
        stmt->branch.if_true = parse_statement(parser);
        if (!accept(parser, TOKEN_ELSE)) break;
        bool goes_on = at(parser, TOKEN_IF);
        stmt->branch.if_false = goes_on ? new_stmt(parser, AST_STMT_IF) : parse_statement(parser);
        if (!goes_on) break;
    }
    chain_extend(parser, links);
    chain_end(parser, outer);
    for (AstStmt *stmt = first; links > 0; links--) {
        stmt = stmt->branch.if_false;
        stmt->span.end = parser->token[-1].span.end;
    }
}

// while = "while" condition statement
static void parse_while(Parser *parser, AstStmt *stmt) {
    advance(parser);
    stmt->loop.condition = parse_condition(parser);
    stmt->loop.body = parse_statement(parser);
}

// do = "do" statement "while" condition ";"
static void parse_do(Parser *parser, AstStmt *stmt) {
    advance(parser);
    stmt->loop.body = parse_statement(parser);
    expect(parser, TOKEN_WHILE);
    stmt->loop.condition = parse_condition(parser);
    expect_semicolon(parser);
}

static bool has_effect(const AstExpr *expr) {
    return expr->kind == AST_EXPR_CALL || expr->kind == AST_EXPR_ASSIGN || expr->kind == AST_EXPR_UNARY;
}

// expression_statement = expression ";"
// A line such as `player.hea`, with neither a `;` nor an effect, is still being typed.
static void parse_expression_statement(Parser *parser, AstStmt *stmt) {
    stmt->expression = parse_expression(parser);
    bool is_whole = at(parser, TOKEN_SEMICOLON) || has_effect(stmt->expression);
    expect_semicolon(parser);
    if (!is_whole) damage_break_piece(parser);
}

static AstExprs parse_expressions(Parser *parser) {
    AstExprs expressions = {0};
    do VECTOR_PUSH(parser->arena, &expressions, parse_expression(parser));
    while (accept(parser, TOKEN_COMMA));
    return expressions;
}

// for = "for" "(" (local_declaration | [expression] ";") [expression] ";" [expression {"," expression}] ")" statement
static void parse_for(Parser *parser, AstStmt *stmt) {
    advance(parser);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    if (at_local_declaration(parser)) {
        stmt->loop.start = parse_local_declaration(parser);
    } else if (!accept(parser, TOKEN_SEMICOLON)) {
        stmt->loop.start = new_stmt(parser, AST_STMT_EXPRESSION);
        parse_expression_statement(parser, stmt->loop.start);
        stmt->loop.start->span = span_from(parser, opener + 1);
    }
    if (!at(parser, TOKEN_SEMICOLON)) stmt->loop.condition = parse_expression(parser);
    expect(parser, TOKEN_SEMICOLON);
    if (!at(parser, TOKEN_RIGHT_PAREN)) stmt->loop.steps = parse_expressions(parser);
    expect_closer(parser, opener);
    stmt->loop.body = parse_statement(parser);
}

// foreach = "foreach" "(" type name {"," type name} ":" expression ")" statement
static void parse_foreach(Parser *parser, AstStmt *stmt) {
    advance(parser);
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    do {
        AstVariable variable = {.type = parse_type(parser)};
        variable.name = expect_name(parser, "a variable's name");
        variable.span = variable.name.span;
        VECTOR_PUSH(parser->arena, &stmt->foreach.variables, variable);
    } while (accept(parser, TOKEN_COMMA));
    expect(parser, TOKEN_COLON);
    if (parser->failure) stmt->kind = AST_STMT_ERROR;
    stmt->foreach.container = parse_expression(parser);
    expect_closer(parser, opener);
    stmt->foreach.body = parse_statement(parser);
}

// switch = "switch" condition cases
static void parse_switch(Parser *parser, AstStmt *stmt) {
    advance(parser);
    stmt->choice.value = parse_condition(parser);
    stmt->choice.cases = parse_cases(parser);
}

// jump = ("break" | "continue" | "return" [expression]) ";"
static void parse_jump(Parser *parser, AstStmt *stmt) {
    bool is_return = advance(parser)->kind == TOKEN_RETURN;
    if (is_return && !at(parser, TOKEN_SEMICOLON)) stmt->expression = parse_expression(parser);
    expect_semicolon(parser);
}

// acquisitions = "(" expression ["as" name] {"," expression ["as" name]} ")"
static AstAcquisitions parse_acquisitions(Parser *parser) {
    AstAcquisitions acquisitions = {0};
    const Token *opener = advance(parser);
    do {
        AstAcquisition acquisition = {.value = parse_expression(parser)};
        if (accept_word(parser, WORD_AS)) acquisition.name = expect_name(parser, "a name after 'as'");
        if (parser->failure) acquisition.name = (AstName){0};
        VECTOR_PUSH(parser->arena, &acquisitions, acquisition);
    } while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    return acquisitions;
}

// try = "try" block "catch" block | "try" acquisitions (";" | block ["catch" block])
static void parse_try(Parser *parser, AstStmt *stmt) {
    const Token *keyword = advance(parser);
    bool acquires = at(parser, TOKEN_LEFT_PAREN);
    if (acquires) stock_refuse(parser, keyword->span, "'try (...)'");
    if (acquires) stmt->attempt.acquisitions = parse_acquisitions(parser);
    if (acquires && !at(parser, TOKEN_LEFT_BRACE)) {
        expect_semicolon(parser);
        return;
    }
    stmt->attempt.body = parse_block(parser);
    if (acquires && !at(parser, TOKEN_CATCH)) return;
    expect(parser, TOKEN_CATCH);
    if (at(parser, TOKEN_LEFT_PAREN)) {
        diagnostic_hint(fail_expecting(parser, "'{'"), "'catch' takes nothing; getExceptionInfo() gives the text");
    }
    stmt->attempt.handler = parse_block(parser);
}

// using = "using" "namespace" path ";"
AstPath parse_using(Parser *parser) {
    advance(parser);
    expect(parser, TOKEN_NAMESPACE);
    if (at(parser, TOKEN_SCOPE)) stock_refuse(parser, parser->token->span, "a leading '::' after 'using namespace'");
    AstPath path = parse_path(parser, PATH_PLAIN, "a namespace's name");
    expect_semicolon(parser);
    parser->may_lack_any_name |= parser->failure != NULL;
    return path;
}

static void parse_using_statement(Parser *parser, AstStmt *stmt) {
    stmt->namespace_path = parse_using(parser);
    stock_check_using_statement(parser, &stmt->namespace_path);
}

// unsafe = "unsafe" block
static void parse_unsafe(Parser *parser, AstStmt *stmt) {
    stock_refuse_word(parser, advance(parser));
    stmt->block = parse_block(parser)->block;
}

// transact = "transact" "(" expression {"," expression} ")" block
static void parse_transact(Parser *parser, AstStmt *stmt) {
    stock_refuse_word(parser, advance(parser));
    const Token *opener = advance(parser);
    stmt->transact.handles = parse_expressions(parser);
    expect_closer(parser, opener);
    stmt->transact.body = parse_block(parser);
}

static void parse_empty(Parser *parser, AstStmt *stmt) {
    stmt->span = advance(parser)->span;
}

static AstStmtKind contextual_kind_at(const Token *word) {
    if (word->name_id == WORD_UNSAFE && word[1].kind == TOKEN_LEFT_BRACE) return AST_STMT_UNSAFE;
    if (word->name_id != WORD_TRANSACT || word[1].kind != TOKEN_LEFT_PAREN) return AST_STMT_EXPRESSION;
    const Token *after = skip_brackets(word + 1);
    return after && after->kind == TOKEN_LEFT_BRACE ? AST_STMT_TRANSACT : AST_STMT_EXPRESSION;
}

static AstStmtKind statement_kind_at(const Token *token) {
    switch (token->kind) {
    case TOKEN_SEMICOLON: return AST_STMT_EMPTY;
    case TOKEN_LEFT_BRACE: return AST_STMT_BLOCK;
    case TOKEN_IF: return AST_STMT_IF;
    case TOKEN_WHILE: return AST_STMT_WHILE;
    case TOKEN_DO: return AST_STMT_DO_WHILE;
    case TOKEN_FOR: return AST_STMT_FOR;
    case TOKEN_FOREACH: return AST_STMT_FOREACH;
    case TOKEN_SWITCH: return AST_STMT_SWITCH;
    case TOKEN_BREAK: return AST_STMT_BREAK;
    case TOKEN_CONTINUE: return AST_STMT_CONTINUE;
    case TOKEN_RETURN: return AST_STMT_RETURN;
    case TOKEN_TRY: return AST_STMT_TRY;
    case TOKEN_USING: return AST_STMT_USING;
    default: return contextual_kind_at(token);
    }
}

static void (*const rules[])(Parser *parser, AstStmt *stmt) = {
    [AST_STMT_EMPTY] = parse_empty,
    [AST_STMT_EXPRESSION] = parse_expression_statement,
    [AST_STMT_IF] = parse_if,
    [AST_STMT_WHILE] = parse_while,
    [AST_STMT_DO_WHILE] = parse_do,
    [AST_STMT_FOR] = parse_for,
    [AST_STMT_FOREACH] = parse_foreach,
    [AST_STMT_SWITCH] = parse_switch,
    [AST_STMT_BREAK] = parse_jump,
    [AST_STMT_CONTINUE] = parse_jump,
    [AST_STMT_RETURN] = parse_jump,
    [AST_STMT_TRY] = parse_try,
    [AST_STMT_USING] = parse_using_statement,
    [AST_STMT_UNSAFE] = parse_unsafe,
    [AST_STMT_TRANSACT] = parse_transact,
};

AstStmt *parse_by_keyword(Parser *parser) {
    const Token *start = parser->token;
    AstStmtKind kind = statement_kind_at(start);
    if (!nesting_enter(parser)) return new_stmt(parser, AST_STMT_ERROR);
    AstStmt *stmt = kind == AST_STMT_BLOCK ? parse_block(parser) : new_stmt(parser, kind);
    if (kind != AST_STMT_BLOCK) rules[kind](parser, stmt);
    stmt->span = span_from(parser, start);
    nesting_leave(parser);
    return stmt;
}
