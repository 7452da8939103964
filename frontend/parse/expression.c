// Operators. Chains of them are read in loops, so only nesting makes the parser recurse.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

typedef enum {
    BINDS_NOT,
    BINDS_ASSIGNMENT,
    BINDS_OR,
    BINDS_AND,
    BINDS_EQUALITY,
    BINDS_ORDER,
    BINDS_BIT_OR,
    BINDS_BIT_XOR,
    BINDS_BIT_AND,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_POWER,
} Precedence;

typedef struct {
    uint8_t op;           // An AstOperator.
    uint8_t precedence;   // A Precedence.
    uint8_t extra_tokens; // Beyond its first.
} Infix;

static const Infix infixes[TOKEN_KIND_COUNT] = {
    [TOKEN_ASSIGN] = {AST_OP_NONE, BINDS_ASSIGNMENT, 0},
    [TOKEN_PLUS_ASSIGN] = {AST_OP_ADD, BINDS_ASSIGNMENT, 0},
    [TOKEN_MINUS_ASSIGN] = {AST_OP_SUBTRACT, BINDS_ASSIGNMENT, 0},
    [TOKEN_STAR_ASSIGN] = {AST_OP_MULTIPLY, BINDS_ASSIGNMENT, 0},
    [TOKEN_SLASH_ASSIGN] = {AST_OP_DIVIDE, BINDS_ASSIGNMENT, 0},
    [TOKEN_PERCENT_ASSIGN] = {AST_OP_REMAINDER, BINDS_ASSIGNMENT, 0},
    [TOKEN_POWER_ASSIGN] = {AST_OP_POWER, BINDS_ASSIGNMENT, 0},
    [TOKEN_AMPERSAND_ASSIGN] = {AST_OP_BIT_AND, BINDS_ASSIGNMENT, 0},
    [TOKEN_BAR_ASSIGN] = {AST_OP_BIT_OR, BINDS_ASSIGNMENT, 0},
    [TOKEN_CARET_ASSIGN] = {AST_OP_BIT_XOR, BINDS_ASSIGNMENT, 0},
    [TOKEN_SHIFT_LEFT_ASSIGN] = {AST_OP_SHIFT_LEFT, BINDS_ASSIGNMENT, 0},
    [TOKEN_OR] = {AST_OP_OR, BINDS_OR, 0},
    [TOKEN_AND] = {AST_OP_AND, BINDS_AND, 0},
    [TOKEN_EQUAL] = {AST_OP_EQUAL, BINDS_EQUALITY, 0},
    [TOKEN_NOT_EQUAL] = {AST_OP_NOT_EQUAL, BINDS_EQUALITY, 0},
    [TOKEN_IS] = {AST_OP_IS, BINDS_EQUALITY, 0},
    [TOKEN_NOT_IS] = {AST_OP_NOT_IS, BINDS_EQUALITY, 0},
    [TOKEN_XOR] = {AST_OP_XOR, BINDS_EQUALITY, 0},
    [TOKEN_LESS] = {AST_OP_LESS, BINDS_ORDER, 0},
    [TOKEN_LESS_EQUAL] = {AST_OP_LESS_EQUAL, BINDS_ORDER, 0},
    [TOKEN_BAR] = {AST_OP_BIT_OR, BINDS_BIT_OR, 0},
    [TOKEN_CARET] = {AST_OP_BIT_XOR, BINDS_BIT_XOR, 0},
    [TOKEN_AMPERSAND] = {AST_OP_BIT_AND, BINDS_BIT_AND, 0},
    [TOKEN_SHIFT_LEFT] = {AST_OP_SHIFT_LEFT, BINDS_SHIFT, 0},
    [TOKEN_PLUS] = {AST_OP_ADD, BINDS_SUM, 0},
    [TOKEN_MINUS] = {AST_OP_SUBTRACT, BINDS_SUM, 0},
    [TOKEN_STAR] = {AST_OP_MULTIPLY, BINDS_PRODUCT, 0},
    [TOKEN_SLASH] = {AST_OP_DIVIDE, BINDS_PRODUCT, 0},
    [TOKEN_PERCENT] = {AST_OP_REMAINDER, BINDS_PRODUCT, 0},
    [TOKEN_POWER] = {AST_OP_POWER, BINDS_POWER, 0},
};

static bool is_joined_to(const Token *token, TokenKind next) {
    return token[1].kind == next && token[1].span.start == token->span.end;
}

