// The spellings of tokens, and the names that are reserved.
#include "lex/token.h"

#include <assert.h>
#include <string.h>

#define WORD_SPELLING(name, spelling) spelling,
static const char *const word_spellings[WORD_COUNT] = {"", WORDS(WORD_SPELLING)};

#define TOKEN_SPELLING(name, spelling) [TOKEN_##name] = (spelling),
static const char *const token_spellings[TOKEN_KIND_COUNT] = {PUNCTUATION(TOKEN_SPELLING) KEYWORDS(TOKEN_SPELLING)};

#define KEYWORD_ROW(name, spelling) {spelling, TOKEN_##name},
static const struct {
    const char *spelling;
    TokenKind kind;
} keywords[] = {KEYWORDS(KEYWORD_ROW) SYNONYMS(KEYWORD_ROW)};

void token_intern_words(Names *names) {
    for (size_t i = 0; i < WORD_COUNT; i++) name_of(names, word_spellings[i]);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) name_of(names, keywords[i].spelling);
    assert(names_count(names) == WORD_COUNT + COUNT_OF(keywords));
}

TokenKind token_kind_of_name(const Name *name) {
    bool is_keyword = name->id >= WORD_COUNT && name->id < WORD_COUNT + COUNT_OF(keywords);
    return is_keyword ? keywords[name->id - WORD_COUNT].kind : TOKEN_IDENTIFIER;
}

bool token_is_keyword(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (strlen(keywords[i].spelling) == length && memcmp(keywords[i].spelling, text, length) == 0) return true;
    }
    return false;
}

const char *token_spelling(TokenKind kind) {
    return token_spellings[kind];
}

TokenKind token_closer(TokenKind opener) {
    switch (opener) {
    case TOKEN_LEFT_PAREN: return TOKEN_RIGHT_PAREN;
    case TOKEN_LEFT_BRACKET: return TOKEN_RIGHT_BRACKET;
    case TOKEN_LEFT_BRACE: return TOKEN_RIGHT_BRACE;
    default: return TOKEN_GREATER;
    }
}
