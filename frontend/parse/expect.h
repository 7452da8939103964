// Syntax errors: how the rules of the grammar report one, and what they do next. There are two ways.
//
//     print(a + );        The mend is evident, so the rule *complains* and goes on as if it had been made.
//     print(a b c;        It is not, so the rule *fails*.
//
// On failing, the cursor jumps to an END token. Every rule then runs to its end without matching anything more, so
// few rules need to test for failure. The nearest list, statement or declaration puts the cursor back and skips what it
// must (recover.h). Either way the current piece is broken, and no further error is reported in it.
#pragma once

#include <assert.h>

#include "parse/parser.h"

// These return a diagnostic for notes and hints, even when none is reported.
PRINTF_LIKE(3) Diagnostic *parser_complain(Parser *parser, Span span, const char *format, ...);
PRINTF_LIKE(3) Diagnostic *parser_fail(Parser *parser, Span span, const char *format, ...);
// "expected ..., found ...", of the token at the cursor.
Diagnostic *complain_expecting(Parser *parser, const char *expected);
Diagnostic *fail_expecting(Parser *parser, const char *expected);
// The same for what should have closed a bracket or `<`.
void fail_expecting_closer(Parser *parser, const Token *opener);

const Token *expect(Parser *parser, TokenKind kind);
void expect_closer(Parser *parser, const Token *opener);
// A `;` that is only missing from the end of its line is reported and assumed, and breaks nothing.
void expect_semicolon(Parser *parser);
// `what` is for the error, as in "a class's name". After failing, the name is the empty one.
AstName expect_name(Parser *parser, const char *what);
AstName take_name(Parser *parser);

// Adds the name to a list, unless it is missing.
void push_name(Parser *parser, AstNames *names, const char *what);

static inline bool name_is_missing(AstName name) {
    return !name.name || name.name->length == 0;
}

// Stops reading the file, with an error that says why.
void parser_give_up(Parser *parser, const char *message);

// Bounds the parser's recursion. False after failing at LIMIT_NESTING; otherwise `nesting_leave` must follow.
bool nesting_enter(Parser *parser);
static inline void nesting_leave(Parser *parser) {
    assert(parser->nesting > 0);
    parser->nesting--;
}

// The parser reads a chain such as `a + b + c` in a loop, but its tree is as deep as the chain is long, and later
// stages recurse over that. So the parser counts the links on each path down the tree, and allows LIMIT_CHAIN. A rule
// calls `chain_begin`, then `chain_extend` as it adds links above its operands, and gives `chain_end` what the first
// returned.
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