// The operators that start with `>` are several tokens without blanks between them.
static Infix infix_at(const Token *token) {
    if (token->kind != TOKEN_GREATER) return infixes[token->kind];
    uint8_t extra = 0;
    while (extra < 2 && is_joined_to(token + extra, TOKEN_GREATER)) extra++;
    bool has_equals = is_joined_to(token + extra, TOKEN_ASSIGN);
    if (extra == 0) return (Infix){has_equals ? AST_OP_GREATER_EQUAL : AST_OP_GREATER, BINDS_ORDER, has_equals};
    return (Infix){extra == 1 ? AST_OP_SHIFT_RIGHT : AST_OP_SHIFT_RIGHT_ARITHMETIC,
                   has_equals ? BINDS_ASSIGNMENT : BINDS_SHIFT, (uint8_t)(extra + has_equals)};
}

AstExpr *new_expr(Parser *parser, AstExprKind kind) {
    AstExpr *expr = ARENA_NEW(parser->arena, AstExpr);
    expr->kind = kind;
    expr->span = parser->token->span;
    return expr;
}

static bool at_argument_name(Parser *parser) {
    const Token *name = parser->token;
    if (name->kind != TOKEN_IDENTIFIER) return false;
    uint8_t mode = parser->session->options.alter_syntax_named_args;
    if (name[1].kind != TOKEN_ASSIGN || mode == 0) return name[1].kind == TOKEN_COLON;
    if (mode == 1 && !parser->is_host) {
        diagnose_warning(parser->session->diagnostics, CODE_DEPRECATED, name[1].span,
                         "a named argument is written with ':', not '='");
    }
    return true;
}

// arguments = [argument {"," argument}];  argument = [name ":"] expression
AstArguments parse_arguments(Parser *parser) {
    AstArguments arguments = {0};
    const Token *opener = advance(parser);
    if (accept(parser, token_closer(opener->kind))) return arguments;
    const Token *item = NULL;
    do {
        item = parser->token;
        AstArgument argument = {0};
        if (at_argument_name(parser)) {
            argument.name = take_name(parser);
            advance(parser);
        }
        argument.value = parse_expression(parser);
        VECTOR_PUSH(parser->arena, &arguments, argument);
    } while (list_goes_on(parser, opener, item));
    expect_closer(parser, opener);
    return arguments;
}

// postfix = "." name [type_arguments] | "(" arguments ")" | "[" arguments "]" | "++" | "--"
static AstExpr *accept_postfix(Parser *parser, AstExpr *operand) {
    AstExpr *expr = NULL;
    if (accept(parser, TOKEN_DOT)) {
        const Token *name = parser->token;
        expr = new_expr(parser, AST_EXPR_MEMBER);
        expr->member.object = operand;
        expr->member.name = expect_name(parser, "a member's name");
        if (at(parser, TOKEN_LESS) && has_type_arguments(parser, name)) {
            expr->member.type_arguments = parse_type_arguments(parser);
        }
    } else if (at(parser, TOKEN_LEFT_PAREN) || at(parser, TOKEN_LEFT_BRACKET)) {
        expr = new_expr(parser, at(parser, TOKEN_LEFT_PAREN) ? AST_EXPR_CALL : AST_EXPR_INDEX);
        expr->call.callee = operand;
        expr->call.arguments = parse_arguments(parser);
    } else if (at(parser, TOKEN_INCREMENT) || at(parser, TOKEN_DECREMENT)) {
        expr = new_expr(parser, AST_EXPR_UNARY);
        expr->unary.op = advance(parser)->kind == TOKEN_INCREMENT ? AST_OP_POST_INCREMENT : AST_OP_POST_DECREMENT;
        expr->unary.operand = operand;
    }
    return expr;
}

static AstOperator prefix_at(const Token *token) {
    switch (token->kind) {
    case TOKEN_MINUS: return AST_OP_NEGATE;
    case TOKEN_PLUS: return AST_OP_PLUS;
    case TOKEN_NOT: return AST_OP_NOT;
    case TOKEN_TILDE: return AST_OP_COMPLEMENT;
    case TOKEN_AT: return AST_OP_HANDLE_OF;
    case TOKEN_INCREMENT: return AST_OP_PRE_INCREMENT;
    case TOKEN_DECREMENT: return AST_OP_PRE_DECREMENT;
    case TOKEN_IDENTIFIER: break;
    default: return AST_OP_NONE;
    }
    if (token[1].kind != TOKEN_IDENTIFIER) return AST_OP_NONE;
    if (token[1].name_id == WORD_AS && token[2].kind == TOKEN_IDENTIFIER) return AST_OP_NONE;
    switch (token->name_id) {
    case WORD_MOVE: return AST_OP_MOVE;
    case WORD_READ: return AST_OP_READ;
    case WORD_WRITE: return AST_OP_WRITE;
    default: return AST_OP_NONE;
    }
}

