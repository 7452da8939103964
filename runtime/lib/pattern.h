// Compiled regular expressions, on PCRE2. Only regex.c uses them, so a program without one does not need that library.
//
// Each runtime keeps the latest few compiled, so that naming a pattern in a loop costs a lookup.
#pragma once

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "core/string.h"

typedef enum { SYNTAX_PCRE2, SYNTAX_ECMASCRIPT } Syntax;

// It is counted, and does not come from the heap, since the cache outlives the leak check.
typedef struct {
    size_t count;
    pcre2_code *code;
    pcre2_match_data *match; // no script code runs during a match, so one serves all who share the pattern
    Syntax syntax;
    bool is_direct; // its machine code may be called without the checks of pcre2_match
    size_t length;
    char source[];
} Pattern;

// Raises if the pattern is bad. The result is borrowed from the cache, and lasts until the next call.
Pattern *haft_pattern_find(const HaftString *source, Syntax syntax, HaftSite site);

NEVER_RAISES void haft_pattern_release(Pattern *pattern); // takes NULL

// For every match. It gives PCRE2's machine code a stack of its own, where that would take 32 KiB of the script's.
pcre2_match_context *haft_pattern_match_context(void);

// For a match that has failed with one of PCRE2's errors.
_Noreturn void haft_pattern_throw_failure(const Pattern *pattern, int error, HaftSite site);
