// The lexer. A file's text ends with NUL, so looking a few bytes ahead needs no test for the end.
#include "lex/lexer.h"

#include <assert.h>
#include <string.h>

#include "source/unicode.h"

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static bool starts_name(char character) {
    return (unsigned)((character | 0x20) - 'a') < 26 || character == '_';
}

// Most of a script's bytes are asked this, so it is a table: a bit for each of 0-9, A-Z, _ and a-z.
static bool continues_name(char character) {
    static const uint64_t bits[4] = {0x03FF000000000000, 0x07FFFFFE87FFFFFE};
    uint8_t byte = (uint8_t)character;
    return (bits[byte / 64] >> (byte % 64)) & 1;
}

uint32_t lexer_digit_value(char character) {
    if (is_digit(character)) return (uint32_t)(character - '0');
    uint32_t letter = (uint32_t)((character | 0x20) - 'a');
    return letter < 6 ? 10 + letter : 16;
}

uint32_t lexer_prefix_base(char letter) {
    switch (letter | 0x20) {
    case 'b': return 2;
    case 'o': return 8;
    case 'd': return 10;
    case 'x': return 16;
    default: return 0;
    }
}

static bool take(Lexer *lexer, char character) {
    if (*lexer->cursor != character) return false;
    lexer->cursor++;
    return true;
}

// Moves past the next `closer`, or to the end if there is none.
static bool skip_past(Lexer *lexer, const char *closer) {
    size_t length = strlen(closer);
    size_t rest = lexer->cursor < lexer->end ? (size_t)(lexer->end - lexer->cursor) : 0;
    const char *found = memmem(lexer->cursor, rest, closer, length);
    lexer->cursor = found ? found + length : lexer->end;
    return found != NULL;
}

void lexer_skip_line(Lexer *lexer) {
    if (skip_past(lexer, "\n")) lexer->cursor--;
}

// Stays at the opening of a comment that never ends.
static bool skip_block_comment(Lexer *lexer) {
    const char *start = lexer->cursor;
    lexer->cursor += 2;
    if (!skip_past(lexer, "*/")) {
        lexer->cursor = start;
        return false;
    }
    if (memchr(start, '\n', (size_t)(lexer->cursor - start))) lexer->at_line_start = true;
    return true;
}

// False if the `/` at the cursor starts none.
static bool skip_comment(Lexer *lexer) {
    if (lexer->cursor[1] != '/') return lexer->cursor[1] == '*' && skip_block_comment(lexer);
    lexer_skip_line(lexer);
    return true;
}

// Returns the start of the next token.
static const char *skip_blanks(Lexer *lexer) {
    const char *at = lexer->cursor;
    while (at < lexer->end) {
        if (*at == ' ' || *at == '\t' || *at == '\r') {
            at++;
        } else if (*at == '\n') {
            at++;
            lexer->at_line_start = true;
        } else if (*at == '/') {
            lexer->cursor = at;
            if (!skip_comment(lexer)) break;
            at = lexer->cursor;
        } else if (*at == '\xEF' && at[1] == '\xBB' && at[2] == '\xBF') {
            at += 3; // A byte order mark, where files were joined.
        } else {
            break;
        }
    }
    lexer->cursor = at;
    return at;
}

// An apostrophe between two digits is a separator, as in `1'000'000`.
static void skip_digits(Lexer *lexer, uint32_t base) {
    while (lexer_digit_value(*lexer->cursor) < base) {
        lexer->cursor++;
        if (lexer->cursor[0] == '\'' && lexer_digit_value(lexer->cursor[1]) < base) lexer->cursor++;
    }
}

