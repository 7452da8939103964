#include "parse/recover.h"

#include <assert.h>

#include "parse/expect.h"
#include "parse/lookahead.h"

// What has failed.
typedef enum { IN_STATEMENT, IN_DECLARATION, IN_HEAD } Context;

static void resume_at(Parser *parser, const Token *token) {
    assert(parser->failure && token >= parser->failure && !parser->has_given_up);
    parser->failure = NULL;
    parser->token = token;
}

// The next `,` or closer of a list, from `from` on; null if its statement or block seems to end first.
static const Token *find_separator(const Token *item, const Token *from, TokenKind closer) {
    int64_t brackets = 0;
    uint32_t braces = 0;
    for (const Token *token = item; token->kind != TOKEN_END; token++) {
        bool is_outermost = brackets <= 0 && braces == 0;
        if (is_outermost && token >= from && (token->kind == TOKEN_COMMA || token->kind == closer)) return token;
        if (braces == 0 && (token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_RIGHT_BRACE)) break;
        if (token->kind == TOKEN_OPEN_STRING) break;
        brackets += token_nesting_change(token->kind);
        braces += (uint32_t)((token->kind == TOKEN_LEFT_BRACE) - (token->kind == TOKEN_RIGHT_BRACE));
    }
    return NULL;
}

bool recover_in_list(Parser *parser, const Token *opener, const Token *item) {
    TokenKind closer = token_closer(opener->kind);
    if (at(parser, closer) || opener->kind == TOKEN_END || parser->has_given_up) return false;
    if (!parser->failure && closer_is_only_missing(opener, parser->token)) return false;
    fail_expecting_closer(parser, opener);
    const Token *separator = find_separator(item, parser->failure, closer);
    if (!separator) return false;
    resume_at(parser, separator);
    return accept(parser, TOKEN_COMMA);
}

static bool is_keyword_with_condition(const Token *token) {
    return token->kind == TOKEN_IF || token->kind == TOKEN_FOR || token->kind == TOKEN_FOREACH ||
           token->kind == TOKEN_WHILE || token->kind == TOKEN_SWITCH;
}

static bool is_statement_keyword(const Token *token) {
    switch (token->kind) {
    case TOKEN_DO:
    case TOKEN_ELSE:
    case TOKEN_CASE:
    case TOKEN_DEFAULT:
    case TOKEN_RETURN:
    case TOKEN_BREAK:
    case TOKEN_CONTINUE:
    case TOKEN_TRY:
    case TOKEN_CATCH: return true;
    default: return is_keyword_with_condition(token);
    }
}

// The tokens from the start of what has failed, as they are skipped.
typedef struct {
    const Parser *parser;
    Context context;
    const Token *start;
    int64_t brackets;
    uint32_t scans; // How often it has looked ahead for a declaration.
} Skip;

// Each look may be long, so only a limited number are made.
static bool may_scan(Skip *skip) {
    enum { MOST_SCANS = 200 };
    return skip->scans++ < MOST_SCANS;
}

// Whether something new evidently starts at a token.
static bool starts_afresh(Skip *skip, const Token *token) {
    // An open string has taken the rest of its line, and an unknown directive is one line.
    if (token[-1].kind == TOKEN_OPEN_STRING) return token->kind != TOKEN_LEFT_BRACE;
    if (skip->start->kind == TOKEN_HASH) return token->starts_line;
    bool follows_stray_symbol =
        token - 1 == skip->start && skip->parser->failure == skip->start && token[-1].name_id == WORD_NONE;
    if (follows_stray_symbol && token->name_id != WORD_NONE) return true;
    if (skip->context != IN_STATEMENT) {
        if (!may_scan(skip)) return false;
        if (starts_outer_declaration(skip->parser, token)) return token->starts_line || skip->context == IN_DECLARATION;
        return token->starts_line && skip->brackets <= 0 && skip_type_and_name(skip->parser, token);
    }
    if (!token->starts_line) return is_keyword_with_condition(token) && token[1].kind == TOKEN_LEFT_PAREN;
    return is_statement_keyword(token) || (may_scan(skip) && skip_type_and_name(skip->parser, token));
}

// The token after the `}` that matches.
static const Token *skip_braces(const Token *opener, bool *has_statement) {
    const Token *token = opener;
    for (uint32_t depth = 0; token->kind != TOKEN_END && (depth > 0 || token == opener); token++) {
        depth += (uint32_t)((token->kind == TOKEN_LEFT_BRACE) - (token->kind == TOKEN_RIGHT_BRACE));
        *has_statement |= token->kind == TOKEN_SEMICOLON;
    }
    return token;
}

