// The `scan_` functions are the grammar of types once more, without building a tree. That is cheaper than parsing on
// trial, but they must be kept in step with type.c.
#include "parse/lookahead.h"

bool is_taken_by_program(const Parser *parser, const Token *word) {
    if (parser->is_fragment) return true; // The engine that wrote the dump has none of Haft's words.
    return parser->file->origin != ORIGIN_PRELUDE && survey_has(parser->survey, word, SURVEY_TYPE | SURVEY_NAMESPACE);
}

AstPrimitive primitive_of(const Token *token) {
    switch (token->kind) {
    case TOKEN_VOID: return AST_PRIMITIVE_VOID;
    case TOKEN_BOOL: return AST_PRIMITIVE_BOOL;
    case TOKEN_INT8: return AST_PRIMITIVE_INT8;
    case TOKEN_INT16: return AST_PRIMITIVE_INT16;
    case TOKEN_INT: return AST_PRIMITIVE_INT32;
    case TOKEN_INT64: return AST_PRIMITIVE_INT64;
    case TOKEN_UINT8: return AST_PRIMITIVE_UINT8;
    case TOKEN_UINT16: return AST_PRIMITIVE_UINT16;
    case TOKEN_UINT: return AST_PRIMITIVE_UINT32;
    case TOKEN_UINT64: return AST_PRIMITIVE_UINT64;
    case TOKEN_FLOAT: return AST_PRIMITIVE_FLOAT;
    case TOKEN_DOUBLE: return AST_PRIMITIVE_DOUBLE;
    default: return AST_PRIMITIVE_COUNT;
    }
}

static bool is_type_keyword(const Token *token) {
    return token->kind == TOKEN_CONST || token->kind == TOKEN_AUTO || primitive_of(token) != AST_PRIMITIVE_COUNT;
}

// Whether a token could follow the name of a variable, a parameter or a function.
static bool follows_declared_name(const Token *token) {
    switch (token->kind) {
    case TOKEN_END:
    case TOKEN_COMMA:
    case TOKEN_SEMICOLON:
    case TOKEN_COLON:
    case TOKEN_ASSIGN:
    case TOKEN_LEFT_PAREN:
    case TOKEN_RIGHT_PAREN:
    case TOKEN_LEFT_BRACE: return true;
    default: return false;
    }
}

bool word_precedes_type(const Parser *parser, const Token *word) {
    const Token *next = word + 1;
    if (is_type_keyword(next) || (next->kind == TOKEN_QUESTION && parser->is_host)) return true;
    if (next->kind == TOKEN_SCOPE) return !is_taken_by_program(parser, word);
    if (next->kind == TOKEN_AMPERSAND) next++;
    if (next->kind != TOKEN_IDENTIFIER) return false;
    return !follows_declared_name(next + 1) || !is_taken_by_program(parser, word);
}

unsigned qualifier_at(const Parser *parser, const Token *token) {
    unsigned qualifier = 0;
    switch (token->name_id) {
    case WORD_NONNULL: qualifier = AST_QUALIFIER_NONNULL; break;
    case WORD_BORROW: qualifier = AST_QUALIFIER_BORROW; break;
    case WORD_CONSUME: qualifier = AST_QUALIFIER_CONSUME; break;
    case WORD_INPLACE: qualifier = AST_QUALIFIER_INPLACE; break;
    case WORD_DEDICATED: qualifier = AST_QUALIFIER_DEDICATED; break;
    case WORD_ONCE: qualifier = AST_QUALIFIER_ONCE; break;
    case WORD_LOCAL: qualifier = AST_QUALIFIER_LOCAL; break;
    default: return 0;
    }
    return word_precedes_type(parser, token) ? qualifier : 0;
}

bool is_capability_at(const Parser *parser, const Token *token) {
    return (token->name_id == WORD_READ || token->name_id == WORD_WRITE) && token[1].kind != TOKEN_AMPERSAND &&
           word_precedes_type(parser, token);
}

bool is_slice_region_at(const Token *token) {
    return token->kind == TOKEN_IDENTIFIER && token[1].kind == TOKEN_DOT && token[2].name_id == WORD_SLICE &&
           token[3].kind == TOKEN_LESS;
}

