// Expressions without operators: names, literals, constructions, lists and lambdas.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

static bool is_list_assignment(const Token *token) {
    return token->kind == TOKEN_ASSIGN && token[1].kind == TOKEN_LEFT_BRACE;
}

// Whether a type such as `array<int>` or `T[]` could start here. Most names fail this quick test, and need no scan.
static bool could_start_long_type(const Token *token) {
    if (token->kind != TOKEN_IDENTIFIER)
        return token->kind == TOKEN_SCOPE || primitive_of(token) != AST_PRIMITIVE_COUNT;
    TokenKind next = token[1].kind;
    return next == TOKEN_LESS || next == TOKEN_SCOPE || next == TOKEN_AT || is_list_assignment(token + 1) ||
           (next == TOKEN_LEFT_BRACKET && token[2].kind == TOKEN_RIGHT_BRACKET);
}

// `name = {` is an assignment unless the name is a type's.
static bool at_typed_list(const Parser *parser) {
    const Token *after = could_start_long_type(parser->token) ? skip_type(parser, parser->token) : NULL;
    if (!after || !is_list_assignment(after)) return false;
    return after[-1].kind != TOKEN_IDENTIFIER || survey_has(parser->survey, after - 1, SURVEY_TYPE);
}

AstExpr *parse_initializer(Parser *parser) {
    const Token *start = parser->token;
    AstExpr *value = parse_expression(parser);
    stock_check_initializer(parser, value, start);
    return value;
}

// elements = [expression] {"," [expression]}
static AstExprs parse_elements(Parser *parser, const Token *opener) {
    AstExprs elements = {0};
    if (at(parser, TOKEN_RIGHT_BRACE)) return elements;
    bool may_omit = !parser->session->options.disallow_empty_list_elements;
    const Token *item = NULL;
    do {
        item = parser->token;
        if (!at(parser, TOKEN_COMMA) && !at(parser, TOKEN_RIGHT_BRACE)) {
            VECTOR_PUSH(parser->arena, &elements, parse_initializer(parser));
        } else if (may_omit) {
            VECTOR_PUSH(parser->arena, &elements, NULL);
        } else if (at(parser, TOKEN_COMMA)) {
            parser_complain(parser, parser->token->span,
                            "an element is missing, and the option disallow_empty_list_elements is set");
        }
    } while (list_goes_on(parser, opener, item));
    return elements;
}

// list = [type "="] "{" elements "}"
AstExpr *accept_list(Parser *parser) {
    if (!at(parser, TOKEN_LEFT_BRACE) && !at_typed_list(parser)) return NULL;
    const Token *start = parser->token;
    AstExpr *expr = new_expr(parser, AST_EXPR_LIST);
    if (!at(parser, TOKEN_LEFT_BRACE)) {
        expr->list.type = parse_type(parser);
        if (start->kind == TOKEN_SCOPE || start[1].kind == TOKEN_SCOPE) {
            stock_refuse(parser, expr->list.type->span, "a namespace before the type of a list");
        }
        expect(parser, TOKEN_ASSIGN);
    }
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    expr->list.elements = parse_elements(parser, opener);
    expect_closer(parser, opener);
    expr->span = span_from(parser, start);
    return expr;
}

// captures = "[" [["move"] name {"," ["move"] name}] "]"
static AstCaptures parse_captures(Parser *parser) {
    AstCaptures captures = {0};
    const Token *opener = advance(parser);
    if (accept(parser, TOKEN_RIGHT_BRACKET)) return captures;
    do {
        bool is_move = at_word(parser, WORD_MOVE) && parser->token[1].kind == TOKEN_IDENTIFIER && advance(parser);
        VECTOR_PUSH(parser->arena, &captures, (AstCapture){expect_name(parser, "a variable to capture"), is_move});
    } while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    return captures;
}

// lambda = "function" [captures] parameters block
static void parse_lambda(Parser *parser, AstExpr *expr) {
    const Token *start = advance(parser);
    AstFunction *function = ARENA_NEW(parser->arena, AstFunction);
    expr->kind = AST_EXPR_LAMBDA;
    expr->lambda.function = function;
    expr->lambda.has_captures = at(parser, TOKEN_LEFT_BRACKET);
    if (expr->lambda.has_captures) {
        expr->lambda.captures = parse_captures(parser);
        stock_refuse(parser, span_from(parser, start + 1), "a capture list");
    }
    function->parameters = parse_parameters(parser, true);
    function->head = span_from(parser, start);
    if (!at(parser, TOKEN_LEFT_BRACE)) {
        expect(parser, TOKEN_LEFT_BRACE);
        expr->kind = AST_EXPR_ERROR;
        return;
    }
    // The statement around the lambda goes on after it, as the same piece.
    Piece around = parser->piece;
    function->body = parse_block(parser);
    if (!parser->failure) parser->piece = around;
}