// unary = prefix unary | primary {postfix}
static AstExpr *parse_unary(Parser *parser) {
    const Token *start = parser->token;
    AstOperator op = prefix_at(start);
    if (op != AST_OP_NONE && nesting_enter(parser)) {
        AstExpr *expr = new_expr(parser, AST_EXPR_UNARY);
        if (advance(parser)->kind == TOKEN_IDENTIFIER) stock_refuse_word(parser, start);
        expr->unary.op = op;
        expr->unary.operand = parse_unary(parser);
        expr->span = span_from(parser, start);
        nesting_leave(parser);
        return expr;
    }
    AstExpr *expr = parse_primary(parser);
    for (AstExpr *outer = accept_postfix(parser, expr); outer; outer = accept_postfix(parser, expr)) {
        expr = outer;
        expr->span = span_from(parser, start);
        chain_extend(parser, 1);
    }
    return expr;
}

// term = list | unary {"~" path}
static AstExpr *parse_term(Parser *parser) {
    const Token *start = parser->token;
    AstExpr *expr = accept_list(parser);
    if (expr) return expr;
    expr = parse_unary(parser);
    while (at(parser, TOKEN_TILDE)) {
        stock_refuse(parser, advance(parser)->span, "'~' between two operands");
        const Token *name = parser->token;
        AstType *type = ARENA_NEW(parser->arena, AstType);
        type->kind = AST_TYPE_NAMED;
        type->path = parse_path(parser, PATH_PLAIN, "a handle type after '~'");
        type->span = span_from(parser, name);
        AstExpr *match = new_expr(parser, AST_EXPR_MATCH);
        match->cast.type = type;
        match->cast.operand = expr;
        match->span = span_from(parser, start);
        expr = match;
        chain_extend(parser, 1);
    }
    return expr;
}

// Takes the operator, and leaves the right operand to the caller.
static AstExpr *start_binary(Parser *parser, AstExprKind kind, AstExpr *left, Infix infix) {
    AstExpr *expr = new_expr(parser, kind);
    const Token *first = parser->token;
    parser->token += 1 + infix.extra_tokens;
    expr->binary.op = infix.op;
    expr->binary.op_span = span_from(parser, first);
    expr->binary.left = left;
    return expr;
}

// binary = term {operator term}, where all operators associate to the left
static AstExpr *parse_binary(Parser *parser, Precedence weaker) {
    const Token *start = parser->token;
    uint32_t outer = chain_begin(parser);
    AstExpr *expr = parse_term(parser);
    for (Infix infix = infix_at(parser->token); infix.precedence > weaker; infix = infix_at(parser->token)) {
        expr = start_binary(parser, AST_EXPR_BINARY, expr, infix);
        expr->binary.right = parse_binary(parser, infix.precedence);
        expr->span = span_from(parser, start);
        chain_extend(parser, 1);
    }
    chain_end(parser, outer);
    return expr;
}

AstExpr *parse_binary_expression(Parser *parser) {
    return parse_binary(parser, BINDS_ASSIGNMENT);
}

static AstExpr **last_operand(AstExpr *link) {
    return link->kind == AST_EXPR_ASSIGN ? &link->binary.right : &link->conditional.if_false;
}

// An assignment or a conditional without its last operand, or null if no such operator follows.
static AstExpr *accept_right_link(Parser *parser, AstExpr *first) {
    Infix infix = infix_at(parser->token);
    if (infix.precedence == BINDS_ASSIGNMENT) return start_binary(parser, AST_EXPR_ASSIGN, first, infix);
    if (!accept(parser, TOKEN_QUESTION)) return NULL;
    AstExpr *expr = new_expr(parser, AST_EXPR_CONDITIONAL);
    expr->conditional.condition = first;
    expr->conditional.if_true = parse_expression(parser);
    expect(parser, TOKEN_COLON);
    return expr;
}

// expression = binary [assignment_operator expression | "?" expression ":" expression]
AstExpr *parse_expression(Parser *parser) {
    if (!nesting_enter(parser)) return new_expr(parser, AST_EXPR_ERROR);
    uint32_t outer = chain_begin(parser);
    AstExpr *root = NULL;
    uint32_t links = 0;
    for (AstExpr **slot = &root;; links++) {
        const Token *start = parser->token;
        *slot = parse_binary_expression(parser);
        AstExpr *link = accept_right_link(parser, *slot);
        if (!link) break;
        link->span.start = start->span.start;
        *slot = link;
        slot = last_operand(link);
    }
    AstExpr *link = root;
    for (uint32_t i = 0; i < links; i++, link = *last_operand(link)) link->span.end = parser->token[-1].span.end;
    chain_extend(parser, links);
    chain_end(parser, outer);
    nesting_leave(parser);
    return root;
}
