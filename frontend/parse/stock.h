// What `--stock` refuses in the grammar: Haft's additions, and forms that AngelScript's parser happens to lack.
//
//     void enter(nonnull Door@ door) { }      // an addition
//     using namespace ::game;                 // a form that it lacks
//
// The rules parse these as usual and call the functions below, which do nothing unless `parser->is_stock`. The tree is
// the same either way, so each use is one error and nothing follows from it.
#pragma once

#include "parse/parser.h"

// `what` ends the sentence "AngelScript 2.38 does not accept ...".
void stock_refuse(Parser *parser, Span span, const char *what);
// Refuses a word of Haft's by its name, and returns it.
const Token *stock_refuse_word(Parser *parser, const Token *word);

// Looks at all tokens of the file.
void stock_check_unicode_names(Parser *parser);

// Each of these looks at something that has just been parsed, from its first token `start` to the cursor.
void stock_check_number(Parser *parser, const Token *start);
void stock_check_auto_handle(Parser *parser, const AstType *type);
void stock_check_lambda_parameter(Parser *parser, const AstParameter *parameter, const Token *start);
void stock_check_default_argument(Parser *parser, const Token *start);
// The value of a variable, or an element of a list.
void stock_check_initializer(Parser *parser, const AstExpr *value, const Token *start);
// The type of `T[](arguments)`.
void stock_check_construction(Parser *parser, const Token *start);
void stock_check_using_statement(Parser *parser, const AstPath *path);
void stock_check_enum_type(Parser *parser, const Token *start);
// `start` is the first token after the modifiers.
void stock_check_declaration(Parser *parser, const AstDecl *decl, AstDeclKind container, const Token *start);