// "(" expression {"," expression} ")"
static AstExpr *parse_parenthesized(Parser *parser) {
    const Token *opener = advance(parser);
    AstExpr *first = parse_expression(parser);
    if (!at(parser, TOKEN_COMMA)) {
        expect_closer(parser, opener);
        first->is_parenthesized = true;
        return first;
    }
    AstExpr *tuple = new_expr(parser, AST_EXPR_TUPLE);
    VECTOR_PUSH(parser->arena, &tuple->parts, first);
    while (accept(parser, TOKEN_COMMA)) VECTOR_PUSH(parser->arena, &tuple->parts, parse_expression(parser));
    expect_closer(parser, opener);
    tuple->span = span_from(parser, opener);
    stock_refuse(parser, tuple->span, "a tuple");
    return tuple;
}

// cast = "cast" "<" type ">" "(" expression ")"
static void parse_cast(Parser *parser, AstExpr *expr) {
    advance(parser);
    expr->kind = AST_EXPR_CAST;
    const Token *opener = expect(parser, TOKEN_LESS);
    expr->cast.type = parse_type(parser);
    expect_closer(parser, opener);
    opener = expect(parser, TOKEN_LEFT_PAREN);
    expr->cast.operand = parse_expression(parser);
    expect_closer(parser, opener);
}

// null = "null" ["[" type "]"]
static void parse_null(Parser *parser, AstExpr *expr) {
    advance(parser);
    expr->kind = at(parser, TOKEN_LEFT_BRACKET) ? AST_EXPR_TYPED_NULL : AST_EXPR_NULL;
    if (expr->kind == AST_EXPR_NULL) return;
    const Token *opener = advance(parser);
    expr->type = parse_type(parser);
    expect_closer(parser, opener);
    stock_refuse(parser, span_from(parser, opener - 1), "'null' with a type");
}

// Where the type is a mere path, the construction is read as a call.
static bool at_construction(const Parser *parser) {
    const Token *start = parser->token;
    if (primitive_of(start) != AST_PRIMITIVE_COUNT) return true;
    const Token *after = could_start_long_type(start) ? skip_type(parser, start) : NULL;
    return after && after->kind == TOKEN_LEFT_PAREN && after[-1].kind == TOKEN_RIGHT_BRACKET;
}

// construction = type "(" arguments ")"
static void parse_construction(Parser *parser, AstExpr *expr) {
    const Token *start = parser->token;
    expr->kind = AST_EXPR_CONSTRUCT;
    expr->construct.type = parse_type(parser);
    if (at(parser, TOKEN_LEFT_PAREN)) {
        stock_check_construction(parser, start);
        expr->construct.arguments = parse_arguments(parser);
        return;
    }
    bool is_c_cast = at(parser, TOKEN_RIGHT_PAREN) && start > parser->first && start[-1].kind == TOKEN_LEFT_PAREN;
    const char *type = source_text(parser->session->sources, expr->construct.type->span, parser->arena);
    bool is_declaration = start->starts_line && at(parser, TOKEN_IDENTIFIER);
    if (!parser->failure) parser->token = start;
    expr->kind = AST_EXPR_ERROR;
    if (is_declaration) fail_expecting(parser, "an expression"); // The line before it is unfinished.
    Diagnostic *error = parser_fail(parser, expr->construct.type->span, "expected a value, found the type '%s'", type);
    if (is_c_cast) diagnostic_hint(error, "a conversion is written '%s(value)'", type);
}

static bool ends_expression(const Token *token) {
    return token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_COMMA || token->kind == TOKEN_RIGHT_BRACE ||
           token->kind == TOKEN_RIGHT_PAREN || token->kind == TOKEN_RIGHT_BRACKET;
}

static void parse_named(Parser *parser, AstExpr *expr) {
    if (at_construction(parser)) {
        parse_construction(parser, expr);
    } else if (starts_lambda(parser->token)) {
        parse_lambda(parser, expr);
    } else if (at(parser, TOKEN_IDENTIFIER) || at(parser, TOKEN_SCOPE)) {
        expr->kind = AST_EXPR_NAME;
        expr->path = parse_path(parser, PATH_IN_EXPRESSION, "a name");
    } else if (ends_expression(parser->token)) {
        complain_expecting(parser, "an expression");
    } else {
        fail_expecting(parser, "an expression");
    }
}

// primary = literal | null | "void" | cast | construction | lambda | path | "(" ... ")"
AstExpr *parse_primary(Parser *parser) {
    const Token *start = parser->token;
    if (start->kind == TOKEN_LEFT_PAREN) return parse_parenthesized(parser);
    AstExpr *expr = new_expr(parser, AST_EXPR_ERROR);
    switch (start->kind) {
    case TOKEN_INTEGER:
    case TOKEN_REAL: parse_number(parser, expr); break;
    case TOKEN_STRING:
    case TOKEN_HEREDOC: parse_quoted(parser, expr); break;
    case TOKEN_TRUE:
    case TOKEN_FALSE:
        expr->kind = AST_EXPR_BOOL;
        expr->boolean = advance(parser)->kind == TOKEN_TRUE;
        break;
    case TOKEN_VOID:
        expr->kind = AST_EXPR_VOID;
        advance(parser);
        break;
    case TOKEN_NULL: parse_null(parser, expr); break;
    case TOKEN_CAST: parse_cast(parser, expr); break;
    default: parse_named(parser, expr); break;
    }
    expr->span = span_from(parser, start);
    return expr;
}
