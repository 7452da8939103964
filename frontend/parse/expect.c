#include "parse/expect.h"

#include "parse/damage.h"
#include "parse/habits.h"
#include "parse/lookahead.h"
#include "source/unicode.h"

static Diagnostic *report(Parser *parser, DiagnosticCode code, Span span, const char *message) {
    if (parser->failure || parser->piece.is_broken || !braces_allow_error(&parser->brace_mends, span)) {
        return arena_copy(parser->arena, &(Diagnostic){.arena = parser->arena}, sizeof(Diagnostic));
    }
    return diagnose_error(parser->session->diagnostics, code, span, "%s", message);
}

static Diagnostic *complain(Parser *parser, DiagnosticCode code, Span span, const char *message) {
    Diagnostic *error = report(parser, code, span, message);
    damage_break_piece(parser);
    return error;
}

// The dead end looks like the place of the failure, so nodes that are finished from now on get the right spans.
static void start_failing(Parser *parser) {
    if (parser->failure) return;
    const Token *token = parser->token;
    uint32_t end = token > parser->first ? token[-1].span.end : token->span.start;
    parser->dead_end[0] = parser->dead_end[1] = (Token){.kind = TOKEN_END, .span = {end, end}};
    parser->failure = token;
    parser->token = parser->dead_end + 1;
}

static Diagnostic *fail(Parser *parser, DiagnosticCode code, Span span, const char *message) {
    Diagnostic *error = complain(parser, code, span, message);
    start_failing(parser);
    return error;
}

Diagnostic *parser_complain(Parser *parser, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(parser->arena, format, arguments);
    va_end(arguments);
    return complain(parser, CODE_SYNTAX, span, message);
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

static Diagnostic *complain_of_stray(Parser *parser) {
    Span span = parser->token->span;
    Character character = unicode_decode(token_text(parser, parser->token));
    const char *code = arena_format(parser->arena, character.valid ? "U+%04X" : "byte 0x%02X", character.code);
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
        if (character.code != (character.valid ? lookalikes[i].code : lookalikes[i].legacy_code)) continue;
        Diagnostic *error =
            complain(parser, CODE_ENCODING, span,
                     arena_format(parser->arena, "a %s (%s) is not valid here", lookalikes[i].name, code));
        diagnostic_hint(error, "replace it with %s", lookalikes[i].replacement);
        return error;
    }
    if (character.code > ' ' && character.code < 0x7F) {
        return parser_complain(parser, span, "unexpected character '%c'", (char)character.code);
    }
    return complain(parser, CODE_ENCODING, span,
                    arena_format(parser->arena, "this character (%s) is valid only in a string or a comment", code));
}

static Diagnostic *complain_of_hash(Parser *parser) {
    const Token *hash = parser->token;
    Span span = hash[1].name_id != WORD_NONE && !hash[1].starts_line ? span_join(hash->span, hash[1].span) : hash->span;
    const char *text = source_text(parser->session->sources, span, parser->arena);
    Diagnostic *error =
        complain(parser, CODE_DIRECTIVE, span, arena_format(parser->arena, "unknown directive '%s'", text));
    diagnostic_hint(error, "the directives are %s",
                    parser->is_stock ? "#include, #if and #endif" : "#include, #if, #elif, #else, #endif and #pragma");
    return error;
}

static const char *describe(const Parser *parser, const Token *token) {
    if (token->kind == TOKEN_END) return parser->is_fragment ? "the end of the text" : "the end of the file";
    if (token->span.start == token->span.end) return "the end of the line"; // A brace that is assumed.
    if (token->kind == TOKEN_STRING || token->kind == TOKEN_HEREDOC) return "a string";
    return arena_format(parser->arena, "'%s'", source_text(parser->session->sources, token->span, parser->arena));
}

// What is missing at the end of a line is reported there, and not at whatever the next line starts with.
static Span place_of_missing(const Parser *parser) {
    const Token *token = parser->token;
    if (token == parser->first || (!token->starts_line && token->kind != TOKEN_END)) return token->span;
    return (Span){token[-1].span.end, token[-1].span.end};
}

static Diagnostic *complain_expecting_at(Parser *parser, Span span, const char *expected) {
    const Token *token = parser->token;
    switch (token->kind) {
    case TOKEN_STRAY: return complain_of_stray(parser);
    case TOKEN_HASH: return complain_of_hash(parser);
    case TOKEN_OPEN_STRING: return parser_complain(parser, token->span, "this string has no closing quote");
    default: break;
    }
    Diagnostic *error = parser_complain(parser, span, "expected %s, found %s", expected, describe(parser, token));
    const char *hint = parser->failure ? NULL : habit_hint(parser, token);
    if (hint) diagnostic_hint(error, "%s", hint);
    return error;
}