// As in AngelScript, the digits after a base's prefix or an exponent's letter may be missing.
static TokenKind scan_number(Lexer *lexer) {
    uint32_t base = lexer->cursor[0] == '0' ? lexer_prefix_base(lexer->cursor[1]) : 0;
    if (base != 0) {
        lexer->cursor += 2;
        skip_digits(lexer, base);
        return TOKEN_INTEGER;
    }
    skip_digits(lexer, 10);
    bool has_point = take(lexer, '.');
    skip_digits(lexer, 10);
    bool has_exponent = take(lexer, 'e') || take(lexer, 'E');
    if (!has_point && !has_exponent) return TOKEN_INTEGER;
    if (has_exponent && !take(lexer, '-')) take(lexer, '+');
    skip_digits(lexer, 10);
    if (!take(lexer, 'f')) take(lexer, 'F');
    return TOKEN_REAL;
}

static TokenKind scan_string(Lexer *lexer, char quote) {
    if (quote == '"' && lexer->cursor[0] == '"' && lexer->cursor[1] == '"') {
        lexer->cursor += 2;
        return skip_past(lexer, "\"\"\"") ? TOKEN_HEREDOC : TOKEN_OPEN_STRING;
    }
    bool escaped = false;
    while (lexer->cursor < lexer->end && (*lexer->cursor != '\n' || lexer->allows_multiline_strings)) {
        char character = *lexer->cursor++;
        if (character == quote && !escaped) return TOKEN_STRING;
        escaped = character == '\\' && !escaped;
    }
    return TOKEN_OPEN_STRING;
}

static TokenKind scan_stray(Lexer *lexer) {
    lexer->cursor += unicode_decode(lexer->cursor - 1).length - 1;
    return TOKEN_STRAY;
}

// `longer` if the next character is `character`.
static TokenKind choose(Lexer *lexer, char character, TokenKind longer, TokenKind shorter) {
    return take(lexer, character) ? longer : shorter;
}

// An operator that may be doubled, or be followed by `=`.
static TokenKind scan_operator(Lexer *lexer, TokenKind single, TokenKind doubled, TokenKind assigning) {
    return take(lexer, lexer->cursor[-1]) ? doubled : choose(lexer, '=', assigning, single);
}

static TokenKind scan_exclamation(Lexer *lexer) {
    const char *at = lexer->cursor;
    if (at[0] != 'i' || at[1] != 's' || continues_name(at[2])) return choose(lexer, '=', TOKEN_NOT_EQUAL, TOKEN_NOT);
    lexer->cursor += 2;
    return TOKEN_NOT_IS;
}

static TokenKind scan_dot(Lexer *lexer) {
    if (lexer->cursor[0] != '.' || lexer->cursor[1] != '.') return TOKEN_DOT;
    lexer->cursor += 2;
    return TOKEN_ELLIPSIS;
}

static TokenKind scan_slash(Lexer *lexer) {
    if (*lexer->cursor != '*') return choose(lexer, '=', TOKEN_SLASH_ASSIGN, TOKEN_SLASH);
    lexer->cursor = lexer->end;
    return TOKEN_OPEN_COMMENT;
}

static TokenKind scan_hash(Lexer *lexer) {
    if (*lexer->cursor != '!') return TOKEN_HASH;
    lexer_skip_line(lexer);
    return TOKEN_SHEBANG;
}

