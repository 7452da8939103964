// Where the parser goes on after its rules have failed (expect.h).
// It skips as little as it safely can: to the next item of a list, or else to the body of what is broken, or else to
// the next statement or declaration. Braces balance (braces.h), and it never stops inside a pair that it has entered.
//
//     void hit(int a b, int c) {      // goes on at `, int c`
//         whlie (a > 0) {             // goes on at `{`, a block whose head is lost: an *orphan*
//             a = c c c;              // goes on after the `;`
//         }
//     }
#pragma once

#include "parse/parser.h"

bool recover_in_list(Parser *parser, const Token *opener, const Token *item);

// Takes the `,` after the item of a list that began at `item`. If that item is broken, it first skips the rest of it.
static inline bool list_goes_on(Parser *parser, const Token *opener, const Token *item) {
    if (accept(parser, TOKEN_COMMA)) return true;
    return !at(parser, TOKEN_RIGHT_PAREN) && recover_in_list(parser, opener, item);
}

// Takes the `{` of the declaration that began at `start`, skipping the rest of its head if that is broken. If there is
// none, the rules are failing when it returns.
const Token *expect_body(Parser *parser, const Token *start);

// These are called while the rules are failing, and put the cursor after what began at `start`.
void recover_statement(Parser *parser, const Token *start);
void recover_declaration(Parser *parser, const Token *start);

// Gives up on a file that is mostly broken. Called after each broken statement or declaration.
void limit_damage(Parser *parser);
