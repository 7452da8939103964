// Translates a regular expression from ECMAScript's syntax, as C++'s std::regex reads it, to PCRE2's.
//
// The two look alike, but often mean different things:
//
//     ECMAScript   means                          where PCRE2 would read
//     .            any byte but LF and CR         any byte but LF
//     \v           a vertical tab                 any vertical space
//     \h           the letter h                   any horizontal space
//     a*+          (a*)+                          a* that gives nothing back
//     (?i)a        nothing: it is an error        a or A
//
// So the translation spells out every byte and every class, and passes nothing through unread.
#pragma once

#include "core/string.h"

// Assigns to `translation`. False if the pattern is bad. Compiling the translation finds a few more mistakes, and needs
// the option PCRE2_MATCH_UNSET_BACKREF.
bool haft_translate_ecmascript(const HaftString *pattern, HaftString *translation);