static TokenKind scan_symbol(Lexer *lexer) {
    char first = *lexer->cursor++;
    switch (first) {
    case '(': return TOKEN_LEFT_PAREN;
    case ')': return TOKEN_RIGHT_PAREN;
    case '[': return TOKEN_LEFT_BRACKET;
    case ']': return TOKEN_RIGHT_BRACKET;
    case '{': return TOKEN_LEFT_BRACE;
    case '}': return TOKEN_RIGHT_BRACE;
    case ';': return TOKEN_SEMICOLON;
    case ',': return TOKEN_COMMA;
    case '?': return TOKEN_QUESTION;
    case '@': return TOKEN_AT;
    case '#': return scan_hash(lexer);
    case '~': return TOKEN_TILDE;
    case '>': return TOKEN_GREATER;
    case '.': return scan_dot(lexer);
    case '!': return scan_exclamation(lexer);
    case '/': return scan_slash(lexer);
    case ':': return choose(lexer, ':', TOKEN_SCOPE, TOKEN_COLON);
    case '=': return choose(lexer, '=', TOKEN_EQUAL, TOKEN_ASSIGN);
    case '%': return choose(lexer, '=', TOKEN_PERCENT_ASSIGN, TOKEN_PERCENT);
    case '+': return scan_operator(lexer, TOKEN_PLUS, TOKEN_INCREMENT, TOKEN_PLUS_ASSIGN);
    case '-': return scan_operator(lexer, TOKEN_MINUS, TOKEN_DECREMENT, TOKEN_MINUS_ASSIGN);
    case '&': return scan_operator(lexer, TOKEN_AMPERSAND, TOKEN_AND, TOKEN_AMPERSAND_ASSIGN);
    case '|': return scan_operator(lexer, TOKEN_BAR, TOKEN_OR, TOKEN_BAR_ASSIGN);
    case '^': return scan_operator(lexer, TOKEN_CARET, TOKEN_XOR, TOKEN_CARET_ASSIGN);
    case '*':
        if (take(lexer, '*')) return choose(lexer, '=', TOKEN_POWER_ASSIGN, TOKEN_POWER);
        return choose(lexer, '=', TOKEN_STAR_ASSIGN, TOKEN_STAR);
    case '<':
        if (take(lexer, '<')) return choose(lexer, '=', TOKEN_SHIFT_LEFT_ASSIGN, TOKEN_SHIFT_LEFT);
        return choose(lexer, '=', TOKEN_LESS_EQUAL, TOKEN_LESS);
    case '"':
    case '\'': return scan_string(lexer, first);
    default: return scan_stray(lexer);
    }
}

static bool is_unicode_letter(const Lexer *lexer, char byte) {
    return (byte & 0x80) && lexer->allows_unicode_names;
}

static const Name *scan_name(Lexer *lexer) {
    const char *start = lexer->cursor;
    const char *end = start + 1;
    while (continues_name(*end)) end++;
    if (is_unicode_letter(lexer, *end)) {
        while (is_unicode_letter(lexer, *end) || continues_name(*end)) end++;
    }
    lexer->cursor = end;
    return name_intern(lexer->names, start, (size_t)(end - start));
}

static uint32_t offset_of(const Lexer *lexer, const char *at) {
    return lexer->file->base + (uint32_t)(at - lexer->file->text);
}

Token lexer_next(Lexer *lexer) {
    const char *start = skip_blanks(lexer);
    Token token = {.starts_line = lexer->at_line_start};
    lexer->at_line_start = false;
    if (start >= lexer->end) {
        token.kind = TOKEN_END;
    } else if (starts_name(*start) || is_unicode_letter(lexer, *start) || (*start == '$' && lexer->is_in_dump)) {
        const Name *name = scan_name(lexer);
        token.kind = (uint8_t)token_kind_of_name(name);
        token.name_id = name->id;
    } else if (is_digit(*start) || (*start == '.' && is_digit(start[1]))) {
        token.kind = (uint8_t)scan_number(lexer);
    } else {
        token.kind = (uint8_t)scan_symbol(lexer);
    }
    token.span = (Span){offset_of(lexer, start), offset_of(lexer, lexer->cursor)};
    return token;
}

Lexer lexer_create(const Session *session, const SourceFile *file, Span span) {
    assert(span.start >= file->base && span.start <= span.end && span.end <= file->base + file->length);
    assert(file->text[file->length] == '\0');
    return (Lexer){.names = session->names,
                   .file = file,
                   .cursor = file->text + (span.start - file->base),
                   .end = file->text + (span.end - file->base),
                   .at_line_start = true,
                   .allows_multiline_strings = session->options.allow_multiline_strings,
                   .allows_unicode_names = session->options.allow_unicode_identifiers};
}
