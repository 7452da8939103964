// Balances a file's braces before it is parsed.
// A missing `}` makes no error where it is missing: the parser would read on, with everything after it nested one level
// too deep. The indentation shows what the author meant, so this goes by that:
//
//     void first(int a) {
//         if (a > 0) {
//             a--;            // a `}` is assumed after this line, since the next is indented less than the `if`
//     }
//
// A file whose braces balance is left alone, however it is indented.
#pragma once

#include "haft/options.h"
#include "lex/preprocessor.h"

typedef enum { BRACE_ADDED_CLOSER, BRACE_ADDED_OPENER, BRACE_REMOVED_CLOSER, BRACE_REMOVED_OPENER } BraceMendKind;

typedef struct {
    BraceMendKind kind;
    Span brace;    // The one that had no partner.
    Span place;    // Of the partner that is assumed, which is a token with an empty span.
    Span lines[2]; // Those of the two.
    bool is_guess; // The brace is in the midst of its line, so the indentation says little about it.
    bool is_reported;
} BraceMend;

typedef VECTOR(BraceMend) BraceMends;

bool braces_are_balanced(const Tokens *tokens);
// Adds and removes braces. It stops after a few mends, so they may still not balance: returns whether they do.
bool braces_balance(Arena *arena, const SourceFile *file, Tokens *tokens, BraceMends *mends);

// A syntax error on the lines of a mend probably has the same cause, and describes it better. So the first such error
// stands for the mend and for any others. Call this before reporting one.
bool braces_allow_error(BraceMends *mends, Span error);
// Reports the mends for which no error stands.
void braces_report(Diagnostics *diagnostics, const BraceMends *mends);
