// The values of numbers.
#include <stdlib.h>
#include <string.h>

#include "lex/lexer.h"
#include "parse/grammar.h"
#include "parse/stock.h"

static void decode_integer(Parser *parser, const Token *token, AstExpr *expr) {
    const char *digit = token_text(parser, token);
    const char *end = digit + (token->span.end - token->span.start);
    uint32_t prefix_base = digit[0] == '0' ? lexer_prefix_base(digit[1]) : 0;
    uint64_t base = prefix_base != 0 ? prefix_base : 10;
    uint64_t value = 0;
    for (digit += prefix_base != 0 ? 2 : 0; digit < end; digit++) {
        if (*digit == '\'') continue;
        if (__builtin_mul_overflow(value, base, &value) ||
            __builtin_add_overflow(value, lexer_digit_value(*digit), &value)) {
            diagnose_error(parser->session->diagnostics, CODE_CONSTANT, token->span,
                           "this number does not fit in 64 bits");
            return;
        }
    }
    expr->kind = AST_EXPR_INTEGER;
    expr->integer.value = value;
    expr->integer.is_unsigned = prefix_base != 0;
}

// The text to convert, in which a number ends where its token does.
static const char *without_separators(const Parser *parser, const char *text, size_t length) {
    if (!memchr(text, '\'', length)) return text;
    Text digits = {.arena = parser->arena};
    for (size_t i = 0; i < length; i++) {
        if (text[i] != '\'') text_append_char(&digits, text[i]);
    }
    return text_string(&digits);
}

// As in AngelScript, a float is rounded twice. The compiler never sets a locale, so strtod reads a point.
static void decode_real(const Parser *parser, const Token *token, AstExpr *expr) {
    const char *text = token_text(parser, token);
    double value = strtod(without_separators(parser, text, token->span.end - token->span.start), NULL);
    expr->kind = AST_EXPR_REAL;
    expr->real.is_float = (text[token->span.end - token->span.start - 1] | 0x20) == 'f';
    expr->real.value = expr->real.is_float ? (double)(float)value : value;
}

void parse_number(Parser *parser, AstExpr *expr) {
    const Token *token = advance(parser);
    stock_check_number(parser, token);
    if (token->kind == TOKEN_REAL) {
        decode_real(parser, token, expr);
        return;
    }
    decode_integer(parser, token, expr);
    const Token *next = parser->token;
    if (next->span.start == token->span.end && next->span.end == next->span.start + 1 &&
        *token_text(parser, next) == 'f') {
        diagnostic_hint(parser_fail(parser, span_join(token->span, next->span), "a float needs a point"),
                        "write '%s.0f'", source_text(parser->session->sources, token->span, parser->arena));
    }
}
