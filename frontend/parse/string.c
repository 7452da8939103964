// The values of strings and character literals, as the engine's options have them.
#include <string.h>

#include "lex/lexer.h"
#include "parse/grammar.h"
#include "source/unicode.h"

// The part of a string literal that is still to be decoded.
typedef struct {
    Parser *parser;
    const char *next, *end;
    Text *value;
    bool reads_bytes;  // script_scanner=0: each byte of the source is a character, in no known encoding.
    bool writes_utf16; // string_encoding=1: the value is UTF-16, with the low byte first.
    bool reads_latin1; // --stock: a byte that is no UTF-8 is a character of Latin-1, and is written as UTF-8.
    int64_t first;     // The first character, which is a character literal's value; negative until there is one.
} Decoder;

// A byte, or one unit of UTF-16.
static void append_unit(Decoder *decoder, uint32_t unit) {
    if (decoder->first < 0) decoder->first = unit;
    text_append_char(decoder->value, (char)unit);
    if (decoder->writes_utf16) text_append_char(decoder->value, (char)(unit >> 8));
}

static void append_character(Decoder *decoder, uint32_t code) {
    enum { FIRST_OF_TWO_UNITS = 0x10000, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00 };
    if (decoder->first < 0) decoder->first = code;
    if (decoder->writes_utf16 && code >= FIRST_OF_TWO_UNITS) {
        append_unit(decoder, HIGH_SURROGATE + ((code - FIRST_OF_TWO_UNITS) >> 10));
        append_unit(decoder, LOW_SURROGATE + (code & 0x3FF));
    } else if (decoder->writes_utf16 || decoder->reads_bytes) {
        append_unit(decoder, code);
    } else {
        unicode_append(decoder->value, code);
    }
}

static Character character_at(const Decoder *decoder, const char *text) {
    return decoder->reads_bytes ? (Character){.code = (uint8_t)*text, .length = 1} : unicode_decode(text);
}

// Takes the source text up to `stop`, which has no escapes.
static void append_text(Decoder *decoder, const char *stop) {
    if (decoder->first < 0 && decoder->next < stop) decoder->first = character_at(decoder, decoder->next).code;
    bool transcodes = decoder->writes_utf16 || decoder->reads_latin1;
    if (!transcodes) text_append_bytes(decoder->value, decoder->next, (size_t)(stop - decoder->next));
    while (transcodes && decoder->next < stop) {
        Character character = character_at(decoder, decoder->next);
        append_character(decoder, character.code);
        decoder->next += character.length;
    }
    decoder->next = stop;
}

// AngelScript drops an escape that it cannot read, with a warning.
static void warn_of_escape(const Decoder *decoder, const char *backslash, const char *message) {
    const Parser *parser = decoder->parser;
    uint32_t start = parser->file->base + (uint32_t)(backslash - parser->file->text);
    Diagnostic *warning = diagnose_warning(parser->session->diagnostics, CODE_SYNTAX,
                                           (Span){start, start + (uint32_t)(decoder->next - backslash)},
                                           "%s, so it is left out", message);
    warning->is_stock_warning = true;
}

static uint32_t take_hex_digits(Decoder *decoder, uint32_t most, uint32_t *value) {
    uint32_t count = 0;
    for (; count < most && decoder->next < decoder->end && lexer_digit_value(*decoder->next) < 16; count++) {
        *value = (*value * 16) + lexer_digit_value(*decoder->next++);
    }
    return count;
}

static void decode_code_point(Decoder *decoder, const char *backslash, uint32_t digits) {
    uint32_t code = 0;
    if (take_hex_digits(decoder, digits, &code) != digits) {
        warn_of_escape(decoder, backslash, digits == 4 ? "'\\u' needs 4 hex digits" : "'\\U' needs 8 hex digits");
    } else if (!unicode_is_character(code)) {
        warn_of_escape(decoder, backslash, "this is no Unicode character");
    } else {
        append_character(decoder, code);
    }
}

