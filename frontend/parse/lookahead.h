// Questions about the tokens ahead, which choose between rules. Nothing here moves the cursor or reports.
// A `skip_` function returns the token after what it recognizes, or null.
#pragma once

#include "parse/parser.h"

// Whether the program declares a type or namespace of this word's name, and so gets AngelScript's reading of it.
bool is_taken_by_program(const Parser *parser, const Token *word);
// Whether a contextual word such as `borrow` belongs to the type after it, rather than being a type itself.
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
const Token *skip_scope_of_primitive(const Token *token);
const Token *skip_type(const Parser *parser, const Token *token);
// Skips a type, an optional `&` and a name: the start of a variable, a function or a property.
const Token *skip_type_and_name(const Parser *parser, const Token *token);
// From a `(` or `[`.
const Token *skip_brackets(const Token *opener);
// `function(...) {`, perhaps with captures; otherwise `function` is an ordinary name.
bool starts_lambda(const Token *token);
// In an expression, whether the `<` after this name opens type arguments rather than a comparison.
bool has_type_arguments(const Parser *parser, const Token *name);
