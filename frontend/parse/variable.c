// The declarations of variables in a function, and the part that they share with globals and fields.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/stock.h"

// variable_rest = ["=" expression | "(" arguments ")"]
AstVariable parse_variable_rest(Parser *parser, AstType *type, AstName name) {
    AstVariable variable = {.type = type, .name = name, .has_arguments = at(parser, TOKEN_LEFT_PAREN)};
    if (variable.has_arguments) {
        variable.arguments = parse_arguments(parser);
    } else if (accept(parser, TOKEN_ASSIGN)) {
        variable.initializer = parse_initializer(parser);
    } else if (at(parser, TOKEN_LEFT_BRACKET) && !parser->token->starts_line) {
        diagnostic_hint(fail_expecting(parser, "';'"), "an array is declared as 'array<T> %s(length);'",
                        name.name->text);
    }
    variable.span = (Span){name.span.start, parser->token[-1].span.end};
    return variable;
}

static bool at_unpacking(const Parser *parser) {
    return at(parser, TOKEN_AUTO) && parser->token[1].kind == TOKEN_LEFT_PAREN;
}

bool at_local_declaration(const Parser *parser) {
    const Token *start = parser->token;
    if (start->kind == TOKEN_CONST || start->kind == TOKEN_AUTO || start->kind == TOKEN_AMPERSAND) return true;
    if (start->name_id == WORD_MOVE && !is_taken_by_program(parser, start)) return false;
    const Token *after = skip_type(parser, start);
    if (!after) return false;
    if (after->kind == TOKEN_IDENTIFIER) return true;
    // What no expression starts with is a declaration with a mistake in it.
    bool is_expression = after->kind == TOKEN_LEFT_PAREN || after->kind == TOKEN_ASSIGN || start->kind == TOKEN_VOID;
    return !is_expression && (primitive_of(start) != AST_PRIMITIVE_COUNT || after[-1].kind == TOKEN_AT);
}

// unpacking = "auto" "(" name {"," name} ")" "=" expression
static void parse_unpacking(Parser *parser, AstStmt *stmt) {
    const Token *start = advance(parser);
    const Token *opener = advance(parser);
    do push_name(parser, &stmt->unpack.names, "a variable's name");
    while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    stock_refuse(parser, span_from(parser, start), "the unpacking of a tuple");
    expect(parser, TOKEN_ASSIGN);
    if (parser->failure) stmt->kind = AST_STMT_ERROR;
    stmt->unpack.value = parse_expression(parser);
}

// variables = type name variable_rest {"," name variable_rest}
static void parse_variables(Parser *parser, AstStmt *stmt) {
    AstType *type = parse_type(parser);
    if (at(parser, TOKEN_AMPERSAND)) parser_complain(parser, advance(parser)->span, "a variable cannot be a reference");
    do {
        AstName name = expect_name(parser, "a variable's name");
        if (!parser->failure) VECTOR_PUSH(parser->arena, &stmt->variables, parse_variable_rest(parser, type, name));
    } while (accept(parser, TOKEN_COMMA));
    if (stmt->variables.count == 0) stmt->kind = AST_STMT_ERROR;
}

// local_declaration = (unpacking | variables) ";"
AstStmt *parse_local_declaration(Parser *parser) {
    const Token *start = parser->token;
    AstStmt *stmt = new_stmt(parser, at_unpacking(parser) ? AST_STMT_UNPACK : AST_STMT_VARIABLES);
    (stmt->kind == AST_STMT_UNPACK ? parse_unpacking : parse_variables)(parser, stmt);
    expect_semicolon(parser);
    stmt->span = span_from(parser, start);
    return stmt;
}
