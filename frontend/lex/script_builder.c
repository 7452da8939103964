#include "lex/script_builder.h"

// The builder passes over these words before a class. It does not know `final`, so it never enters a final class.
static bool is_passed_over(Token token) {
    return token.kind == TOKEN_MIXIN || token.name_id == WORD_SHARED || token.name_id == WORD_ABSTRACT ||
           token.name_id == WORD_EXTERNAL;
}

static BuilderPlace place_after_first(Token token) {
    switch (token.kind) {
    case TOKEN_CLASS:
    case TOKEN_INTERFACE:
    case TOKEN_NAMESPACE: return BUILDER_IN_HEAD;
    case TOKEN_LEFT_BRACKET: return BUILDER_IN_METADATA;
    case TOKEN_RIGHT_BRACE:
    case TOKEN_SEMICOLON: return BUILDER_BETWEEN_DECLARATIONS;
    default: return is_passed_over(token) ? BUILDER_BETWEEN_DECLARATIONS : BUILDER_IN_DECLARATION;
    }
}

static void skip_nested(ScriptBuilder *builder, Token token, TokenKind opener) {
    if (token.kind == opener) builder->depth++;
    if (token.kind != token_closer(opener)) return;
    if (builder->depth == 0) {
        builder->place = BUILDER_BETWEEN_DECLARATIONS;
    } else {
        builder->depth--;
    }
}

void script_builder_read(ScriptBuilder *builder, Token token) {
    switch (builder->place) {
    case BUILDER_BETWEEN_DECLARATIONS: builder->place = place_after_first(token); break;
    case BUILDER_IN_HEAD:
        if (token.kind == TOKEN_SEMICOLON || token.kind == TOKEN_LEFT_BRACE) {
            builder->place = BUILDER_BETWEEN_DECLARATIONS;
        }
        break;
    case BUILDER_IN_DECLARATION:
        if (token.kind == TOKEN_SEMICOLON) builder->place = BUILDER_BETWEEN_DECLARATIONS;
        if (token.kind == TOKEN_LEFT_BRACE) builder->place = BUILDER_IN_BRACES;
        break;
    case BUILDER_IN_BRACES: skip_nested(builder, token, TOKEN_LEFT_BRACE); break;
    case BUILDER_IN_METADATA: skip_nested(builder, token, TOKEN_LEFT_BRACKET); break;
    }
}
