// Recognizes habits from C++ and its relatives, so that a syntax error can say how AngelScript writes the same thing.
//
//     static int count;       // AngelScript has no 'static'
//     Door@ d = new Door();   // expected ';', found 'Door'; hint: an object is made without 'new'
#pragma once

#include "parse/parser.h"

// Advice for an error at `token`, or null.
const char *habit_hint(const Parser *parser, const Token *token);
// If a word such as `static` stands before a whole declaration, the advice for it; otherwise null.
const char *habit_of_modifier(const Parser *parser, const Token *word);
