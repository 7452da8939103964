// The words before a declaration, such as `shared` and `private`. Most are contextual: in `shared s;`, with a class of
// that name, the word is a type.
#include "parse/grammar.h"
#include "parse/habits.h"
#include "parse/lookahead.h"
#include "parse/stock.h"

enum {
    // The SDK's script builder finds metadata after these too: `shared [saved] class Player`.
    BEFORE_METADATA = AST_MODIFIER_SHARED | AST_MODIFIER_EXTERNAL | AST_MODIFIER_ABSTRACT | AST_MODIFIER_MIXIN,
    ADDED_BY_HAFT =
        AST_MODIFIER_RESOURCE | AST_MODIFIER_AFFINE | AST_MODIFIER_INPLACE | AST_MODIFIER_EXTERN | AST_MODIFIER_EXPORT,
};

static uint32_t contextual_modifier_of(const Token *word) {
    switch (word->name_id) {
    case WORD_SHARED: return AST_MODIFIER_SHARED;
    case WORD_EXTERNAL: return AST_MODIFIER_EXTERNAL;
    case WORD_ABSTRACT: return AST_MODIFIER_ABSTRACT;
    case WORD_FINAL: return AST_MODIFIER_FINAL;
    case WORD_RESOURCE: return AST_MODIFIER_RESOURCE;
    case WORD_AFFINE: return AST_MODIFIER_AFFINE;
    case WORD_INPLACE: return AST_MODIFIER_INPLACE;
    case WORD_EXTERN: return AST_MODIFIER_EXTERN;
    case WORD_EXPORT: return AST_MODIFIER_EXPORT;
    default: return 0;
    }
}

// A contextual word is a modifier unless it is the type of what is declared, or a constructor's name.
static uint32_t modifier_at(const Parser *parser, Container container) {
    const Token *word = parser->token;
    if (word->kind == TOKEN_PRIVATE) return AST_MODIFIER_PRIVATE;
    if (word->kind == TOKEN_PROTECTED) return AST_MODIFIER_PROTECTED;
    if (word->kind == TOKEN_MIXIN) return AST_MODIFIER_MIXIN;
    if (word->kind == TOKEN_IMPORT) return AST_MODIFIER_IMPORT;
    uint32_t modifier = contextual_modifier_of(word);
    if (modifier == 0 || at_contextual_type_declaration(parser)) return 0;
    const Token *next = word + 1;
    if (modifier == AST_MODIFIER_INPLACE && next->kind != TOKEN_CLASS && contextual_modifier_of(next) == 0) return 0;
    if (next->kind == TOKEN_LEFT_BRACKET) return next[1].kind == TOKEN_RIGHT_BRACKET ? 0 : modifier & BEFORE_METADATA;
    if (next->kind == TOKEN_LEFT_PAREN) return container.kind == AST_DECL_NAMESPACE ? modifier : 0;
    if (next->kind == TOKEN_STRING || (next->kind != TOKEN_IDENTIFIER && next->name_id != WORD_NONE)) return modifier;
    return word_precedes_type(parser, word) ? modifier : 0;
}

void skip_foreign_modifiers(Parser *parser) {
    for (const char *hint = habit_of_modifier(parser, parser->token); hint;
         hint = habit_of_modifier(parser, parser->token)) {
        AstName word = take_name(parser);
        diagnostic_hint(parser_complain(parser, word.span, "a declaration cannot start with '%s'", word.name->text),
                        "%s", hint);
    }
}

// modifiers = {modifier [metadata] | "extern" string}
AstString parse_modifiers(Parser *parser, Container container, AstDecl *decl) {
    const uint32_t access = AST_MODIFIER_PRIVATE | AST_MODIFIER_PROTECTED;
    const uint32_t exclusive = access | AST_MODIFIER_MIXIN | AST_MODIFIER_IMPORT;
    AstString link_name = {0};
    skip_foreign_modifiers(parser);
    for (uint32_t modifier = modifier_at(parser, container); modifier != 0; modifier = modifier_at(parser, container)) {
        if ((modifier & exclusive) && (decl->modifiers & exclusive)) break;
        decl->modifiers |= modifier;
        const Token *word = advance(parser);
        if (modifier & ADDED_BY_HAFT) stock_refuse_word(parser, word);
        if (modifier & BEFORE_METADATA) parse_metadata(parser, &decl->metadata);
        if (modifier == AST_MODIFIER_EXTERN && at(parser, TOKEN_STRING)) link_name = parse_string(parser);
        skip_foreign_modifiers(parser);
    }
    return link_name;
}