const Token *skip_scope_of_primitive(const Parser *parser, const Token *token) {
    const Token *after = token->kind == TOKEN_SCOPE ? token + 1 : token;
    while (after->kind == TOKEN_IDENTIFIER && after[1].kind == TOKEN_SCOPE &&
           survey_has(parser->survey, after, SURVEY_NAMESPACE)) {
        after += 2;
    }
    return after != token && primitive_of(after) != AST_PRIMITIVE_COUNT ? after : token;
}

typedef struct {
    const Parser *parser;
    uint32_t depth;
    bool is_too_deep; // Then it counts as a type, so that parsing it reports the limit.
    bool could_be_expression;
} Scan;

static const Token *scan_type(Scan *scan, const Token *token);

static const Token *scan_type_list(Scan *scan, const Token *opener, uint32_t *count) {
    scan->is_too_deep |= scan->depth == LIMIT_NESTING;
    if (scan->is_too_deep) return NULL;
    scan->depth++;
    const Token *token = opener;
    do {
        token = scan_type(scan, token + 1);
        ++*count;
    } while (token && token->kind == TOKEN_COMMA);
    scan->depth--;
    return token && token->kind == token_closer(opener->kind) ? token + 1 : NULL;
}

static const Token *scan_path(Scan *scan, const Token *token) {
    if (token->kind == TOKEN_SCOPE) token++;
    while (token->kind == TOKEN_IDENTIFIER) {
        uint32_t count = 0;
        token = token[1].kind == TOKEN_LESS ? scan_type_list(scan, token + 1, &count) : token + 1;
        if (!token || token->kind != TOKEN_SCOPE) return token;
        token++;
    }
    return NULL;
}

static const Token *scan_base_type(Scan *scan, const Token *token) {
    if (token->kind == TOKEN_LEFT_PAREN) {
        uint32_t count = 0;
        token = scan_type_list(scan, token, &count);
        return count > 1 ? token : NULL;
    }
    if (token->kind == TOKEN_AMPERSAND || is_capability_at(scan->parser, token)) {
        token++;
        if (token->kind == TOKEN_IDENTIFIER && token[1].kind == TOKEN_DOT) token += 2;
    } else if (is_slice_region_at(token)) {
        token += 2;
    }
    token = skip_scope_of_primitive(scan->parser, token);
    if (!is_type_keyword(token) && !(token->kind == TOKEN_QUESTION && scan->parser->is_host)) {
        return scan_path(scan, token);
    }
    scan->could_be_expression = false;
    return token + 1;
}

static const Token *scan_type(Scan *scan, const Token *token) {
    while (token->kind == TOKEN_CONST || qualifier_at(scan->parser, token) != 0) token++;
    token = scan_base_type(scan, token);
    while (token) {
        if (token->kind == TOKEN_LEFT_BRACKET && token[1].kind == TOKEN_RIGHT_BRACKET) {
            token += 2;
        } else if (token->kind == TOKEN_AT) {
            token += token[1].kind == TOKEN_CONST ? 2 : 1;
            if (token->kind == TOKEN_PLUS) token++;
        } else {
            break;
        }
        scan->could_be_expression = false;
    }
    return token;
}

const Token *skip_type(const Parser *parser, const Token *token) {
    Scan scan = {.parser = parser};
    return scan_type(&scan, token);
}

const Token *skip_type_and_name(const Parser *parser, const Token *token) {
    token = skip_type(parser, token);
    if (token && token->kind == TOKEN_AMPERSAND) token++;
    return token && token->kind == TOKEN_IDENTIFIER ? token + 1 : NULL;
}

// Gives up at the end of the statement, so that many unclosed brackets do not each scan the rest of the file.
const Token *skip_brackets(const Token *opener) {
    TokenKind closer = token_closer(opener->kind);
    uint32_t depth = 0;
    uint32_t braces = 0;
    for (const Token *token = opener; token->kind != TOKEN_END; token++) {
        if (token->kind == opener->kind) depth++;
        if (token->kind == closer && --depth == 0) return token + 1;
        if (braces == 0 && (token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_RIGHT_BRACE)) break;
        if (token->kind == TOKEN_LEFT_BRACE && ++braces > LIMIT_NESTING) break;
        if (token->kind == TOKEN_RIGHT_BRACE) braces--;
    }
    return NULL;
}