// Whether what is being parsed just stops, and the token at the cursor belongs to something else.
static bool is_cut_short(const Parser *parser) {
    const Token *token = parser->token;
    if (token->kind == TOKEN_END || token->kind == TOKEN_RIGHT_BRACE) return true;
    return token->starts_line && token != parser->piece.start && token->kind != TOKEN_IDENTIFIER &&
           token->name_id != WORD_NONE && (token[1].name_id != WORD_NONE || token[1].kind == TOKEN_LEFT_PAREN);
}

Diagnostic *complain_expecting(Parser *parser, const char *expected) {
    return complain_expecting_at(parser, is_cut_short(parser) ? place_of_missing(parser) : parser->token->span,
                                 expected);
}

Diagnostic *fail_expecting(Parser *parser, const char *expected) {
    Diagnostic *error = complain_expecting(parser, expected);
    start_failing(parser);
    return error;
}

static Diagnostic *complain_expecting_token(Parser *parser, TokenKind kind) {
    const char *expected = arena_format(parser->arena, "'%s'", token_spelling(kind));
    return complain_expecting_at(parser, place_of_missing(parser), expected);
}

const Token *expect(Parser *parser, TokenKind kind) {
    if (!at(parser, kind)) {
        complain_expecting_token(parser, kind);
        start_failing(parser);
    }
    return advance(parser);
}

static void complain_expecting_closer(Parser *parser, const Token *opener) {
    bool is_malformed = at(parser, TOKEN_STRAY) || at(parser, TOKEN_OPEN_STRING) || at(parser, TOKEN_HASH);
    Diagnostic *error = complain_expecting_token(parser, token_closer(opener->kind));
    if (!is_malformed) diagnostic_note(error, opener->span, "to match this '%s'", token_spelling(opener->kind));
}

void fail_expecting_closer(Parser *parser, const Token *opener) {
    if (parser->failure) return;
    complain_expecting_closer(parser, opener);
    start_failing(parser);
}

void expect_closer(Parser *parser, const Token *opener) {
    if (accept(parser, token_closer(opener->kind)) || parser->failure) return;
    if (closer_is_only_missing(opener, parser->token)) {
        complain_expecting_closer(parser, opener);
    } else {
        fail_expecting_closer(parser, opener);
    }
}

void expect_semicolon(Parser *parser) {
    if (accept(parser, TOKEN_SEMICOLON) || parser->failure || (parser->is_fragment && at(parser, TOKEN_END))) return;
    const Token *next = parser->token;
    if (!semicolon_is_only_missing(next)) {
        expect(parser, TOKEN_SEMICOLON);
    } else if (next->starts_line || next->kind == TOKEN_END) {
        report(parser, CODE_SYNTAX, place_of_missing(parser), "expected ';' at the end of this line");
    } else {
        report(parser, CODE_SYNTAX, (Span){next[-1].span.end, next[-1].span.end}, "expected ';' before the '}'");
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
        bool is_meant_as_name = is_reserved && !is_cut_short(parser);
        Diagnostic *error = fail_expecting(parser, what);
        if (is_meant_as_name && !error->hint) diagnostic_hint(error, "%s is a reserved word", describe(parser, token));
    }
    return take_name(parser);
}

void push_name(Parser *parser, AstNames *names, const char *what) {
    AstName name = expect_name(parser, what);
    if (!parser->failure) VECTOR_PUSH(parser->arena, names, name);
}

void parser_give_up(Parser *parser, const char *message) {
    if (!parser->has_given_up) {
        diagnose_error(parser->session->diagnostics, CODE_LIMIT, parser->token->span, "%s", message);
    }
    damage_break_piece(parser);
    start_failing(parser);
    parser->has_given_up = true;
}

bool nesting_enter(Parser *parser) {
    assert(parser->nesting <= LIMIT_NESTING);
    if (parser->nesting == LIMIT_NESTING) {
        parser_give_up(parser, arena_format(parser->arena, "this is nested more than %d levels deep", LIMIT_NESTING));
        return false;
    }
    parser->nesting++;
    return true;
}

void chain_fail(Parser *parser) {
    parser_give_up(parser,
                   arena_format(parser->arena, "more than %d operators or branches are chained here", LIMIT_CHAIN));
    parser->height = 0;
}
