// The places where statements stand: blocks, the cases of a switch, and the bodies of other statements.
// This is also where the parser goes on after a broken statement.
#include "parse/damage.h"
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

static AstStmt *parse_in_block(Parser *parser) {
    skip_foreign_modifiers(parser);
    bool is_local = at_local_declaration(parser);
    if ((is_local || !at(parser, TOKEN_IDENTIFIER)) && starts_outer_declaration(parser, parser->token)) {
        parser_fail(parser, parser->token->span, "a function can declare only variables");
        return new_stmt(parser, AST_STMT_ERROR);
    }
    return is_local ? parse_local_declaration(parser) : parse_by_keyword(parser);
}

static AstStmt *parse_outside_block(Parser *parser) {
    if (at(parser, TOKEN_USING)) stock_refuse(parser, parser->token->span, "'using' other than directly in a block");
    if (!at_local_declaration(parser)) return parse_by_keyword(parser);
    AstStmt *stmt = parse_local_declaration(parser);
    diagnostic_hint(parser_complain(parser, stmt->span, "a variable can be declared only directly in a block"),
                    "put braces around it and the statements that use it");
    stmt->kind = AST_STMT_ERROR;
    return stmt;
}

// What remains of a statement whose head is lost. It becomes the body of a `switch` or a `while` with an ERROR for its
// condition, so that it may hold a `case` or a `break`, and is not sure to run.
static AstStmt *parse_orphan(Parser *parser) {
    const Token *start = parser->token;
    damage_break_piece(parser);
    if (!accept(parser, TOKEN_ELSE)) accept(parser, TOKEN_CATCH);
    parser->orphan = NULL;
    if (!nesting_enter(parser)) return new_stmt(parser, AST_STMT_ERROR);
    bool has_cases = at(parser, TOKEN_LEFT_BRACE) && parser->token[1].kind == TOKEN_CASE;
    AstStmt *stmt = new_stmt(parser, has_cases ? AST_STMT_SWITCH : AST_STMT_WHILE);
    if (has_cases) {
        stmt->choice.value = new_expr(parser, AST_EXPR_ERROR);
        stmt->choice.cases = parse_cases(parser);
    } else if (at(parser, TOKEN_LEFT_BRACE) || (parser->token->name_id != WORD_NONE && !at_local_declaration(parser))) {
        stmt->loop.condition = new_expr(parser, AST_EXPR_ERROR);
        stmt->loop.body = parse_statement(parser);
    } else {
        stmt->kind = AST_STMT_ERROR;
        parser->remainder = parser->token;
    }
    stmt->span = span_from(parser, start);
    nesting_leave(parser);
    return stmt;
}

static AstStmt *parse_dangling_branch(Parser *parser) {
    parser_complain(parser, parser->token->span,
                    at(parser, TOKEN_ELSE) ? "this 'else' has no 'if'" : "this 'catch' has no 'try'");
    return parse_orphan(parser);
}

// Every statement is parsed through this, which leaves the cursor after it even if it is broken.
static inline AstStmt *parse_recovering(Parser *parser, AstStmt *(*rule)(Parser *parser)) {
    const Token *start = parser->token;
    bool is_broken = false;
    bool *outer = damage_enter(parser, &is_broken);
    AstStmt *stmt = rule(parser);
    if (parser->failure) recover_statement(parser, start);
    if (is_broken) limit_damage(parser);
    damage_leave(parser, outer);
    stmt->is_broken = is_broken;
    parser->has_broken_statement |= is_broken;
    return stmt;
}

AstStmt *parse_statement(Parser *parser) {
    if (parser->failure) return new_stmt(parser, AST_STMT_ERROR);
    AstStmt *stmt = parse_recovering(parser, parse_outside_block);
    return parser->token == parser->orphan ? parse_recovering(parser, parse_orphan) : stmt;
}

// One of those in a block or a case. `damage_seen` is how much was broken before the previous one: an `else` that
// follows a broken statement may well have been a part of it.
static AstStmt *parse_listed_statement(Parser *parser, bool is_in_block, uint32_t *damage_seen) {
    bool follows_damage = parser->broken.count > *damage_seen;
    *damage_seen = parser->broken.count;
    bool is_branch = at(parser, TOKEN_ELSE) || at(parser, TOKEN_CATCH);
    if (is_branch || parser->token == parser->orphan) {
        return parse_recovering(parser, is_branch && !follows_damage ? parse_dangling_branch : parse_orphan);
    }
    return is_in_block ? parse_recovering(parser, parse_in_block) : parse_recovering(parser, parse_outside_block);
}

static AstStmt *parse_block_rest(Parser *parser, const Token *opener) {
    AstStmt *stmt = new_stmt(parser, AST_STMT_BLOCK);
    uint32_t damage_seen = parser->broken.count;
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        VECTOR_PUSH(parser->arena, &stmt->block, parse_listed_statement(parser, true, &damage_seen));
    }
    expect_closer(parser, opener);
    stmt->span = span_from(parser, opener);
    return stmt;
}

// block = "{" {local_declaration | statement} "}"
AstStmt *parse_block(Parser *parser) {
    return parse_block_rest(parser, expect(parser, TOKEN_LEFT_BRACE));
}

AstStmt *parse_body(Parser *parser, const Token *opener) {
    damage_start_piece(parser);
    uint32_t damage_before = parser->broken.count;
    AstStmt *body = parse_block_rest(parser, opener);
    damage_confine(parser, damage_before);
    return body;
}

static bool case_goes_on(const Parser *parser) {
    return is_before(parser, TOKEN_RIGHT_BRACE) && !at(parser, TOKEN_CASE) && !at(parser, TOKEN_DEFAULT);
}

// label = ("case" binary | "default") ":"
// After a broken one, the statements go to a case without a value, or to the case before.
static void parse_label(Parser *parser, AstCases *cases) {
    const Token *start = parser->token;
    damage_start_piece(parser);
    AstCase choice = {0};
    if (accept(parser, TOKEN_CASE)) {
        choice.value = parse_binary_expression(parser);
    } else if (!accept(parser, TOKEN_DEFAULT)) {
        fail_expecting(parser, "'case' or 'default'");
    }
    choice.span = span_from(parser, start);
    expect(parser, TOKEN_COLON);
    if (parser->piece.is_broken) choice.value = new_expr(parser, AST_EXPR_ERROR);
    if (parser->failure) recover_statement(parser, start);
    if (parser->piece.is_broken) limit_damage(parser);
    bool is_new_case = !parser->piece.is_broken || cases->count == 0 || start->kind == TOKEN_CASE;
    if (is_new_case) VECTOR_PUSH(parser->arena, cases, choice);
}

// cases = "{" {label {statement}} "}", where a `break` is the last statement of its case
AstCases parse_cases(Parser *parser) {
    AstCases cases = {0};
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        parse_label(parser, &cases);
        uint32_t damage_seen = parser->broken.count;
        for (bool has_break = false; !has_break && case_goes_on(parser);) {
            has_break = at(parser, TOKEN_BREAK) && parser->orphan != parser->token;
            AstStmt *stmt = parse_listed_statement(parser, false, &damage_seen);
            VECTOR_PUSH(parser->arena, &VECTOR_LAST(&cases).body, stmt);
            has_break &= !stmt->is_broken;
        }
    }
    expect_closer(parser, opener);
    return cases;
}