// Whether a `{` opens the body of what has failed, and no list, lambda or function of its own.
static bool opens_body(const Skip *skip, const Token *opener) {
    if (skip->context == IN_DECLARATION) return false;
    bool has_statement = false;
    const Token *after = skip_braces(opener, &has_statement);
    if (after->kind == TOKEN_COMMA || after->kind == TOKEN_RIGHT_PAREN) return false;
    if (skip->context == IN_HEAD) return true;
    return has_statement && after->kind != TOKEN_SEMICOLON && !starts_outer_declaration(skip->parser, skip->start);
}

static bool is_last(const Skip *skip, const Token *token) {
    if (token->kind == TOKEN_SEMICOLON) return !closer_lies_ahead(token, skip->start->kind == TOKEN_FOR);
    const Token *next = token + 1;
    return token->kind == TOKEN_RIGHT_BRACE && (next->starts_line || next->name_id != WORD_NONE) &&
           next->kind != TOKEN_RIGHT_PAREN && next->kind != TOKEN_COMMA;
}

static const Token *skip_broken(Skip *skip) {
    uint32_t braces = 0;
    const Token *token = skip->start;
    for (; token->kind != TOKEN_END; token++) {
        bool may_stop = token >= skip->parser->failure;
        if (may_stop && braces == 0) {
            if (token->kind == TOKEN_RIGHT_BRACE || (token > skip->start && starts_afresh(skip, token))) break;
            if (token->kind == TOKEN_LEFT_BRACE && opens_body(skip, token)) break;
        }
        braces += (uint32_t)((token->kind == TOKEN_LEFT_BRACE) - (token->kind == TOKEN_RIGHT_BRACE));
        skip->brackets += token_nesting_change(token->kind);
        if (may_stop && braces == 0 && is_last(skip, token)) return token + 1;
    }
    return token;
}

const Token *expect_body(Parser *parser, const Token *start) {
    const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
    if (!parser->failure || parser->has_given_up || start->kind == TOKEN_END) return opener;
    const Token *stop = skip_broken(&(Skip){.parser = parser, .context = IN_HEAD, .start = start});
    if (stop->kind != TOKEN_LEFT_BRACE || stop[-1].kind == TOKEN_SEMICOLON) return opener;
    resume_at(parser, stop);
    return advance(parser);
}

// In `f(a); .b();` or `if (a) > b) { }`, the piece before the one that failed was cut short, and so is misread too.
static void blame_previous_piece(Parser *parser, const Skip *skip) {
    const Token *start = skip->start;
    bool is_adjacent = !start->starts_line || start->kind == TOKEN_LEFT_BRACE;
    if (is_adjacent && parser->piece.start == start && (parser->failure == start || skip->brackets < 0)) {
        parser->piece.start = parser->previous_piece;
    }
}

static const Token *recover(Parser *parser, Context context, const Token *start) {
    if (parser->has_given_up) return NULL;
    Skip skip = {.parser = parser, .context = context, .start = start};
    const Token *stop = skip_broken(&skip);
    blame_previous_piece(parser, &skip);
    // A `;` at which the rules failed may be the mistake, and no end.
    bool is_cut = stop > start && stop[-1].kind != TOKEN_RIGHT_BRACE &&
                  (stop[-1].kind != TOKEN_SEMICOLON || stop - 1 == parser->failure);
    resume_at(parser, stop);
    if (is_cut && !stop->starts_line && stop->kind != TOKEN_LEFT_BRACE) parser->remainder = stop;
    return stop;
}

void recover_statement(Parser *parser, const Token *start) {
    const Token *stop = recover(parser, IN_STATEMENT, start);
    if (!stop || stop[-1].kind == TOKEN_SEMICOLON) return;
    bool follows_head = stop[-1].kind == TOKEN_RIGHT_PAREN && is_statement_keyword(stop) && stop->kind != TOKEN_ELSE &&
                        stop->kind != TOKEN_CASE && stop->kind != TOKEN_DEFAULT;
    if (stop->kind == TOKEN_LEFT_BRACE || follows_head) parser->orphan = stop;
}

void recover_declaration(Parser *parser, const Token *start) {
    recover(parser, IN_DECLARATION, start);
}

// Each broken piece costs a scan of some text, and nobody reads so many errors.
void limit_damage(Parser *parser) {
    enum { MOST_BROKEN_PIECES = 1000, DECLARATIONS_PER_PIECE = 50 };
    uint32_t allowance = parser->is_host ? parser->declaration_count / DECLARATIONS_PER_PIECE : 0;
    if (parser->broken.count > MOST_BROKEN_PIECES + allowance) {
        parser_give_up(parser, "this file has too many syntax errors, so the rest of it is not read");
    }
}
