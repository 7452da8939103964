// Questions about the tokens ahead, by which the parser chooses between rules that start alike:
//
//     a < b > c;      declares `c`, since a type and a name start the statement
//     a < b;          compares
//
// The parser never goes back, so it asks here first. Nothing here moves the cursor or reports.
// A `skip_` function returns the token after what it recognizes, or null.
#pragma once

#include "parse/parser.h"

// Whether the program declares a type or namespace of this word's name, and so gets AngelScript's reading of it.
bool is_taken_by_program(const Parser *parser, const Token *word);
// Whether a contextual word qualifies the type after it, as in `borrow Door@ d`. In `borrow d`, in a program with a
// class of that name, the word is the type.
bool word_precedes_type(const Parser *parser, const Token *word);
// The AstQualifier that a token is here, or zero.
unsigned qualifier_at(const Parser *parser, const Token *token);
// `read` or `write` before a type.
bool is_capability_at(const Parser *parser, const Token *token);
// The `r.` of `r.slice<T>`.
bool is_slice_region_at(const Token *token);
// AST_PRIMITIVE_COUNT unless the token names one.
AstPrimitive primitive_of(const Token *token);

// A primitive type may have a scope, which means nothing: `::int`, `game::int`. Returns `token` if it has none.
const Token *skip_scope_of_primitive(const Parser *parser, const Token *token);
const Token *skip_type(const Parser *parser, const Token *token);
// Skips a type, an optional `&` and a name: the start of a variable, a function or a property.
const Token *skip_type_and_name(const Parser *parser, const Token *token);
// From a `(` or `[`.
const Token *skip_brackets(const Token *opener);
// `function(...) {`, perhaps with captures; otherwise `function` is an ordinary name.
bool starts_lambda(const Token *token);
// In an expression, whether the `<` after this name opens type arguments rather than a comparison.
bool has_type_arguments(const Parser *parser, const Token *name);

// Whether a token starts what only a namespace or a class may hold, such as a function with its body.
bool starts_outer_declaration(const Parser *parser, const Token *token);

// The rest guess what was meant where there is a syntax error.

// Whether a `)` or `]` that closes nothing after `token` comes before its statement ends. A `;` within a line, or in
// the head of a `for`, does not end it.
bool closer_lies_ahead(const Token *token, bool is_in_for);
// Whether all that is wrong is that nothing closes `opener` before `next`, as in `if (a > b {`.
bool closer_is_only_missing(const Token *opener, const Token *next);
// Likewise for a `;`: `next` is a `}`, or starts a line and could start a statement or a declaration.
bool semicolon_is_only_missing(const Token *next);
// Whether the rest of the line looks like the end of a function's head: a `)` and then a `{`, with no `;` or `=`.
bool body_lies_ahead(const Token *token);
