// The rules of the grammar that one file of the parser takes from another.
// Above its function, each rule is written in EBNF, where `[x]` is optional and `{x}` is any number of times:
//
//     while = "while" condition statement
//
// A `parse_` function takes what its rule matches or reports a syntax error (expect.h), and never returns null. An
// `accept_` function takes it only if it is there, and an `at_` function only looks.
#pragma once

#include "parse/expect.h"

// type.c
AstType *parse_type(Parser *parser);
// That of a parameter or a result, where AngelScript too allows `T@+`.
AstType *parse_signature_type(Parser *parser);
AstTypes parse_type_arguments(Parser *parser);
typedef enum { PATH_PLAIN, PATH_IN_TYPE, PATH_IN_EXPRESSION } PathContext;
AstPath parse_path(Parser *parser, PathContext context, const char *what);

// literal.c and string.c
void parse_number(Parser *parser, AstExpr *expr);
// A string, or under the option use_character_literals perhaps an integer.
void parse_quoted(Parser *parser, AstExpr *expr);
// The name of a module or a C function, which is UTF-8 whatever the options.
AstString parse_string(Parser *parser);

// expression.c and primary.c
AstExpr *new_expr(Parser *parser, AstExprKind kind);
AstExpr *parse_expression(Parser *parser);
// Without `?:` and assignment.
AstExpr *parse_binary_expression(Parser *parser);
// In the parentheses or square brackets that the cursor is at.
AstArguments parse_arguments(Parser *parser);
AstExpr *parse_primary(Parser *parser);
// The value of a variable, or an element of a list.
AstExpr *parse_initializer(Parser *parser);
// Null unless the cursor is at an initialization list, with or without a type.
AstExpr *accept_list(Parser *parser);

// statement.c
AstStmt *new_stmt(Parser *parser, AstStmtKind kind);
// Any statement but a declaration of variables. It may leave the rules failing.
AstStmt *parse_by_keyword(Parser *parser);
AstPath parse_using(Parser *parser);

// block.c
// One that is a part of another, such as the body of an `if`. It recovers from its own errors.
AstStmt *parse_statement(Parser *parser);
AstCases parse_cases(Parser *parser);
AstStmt *parse_block(Parser *parser);
// Of a function, from after its `{`.
AstStmt *parse_body(Parser *parser, const Token *opener);

// variable.c
bool at_local_declaration(const Parser *parser);
AstStmt *parse_local_declaration(Parser *parser);
// What follows a variable's name.
AstVariable parse_variable_rest(Parser *parser, AstType *type, AstName name);

// function.c
// Appends to `metadata`.
void parse_metadata(Parser *parser, AstMetadata *metadata);
AstNames parse_type_parameters(Parser *parser);
AstParameters parse_parameters(Parser *parser, bool is_lambda);
// From after the name to the body or `;`. `start` is the declaration's first token.
void parse_function_rest(Parser *parser, AstDeclKind container, AstDecl *decl, const Token *start);
void parse_accessors(Parser *parser, AstDecl *decl);

// declaration.c and type_declaration.c
typedef struct {
    AstDeclKind kind; // NAMESPACE, also for the file; or that of a record.
    const Name *name; // Of a record.
} Container;

// Appends one declaration, or one for each of several variables.
void parse_declaration(Parser *parser, Container container, AstMetadata metadata, AstDecls *declarations);
// Up to a `}` or the end.
AstDecls parse_declarations(Parser *parser, Container container);
// Whether the cursor, past any modifiers, is at one of Haft's declarations that start with a contextual word.
bool at_contextual_type_declaration(const Parser *parser);
// False unless the cursor is at the declaration of a type.
bool accept_type_declaration(Parser *parser, AstDecl *decl);

// modifier.c
// Adds them to `decl`, and gives the name after `extern`, if there is one.
AstString parse_modifiers(Parser *parser, Container container, AstDecl *decl);
// Reports and takes words such as C++'s `static`.
void skip_foreign_modifiers(Parser *parser);
