// The parser's cursor over one file's tokens, and how it fails.
//
// After a syntax error the cursor jumps to the END token. Every rule then runs to its end without matching or
// reporting anything more, so no rule tests for failure. The nearest loop over statements or declarations puts the
// cursor back and skips what is left of the broken one (recover.h).
#pragma once

#include "haft/parser.h"
#include "lex/token.h"
#include "parse/survey.h"

typedef struct {
    Session *session;
    Arena *arena;
    const SourceFile *file;
    const Survey *survey;
    const Token *first, *token, *end;
    const Token *failure; // Where the cursor was at the error that is being left; null if there is none.
    int64_t open_braces;  // How many more `{` than `}` the file has.
    uint32_t nesting;
    uint32_t height; // Of the tallest chain since chain_begin.
    uint32_t declaration_count;
    bool is_host;            // The forms of `as.predefined` are allowed.
    bool is_stock;           // Only what AngelScript's own engine accepts is allowed (stock.h).
    bool is_fragment;        // One declaration of a configuration dump.
    bool is_in_body;         // Of a function.
    bool body_is_broken;     // The body being parsed has a syntax error.
    bool declaration_failed; // There has been a syntax error outside bodies.
    bool has_given_up;       // Further errors in this file would only follow from an earlier one.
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

// Report an error, unless one is being left. They return a diagnostic either way, for notes and hints.
// `parser_complain` is for what parses but is wrong, and goes on; the others fail.
PRINTF_LIKE(3) Diagnostic *parser_complain(Parser *parser, Span span, const char *format, ...);
PRINTF_LIKE(3) Diagnostic *parser_fail(Parser *parser, Span span, const char *format, ...);
Diagnostic *fail_expecting(Parser *parser, const char *expected);
// Notes that the body or declaration being parsed is not to be checked.
void parser_mark_broken(Parser *parser);

const Token *expect(Parser *parser, TokenKind kind);
void expect_closer(Parser *parser, const Token *opener);
void expect_semicolon(Parser *parser);
// `what` is for the error, as in "a class's name".
AstName expect_name(Parser *parser, const char *what);
AstName take_name(Parser *parser);

// Bounds the parser's recursion. False after failing at LIMIT_NESTING; otherwise `nesting_leave` must follow.
bool nesting_enter(Parser *parser);
static inline void nesting_leave(Parser *parser) {
    parser->nesting--;
}

// The parser reads chains such as `a + b + c` in loops, but later stages recurse over them. These bound the links
// on any path down the tree by LIMIT_CHAIN.
static inline uint32_t chain_begin(Parser *parser) {
    uint32_t outer = parser->height;
    parser->height = 0;
    return outer;
}

void chain_fail(Parser *parser);

static inline void chain_extend(Parser *parser, uint32_t links) {
    parser->height += links;
    if (parser->height > LIMIT_CHAIN) chain_fail(parser);
}

static inline void chain_end(Parser *parser, uint32_t outer) {
    if (parser->height < outer) parser->height = outer;
}
