// Syntax errors and their wording.
#include "parse/parser.h"

#include "source/unicode.h"

static Diagnostic *report(Parser *parser, DiagnosticCode code, Span span, const char *message) {
    if (parser->failure || parser->has_given_up) {
        return arena_copy(parser->arena, &(Diagnostic){.arena = parser->arena}, sizeof(Diagnostic));
    }
    return diagnose_error(parser->session->diagnostics, code, span, "%s", message);
}

void parser_mark_broken(Parser *parser) {
    *(parser->is_in_body ? &parser->body_is_broken : &parser->declaration_failed) = true;
}

static Diagnostic *fail(Parser *parser, DiagnosticCode code, Span span, const char *message) {
    Diagnostic *error = report(parser, code, span, message);
    parser_mark_broken(parser);
    if (!parser->failure) parser->failure = parser->token;
    parser->token = parser->end;
    return error;
}

Diagnostic *parser_complain(Parser *parser, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(parser->arena, format, arguments);
    va_end(arguments);
    return report(parser, CODE_SYNTAX, span, message);
}

Diagnostic *parser_fail(Parser *parser, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(parser->arena, format, arguments);
    va_end(arguments);
    return fail(parser, CODE_SYNTAX, span, message);
}

// Characters that editors and web pages put in place of ASCII ones, by Unicode and by Windows-1252.
static const struct {
    uint32_t code, legacy_code;
    const char *name, *replacement;
} lookalikes[] = {
    {0x2018, 0x91, "curly quote", "a straight quote, '"},
    {0x2019, 0x92, "curly quote", "a straight quote, '"},
    {0x201C, 0x93, "curly quote", "a straight quote, \""},
    {0x201D, 0x94, "curly quote", "a straight quote, \""},
    {0x201E, 0x84, "curly quote", "a straight quote, \""},
    {0x00A0, 0xA0, "no-break space", "an ordinary space"},
    {0x202F, 0, "no-break space", "an ordinary space"},
    {0x3000, 0, "wide space", "an ordinary space"},
    {0x200B, 0, "zero-width space", "nothing"},
    {0x2013, 0x96, "dash", "'-'"},
    {0x2014, 0x97, "dash", "'-'"},
    {0x2212, 0, "typographic minus sign", "'-'"},
    {0xFF1B, 0, "wide semicolon", "';'"},
    {0x037E, 0, "Greek question mark", "';'"},
};

static Diagnostic *fail_at_stray(Parser *parser) {
    Span span = parser->token->span;
    Character character = unicode_decode(token_text(parser, parser->token));
    const char *code = arena_format(parser->arena, character.valid ? "U+%04X" : "byte 0x%02X", character.code);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (character.code != (character.valid ? lookalikes[i].code : lookalikes[i].legacy_code)) continue;
        Diagnostic *error = fail(parser, CODE_ENCODING, span,
                                 arena_format(parser->arena, "a %s (%s) is not valid here", lookalikes[i].name, code));
        diagnostic_hint(error, "replace it with %s", lookalikes[i].replacement);
        return error;
    }
    if (character.code > ' ' && character.code < 0x7F) {
        return parser_fail(parser, span, "unexpected character '%c'", (char)character.code);
    }
    return fail(parser, CODE_ENCODING, span,
                arena_format(parser->arena, "this character (%s) is valid only in a string or a comment", code));
}

static Diagnostic *fail_at_hash(Parser *parser) {
    const Token *hash = parser->token;
    Span span = hash[1].name_id != WORD_NONE && !hash[1].starts_line ? span_join(hash->span, hash[1].span) : hash->span;
    const char *text = source_text(parser->session->sources, span, parser->arena);
    Diagnostic *error = fail(parser, CODE_DIRECTIVE, span, arena_format(parser->arena, "unknown directive '%s'", text));
    diagnostic_hint(error, "the directives are %s",
                    parser->is_stock ? "#include, #if and #endif" : "#include, #if, #elif, #else, #endif and #pragma");
    return error;
}

static const char *describe(const Parser *parser, const Token *token) {
    if (token->kind == TOKEN_END) return parser->is_fragment ? "the end of the text" : "the end of the file";
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_HEREDOC) return "a string";
    return arena_format(parser->arena, "'%s'", source_text(parser->session->sources, token->span, parser->arena));
}