static void decode_escape(Decoder *decoder) {
    static const char letters[] = "0nrt\\\"'";
    static const char meanings[] = "\0\n\r\t\\\"'";
    const char *backslash = decoder->next++;
    if (decoder->next == decoder->end) return;
    char letter = *decoder->next++;
    const char *known = memchr(letters, letter, sizeof letters - 1);
    if (known) {
        append_unit(decoder, (uint32_t)meanings[known - letters]);
    } else if (letter == 'x' || letter == 'X') {
        if (decoder->next == decoder->end) return;
        uint32_t unit = 0;
        take_hex_digits(decoder, decoder->writes_utf16 ? 4 : 2, &unit);
        append_unit(decoder, unit);
    } else if (letter == 'u' || letter == 'U') {
        decode_code_point(decoder, backslash, letter == 'u' ? 4 : 8);
    } else {
        warn_of_escape(decoder, backslash, "this escape sequence has no meaning");
    }
}

static void decode_escaped(Decoder *decoder) {
    while (decoder->next < decoder->end) {
        const char *backslash = memchr(decoder->next, '\\', (size_t)(decoder->end - decoder->next));
        append_text(decoder, backslash ? backslash : decoder->end);
        if (backslash) decode_escape(decoder);
    }
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t' || character == '\r';
}

// The values of the option heredoc_trim_mode.
enum { TRIM_NEVER, TRIM_IF_FIRST_LINE_IS_BLANK, TRIM_ALWAYS };

// A blank first line goes with its line break, and a blank last line without the break before it.
static void trim_heredoc(Decoder *decoder, uint8_t mode) {
    const char *first_break = decoder->next;
    while (first_break < decoder->end && is_blank(*first_break)) first_break++;
    bool starts_blank = first_break < decoder->end && *first_break == '\n';
    if (mode == TRIM_NEVER || (mode == TRIM_IF_FIRST_LINE_IS_BLANK && !starts_blank)) return;
    const char *last_line = decoder->end;
    while (last_line > decoder->next && is_blank(last_line[-1])) last_line--;
    if (last_line == decoder->next || last_line[-1] == '\n') decoder->end = last_line;
    if (starts_blank) decoder->next = first_break + 1;
}

// A line break is LF however the file was saved.
static void decode_heredoc(Decoder *decoder) {
    trim_heredoc(decoder, decoder->parser->session->options.heredoc_trim_mode);
    while (decoder->next < decoder->end) {
        const char *crlf = memmem(decoder->next, (size_t)(decoder->end - decoder->next), "\r\n", 2);
        append_text(decoder, crlf ? crlf : decoder->end);
        if (crlf) decoder->next++;
    }
}

static void decode_token(Decoder *decoder, const Token *token) {
    const char *text = token_text(decoder->parser, token);
    size_t quote = token->kind == TOKEN_HEREDOC ? 3 : 1;
    decoder->next = text + quote;
    decoder->end = text + (token->span.end - token->span.start) - quote;
    (token->kind == TOKEN_HEREDOC ? decode_heredoc : decode_escaped)(decoder);
}

static bool at_string(const Parser *parser) {
    return at(parser, TOKEN_STRING) || at(parser, TOKEN_HEREDOC);
}

// string = (quoted | heredoc) {quoted | heredoc}
static AstString decode_string(Decoder *decoder) {
    Parser *parser = decoder->parser;
    if (!at_string(parser)) fail_expecting(parser, "a string");
    while (at_string(parser)) decode_token(decoder, advance(parser));
    return (AstString){text_string(decoder->value), (uint32_t)decoder->value->length};
}

AstString parse_string(Parser *parser) {
    Text value = {.arena = parser->arena};
    return decode_string(&(Decoder){.parser = parser, .value = &value});
}

// The library's own literals are what its C code expects, whatever the options.
void parse_quoted(Parser *parser, AstExpr *expr) {
    const Options *options = &parser->session->options;
    const Token *start = parser->token;
    bool obeys_options = parser->file->origin != ORIGIN_PRELUDE;
    Text value = {.arena = parser->arena};
    Decoder decoder = {.parser = parser,
                       .value = &value,
                       .reads_bytes = obeys_options && options->script_scanner == 0,
                       .writes_utf16 = obeys_options && options->string_encoding == 1,
                       .reads_latin1 = obeys_options && options->stock,
                       .first = -1};
    AstString string = decode_string(&decoder);
    if (*token_text(parser, start) != '\'' || !options->use_character_literals) {
        expr->kind = AST_EXPR_STRING;
        expr->string = string;
    } else if (decoder.first < 0) {
        parser_complain(parser, start->span, "a character literal cannot be empty");
    } else {
        expr->kind = AST_EXPR_INTEGER;
        expr->integer.value = (uint64_t)decoder.first;
        expr->integer.is_unsigned = true;
    }
}
