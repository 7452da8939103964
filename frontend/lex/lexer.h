// Cuts text into tokens. It never fails and reports nothing: what is malformed is a token of its own kind.
#pragma once

#include "haft/options.h"
#include "lex/token.h"

typedef struct {
    Names *names;
    const SourceFile *file;
    const char *cursor, *end;
    bool at_line_start;
    bool allows_multiline_strings;
    bool allows_unicode_names; // Every byte beyond ASCII counts as a letter.
    bool is_in_dump;           // In a configuration dump, `$list` is a name.
} Lexer;

// Reads a part of a file, under the session's engine options as they are now.
Lexer lexer_create(const Session *session, const SourceFile *file, Span span);
// At the end of the text, END again and again.
Token lexer_next(Lexer *lexer);
// Goes to the end of the line.
void lexer_skip_line(Lexer *lexer);

// The value of a digit in bases up to 16; 16 for any other character.
uint32_t lexer_digit_value(char character);
// The base that the letter after a `0` selects, or zero.
uint32_t lexer_prefix_base(char letter);