// What is missing at the end of a line is reported there, and not at whatever the next line starts with.
static Span place_of_missing(const Parser *parser) {
    const Token *token = parser->token;
    if (token == parser->first || (!token->starts_line && token->kind != TOKEN_END)) return token->span;
    return (Span){token[-1].span.end, token[-1].span.end};
}

static Diagnostic *fail_expecting_at(Parser *parser, Span span, const char *expected) {
    const Token *token = parser->token;
    if (parser->failure) return fail(parser, CODE_SYNTAX, span, "");
    switch (token->kind) {
    case TOKEN_STRAY: return fail_at_stray(parser);
    case TOKEN_HASH: return fail_at_hash(parser);
    case TOKEN_OPEN_STRING: return parser_fail(parser, token->span, "this string has no closing quote");
    default: break;
    }
    Diagnostic *error = parser_fail(parser, span, "expected %s, found %s", expected, describe(parser, token));
    if (token->kind == TOKEN_GREATER && token > parser->first && token[-1].kind == TOKEN_MINUS) {
        diagnostic_hint(error, "members are reached with '.', also through a handle");
    }
    return error;
}

Diagnostic *fail_expecting(Parser *parser, const char *expected) {
    return fail_expecting_at(parser, at(parser, TOKEN_END) ? place_of_missing(parser) : parser->token->span, expected);
}

static Diagnostic *fail_expecting_token(Parser *parser, TokenKind kind) {
    const char *expected = arena_format(parser->arena, "'%s'", token_spelling(kind));
    return fail_expecting_at(parser, place_of_missing(parser), expected);
}

const Token *expect(Parser *parser, TokenKind kind) {
    if (!at(parser, kind)) fail_expecting_token(parser, kind);
    return advance(parser);
}

void expect_closer(Parser *parser, const Token *opener) {
    TokenKind closer = token_closer(opener->kind);
    if (accept(parser, closer) || parser->failure) return;
    bool is_malformed = at(parser, TOKEN_STRAY) || at(parser, TOKEN_OPEN_STRING) || at(parser, TOKEN_HASH);
    Diagnostic *error = fail_expecting_token(parser, closer);
    if (!is_malformed) diagnostic_note(error, opener->span, "to match this '%s'", token_spelling(opener->kind));
}

// One that is only missing from the end of its line costs nothing more.
void expect_semicolon(Parser *parser) {
    if (accept(parser, TOKEN_SEMICOLON) || (parser->is_fragment && at(parser, TOKEN_END))) return;
    const Token *next = parser->token;
    bool could_start = next->name_id != WORD_NONE || next->kind == TOKEN_RIGHT_BRACE;
    if (next->starts_line && could_start) {
        parser_complain(parser, place_of_missing(parser), "expected ';' at the end of this line");
        parser_mark_broken(parser);
    } else {
        fail_expecting_token(parser, TOKEN_SEMICOLON);
    }
}

AstName take_name(Parser *parser) {
    const Token *token = advance(parser);
    return (AstName){name_with_id(parser->session->names, token->name_id), token->span};
}

// A host's generator knows no reserved words.
AstName expect_name(Parser *parser, const char *what) {
    const Token *token = parser->token;
    bool is_reserved = token->kind != TOKEN_IDENTIFIER && token->name_id != WORD_NONE;
    if (token->kind != TOKEN_IDENTIFIER && !(is_reserved && parser->is_host)) {
        Diagnostic *error = fail_expecting(parser, what);
        if (is_reserved) diagnostic_hint(error, "%s is a reserved word", describe(parser, token));
    }
    return take_name(parser);
}

static void fail_at_limit(Parser *parser, const char *before, int limit, const char *after) {
    fail(parser, CODE_LIMIT, parser->token->span, arena_format(parser->arena, "%s %d %s", before, limit, after));
    parser->has_given_up = true;
    parser->declaration_failed = true;
}

bool nesting_enter(Parser *parser) {
    if (parser->nesting == LIMIT_NESTING) {
        fail_at_limit(parser, "this is nested more than", LIMIT_NESTING, "levels deep");
        return false;
    }
    parser->nesting++;
    return true;
}

void chain_fail(Parser *parser) {
    fail_at_limit(parser, "more than", LIMIT_CHAIN, "operators or branches are chained here");
    parser->height = 0;
}
