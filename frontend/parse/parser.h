// The parser's state: a cursor over one file's tokens.
// The parser is a recursive descent, with a function for each rule of the grammar (grammar.h). What it does about a
// syntax error is told in expect.h.
#pragma once

#include "haft/parser.h"
#include "lex/token.h"
#include "parse/braces.h"
#include "parse/survey.h"

// A run of tokens that has at most one syntax error reported, and is broken or whole as one: a statement or a
// declaration, without those that are nested in it. `if (a) { b(); } else { }` has the pieces `if (a)`, `{`, `b();`,
// `}`, `else` and `{ }`.
typedef struct {
    const Token *start;
    bool is_broken;
} Piece;

// Text that had a syntax error.
typedef struct {
    const Token *start, *end;
    Span reach; // Where the names that it may have declared can be seen.
} BrokenText;

typedef struct {
    Session *session;
    Arena *arena;
    const SourceFile *file;
    const Survey *survey;
    const Token *first, *token;
    uint32_t nesting;
    uint32_t height; // Of the tallest chain since chain_begin.
    uint32_t declaration_count;
    bool is_host;     // The forms of `as.predefined` are allowed.
    bool is_stock;    // Only what AngelScript's own engine accepts is allowed (stock.h).
    bool is_fragment; // One declaration of a configuration dump.

    // The rest is for syntax errors.
    const Token *failure; // Where the cursor was when the rules failed; null unless they are failing.
    Token *dead_end;      // Two tokens past the file's END, where the cursor waits while the rules fail.
    Piece piece;
    const Token *previous_piece;
    bool *node_is_broken;   // Of the statement or declaration that the piece belongs to.
    const Token *orphan;    // The start of a statement that was the body of a broken one.
    const Token *remainder; // Where parsing went on in the middle of a broken line.
    VECTOR(BrokenText) broken;
    BraceMends brace_mends;
    bool has_broken_statement;
    bool has_open_metadata; // A `[` had no `]` in all the rest of the file.
    bool has_given_up;      // A limit was reached, and the rest of the file is not read.
    bool may_lack_any_name; // An error cost something like a `using`, whose names are not in its own text.
} Parser;

static inline bool at(const Parser *parser, TokenKind kind) {
    return parser->token->kind == kind;
}

static inline bool at_word(const Parser *parser, Word word) {
    return parser->token->name_id == (uint32_t)word;
}

static inline const Token *advance(Parser *parser) {
    return at(parser, TOKEN_END) ? parser->token : parser->token++;
}

static inline bool accept(Parser *parser, TokenKind kind) {
    return at(parser, kind) && advance(parser);
}

static inline bool accept_word(Parser *parser, Word word) {
    return at_word(parser, word) && advance(parser);
}

// Whether a list that `closer` ends has more to come.
static inline bool is_before(const Parser *parser, TokenKind closer) {
    return !at(parser, closer) && !at(parser, TOKEN_END);
}

// From `start` to the last token that was taken.
static inline Span span_from(const Parser *parser, const Token *start) {
    return (Span){start->span.start, parser->token > start ? parser->token[-1].span.end : start->span.end};
}

static inline const char *token_text(const Parser *parser, const Token *token) {
    return parser->file->text + (token->span.start - parser->file->base);
}
