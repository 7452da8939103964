// Turns a file into the tokens that the parser sees. It drops what a false `#if` covers, and obeys `#pragma`.
// Unlike C's, it has no macros, and `#include` pastes nothing: the path is only noted, and the loader adds that file to
// the module. A `#` that starts no known directive stays a token, which the parser reports.
#pragma once

#include "haft/map.h"
#include "haft/options.h"
#include "lex/lexer.h"

// The last token is END.
typedef VECTOR(Token) Tokens;

typedef struct {
    const char *path; // As written between the quotes.
    Span span;
} Include;

typedef struct {
    Tokens tokens;
    VECTOR(Include) includes;
    bool is_incomplete; // A malformed directive may have cost text. Other errors, such as [not-stock], cost none.
} Preprocessed;

// What the files of a module share.
typedef struct {
    Map defined; // The names of the words for which `#if` holds.
    // A host may have directives of its own. Then `#define`, `#undef`, `#ifdef`, `#ifndef` and `#if_not` are obeyed,
    // and unknown ones are skipped.
    bool has_host;
    Arena *token_arena; // Tokens are large, and dead once the module is parsed.
} Preprocessing;

Preprocessed preprocess(Session *session, SourceFile *file, Preprocessing *module);