// As a comparison, `a < b > (c)` would order two bools, which is never valid, so it is a template. But
// `f(a < b, c > (d))` makes sense either way, and there the name must be known as a template's.
bool has_type_arguments(const Parser *parser, const Token *name) {
    if (name[1].kind != TOKEN_LESS) return false;
    Scan scan = {.parser = parser, .could_be_expression = true};
    uint32_t count = 0;
    const Token *after = scan_type_list(&scan, name + 1, &count);
    if (scan.is_too_deep) return true;
    if (!after || (after->kind != TOKEN_LEFT_PAREN && after->kind != TOKEN_SCOPE)) return false;
    return count == 1 || !scan.could_be_expression || survey_has(parser->survey, name, SURVEY_TEMPLATE);
}

bool starts_lambda(const Token *token) {
    if (token->name_id != WORD_FUNCTION) return false;
    token = token[1].kind == TOKEN_LEFT_BRACKET ? skip_brackets(token + 1) : token + 1;
    token = token && token->kind == TOKEN_LEFT_PAREN ? skip_brackets(token) : NULL;
    return token && token->kind == TOKEN_LEFT_BRACE;
}

static bool is_declaration_keyword(const Token *token) {
    switch (token->kind) {
    case TOKEN_CLASS:
    case TOKEN_INTERFACE:
    case TOKEN_ENUM:
    case TOKEN_NAMESPACE:
    case TOKEN_FUNCDEF:
    case TOKEN_TYPEDEF:
    case TOKEN_MIXIN:
    case TOKEN_IMPORT:
    case TOKEN_PRIVATE:
    case TOKEN_PROTECTED: return true;
    default: return false;
    }
}

bool starts_outer_declaration(const Parser *parser, const Token *token) {
    if (is_declaration_keyword(token)) return true;
    token = skip_type_and_name(parser, token);
    token = token && token->kind == TOKEN_LEFT_PAREN ? skip_brackets(token) : NULL;
    return token && (token->kind == TOKEN_LEFT_BRACE || token->kind == TOKEN_CONST);
}

bool closer_lies_ahead(const Token *token, bool is_in_for) {
    enum { MOST_SEMICOLONS = 3, MOST_TOKENS = 1000 };
    int64_t brackets = 0;
    uint32_t semicolons = 0;
    for (uint32_t i = 0; i < MOST_TOKENS && token->kind != TOKEN_END && brackets >= 0; i++, token++) {
        if (token->kind == TOKEN_LEFT_BRACE || token->kind == TOKEN_RIGHT_BRACE) break;
        if (token->kind == TOKEN_SEMICOLON && (++semicolons > MOST_SEMICOLONS || (token[1].starts_line && !is_in_for)))
            break;
        brackets += token_nesting_change(token->kind);
    }
    return brackets < 0;
}

bool closer_is_only_missing(const Token *opener, const Token *next) {
    if (opener->kind != TOKEN_LEFT_PAREN && opener->kind != TOKEN_LEFT_BRACKET) return false;
    bool ends_it = next->kind == TOKEN_SEMICOLON || next->kind == TOKEN_LEFT_BRACE || semicolon_is_only_missing(next);
    return ends_it && !closer_lies_ahead(next, false);
}

bool semicolon_is_only_missing(const Token *next) {
    switch (next->kind) {
    case TOKEN_END:
    case TOKEN_RIGHT_BRACE: return true;
    case TOKEN_AT:
    case TOKEN_SCOPE:
    case TOKEN_TILDE:
    case TOKEN_LEFT_BRACKET: return next->starts_line;
    default: return next->starts_line && next->name_id != WORD_NONE;
    }
}

bool body_lies_ahead(const Token *token) {
    int64_t brackets = 0;
    for (bool has_closer = false; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_LEFT_BRACE) return has_closer && brackets <= 0;
        if (token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_ASSIGN || token->kind == TOKEN_RIGHT_BRACE) break;
        if (token->starts_line) break;
        has_closer |= token->kind == TOKEN_RIGHT_PAREN;
        brackets += token_nesting_change(token->kind);
    }
    return false;
}
