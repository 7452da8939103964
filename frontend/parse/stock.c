#include "parse/stock.h"

#include <string.h>

#include "lex/not_stock.h"
#include "parse/lookahead.h"

static void refuse(Parser *parser, Span span, const char *what, const char *hint) {
    if (parser->is_stock && !parser->piece.is_broken) report_not_stock(parser->session, span, what, hint);
}

static bool lacks_2_39(const Parser *parser) {
    return parser->is_stock && parser->session->options.stock == STOCK_2_38;
}

static void refuse_before_2_39(Parser *parser, Span span, const char *what) {
    if (lacks_2_39(parser)) refuse(parser, span, what, "AngelScript 2.39 does, and --stock=2.39 allows it");
}

static const char *quote(const Parser *parser, Span span) {
    return arena_format(parser->arena, "'%s'", source_text(parser->session->sources, span, parser->arena));
}

void stock_refuse(Parser *parser, Span span, const char *what) {
    refuse(parser, span, what, NULL);
}

const Token *stock_refuse_word(Parser *parser, const Token *word) {
    if (parser->is_stock) stock_refuse(parser, word->span, quote(parser, word->span));
    return word;
}

void stock_check_number(Parser *parser, const Token *start) {
    if (lacks_2_39(parser) && memchr(token_text(parser, start), '\'', start->span.end - start->span.start)) {
        refuse_before_2_39(parser, start->span, "a digit separator");
    }
}

void stock_check_auto_handle(Parser *parser, const AstType *type) {
    if (type->is_auto_handle) refuse(parser, type->span, "'@+' here", "write '@', which means the same");
}

// The engine tells a typed parameter from a mere name by a look ahead, which stumbles over these.
void stock_check_lambda_parameter(Parser *parser, const AstParameter *parameter, const Token *start) {
    if (!parser->is_stock || !parameter->type) return;
    stock_check_auto_handle(parser, parameter->type);
    if (start->kind == TOKEN_CONST && primitive_of(start + 1) != AST_PRIMITIVE_COUNT) {
        refuse(parser, parameter->type->span, "'const' before a primitive type in a lambda's parameters",
               "leave out the parameter's type");
    }
}

// The engine compiles a default argument from its text at each call, and there cannot read a lambda's body.
void stock_check_default_argument(Parser *parser, const Token *start) {
    if (!parser->is_stock || parser->failure) return;
    const Token *token = start;
    while (token < parser->token && !starts_lambda(token)) token++;
    if (token < parser->token) stock_refuse(parser, token->span, "a lambda in a default argument");
}

void stock_check_using_statement(Parser *parser, const AstPath *path) {
    if (path->scope && path->scope->segments.count > 0) {
        refuse_before_2_39(parser, ast_path_span(path), "'using' of a nested namespace inside a function");
    }
}

// The engine cuts a keyword off the front of a name whose next character is beyond ASCII, as `for` from `forêt`.
void stock_check_unicode_names(Parser *parser) {
    if (!parser->is_stock || !parser->session->options.allow_unicode_identifiers) return;
    for (const Token *token = parser->first; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_IDENTIFIER) continue;
        const Name *name = name_with_id(parser->session->names, token->name_id);
        uint32_t length = 0;
        while (length < name->length && !(name->text[length] & 0x80)) length++;
        if (length < name->length && token_is_keyword(name->text, length)) {
            stock_refuse(parser, token->span, "a name that is a keyword up to its first character beyond ASCII");
        }
    }
}

// There the engine takes `{` for the start of a list that is the whole value.
void stock_check_initializer(Parser *parser, const AstExpr *value, const Token *start) {
    if (start->kind == TOKEN_LEFT_BRACE && value->kind != AST_EXPR_LIST) {
        refuse(parser, value->span, "a list as the first operand here", "put the whole value in parentheses");
    }
}

// The engine knows a construction by a primitive type, a template's arguments, or `[]` right after the name.
void stock_check_construction(Parser *parser, const Token *start) {
    if (!parser->is_stock) return;
    const Token *token = start;
    while (token->kind == TOKEN_IDENTIFIER || token->kind == TOKEN_SCOPE) token++;
    if (token->kind == TOKEN_AT) refuse(parser, span_from(parser, start), "'T@[](...)'", "write 'array<T@>(...)'");
}

void stock_check_enum_type(Parser *parser, const Token *start) {
    if (lacks_2_39(parser)) {
        refuse_before_2_39(parser, span_from(parser, start), "an enum with an underlying type");
    } else if (primitive_of(start) == AST_PRIMITIVE_COUNT) {
        stock_refuse(parser, span_from(parser, start), "an underlying type other than a keyword such as 'uint8'");
    }
}

// The engine takes these words for modifiers wherever a declaration starts, without a look at what follows.
static bool is_class_modifier(uint32_t word) {
    return word == WORD_SHARED || word == WORD_EXTERNAL || word == WORD_FINAL || word == WORD_ABSTRACT;
}

static bool is_linkage_modifier(uint32_t word) {
    return word == WORD_SHARED || word == WORD_EXTERNAL;
}

static void refuse_as_name(Parser *parser, Span span) {
    stock_refuse(parser, span, arena_format(parser->arena, "the modifier %s as a name here", quote(parser, span)));
}

static void check_first_word(Parser *parser, const AstDecl *decl, const Token *word) {
    bool hides_type =
        is_class_modifier(word->name_id) && word[1].kind != TOKEN_IDENTIFIER && word[1].kind != TOKEN_SCOPE;
    if (hides_type || (decl->kind == AST_DECL_FUNCTION && is_linkage_modifier(word->name_id))) {
        refuse_as_name(parser, word->span);
    }
}

static void check_class(Parser *parser, const AstDecl *decl) {
    if (is_class_modifier(decl->name.name->id)) refuse_as_name(parser, decl->name.span);
    for (uint32_t i = 0; (decl->modifiers & AST_MODIFIER_FINAL) && i < decl->record.members.count; i++) {
        const AstMetadata *metadata = &decl->record.members.items[i]->metadata;
        if (metadata->count == 0) continue;
        refuse(parser, metadata->items[0].span, "metadata inside a final class",
               "the SDK's script builder does not look into one");
    }
}

static void refuse_modifiers(Parser *parser, Span span, uint32_t modifiers, const char *where) {
    if (modifiers == 0) return;
    const char *word = ast_modifier_spelling((AstModifier)(modifiers & -modifiers));
    stock_refuse(parser, span, arena_format(parser->arena, "'%s' on %s", word, where));
}

// Modifiers that Haft refuses too are left to the checker.
static void check_property(Parser *parser, const AstDecl *decl) {
    const uint32_t linkage = AST_MODIFIER_SHARED | AST_MODIFIER_EXTERNAL;
    stock_check_auto_handle(parser, decl->property.type);
    refuse_modifiers(parser, decl->name.span, decl->modifiers & linkage, "a virtual property");
    for (uint32_t i = 0; i < decl->property.accessors.count; i++) {
        const AstAccessor *accessor = &decl->property.accessors.items[i];
        refuse_modifiers(parser, accessor->span, accessor->modifiers & (AST_MODIFIER_PROPERTY | AST_MODIFIER_EXPLICIT),
                         "an accessor");
    }
}

static void check_function(Parser *parser, const AstDecl *decl, AstDeclKind container) {
    if (decl->function->returns_reference) stock_check_auto_handle(parser, decl->function->result);
    if (container == AST_DECL_INTERFACE) {
        refuse_modifiers(parser, decl->name.span, decl->modifiers & AST_MODIFIER_PROPERTY, "an interface's method");
    } else if (decl->modifiers & AST_MODIFIER_IMPORT) {
        refuse_modifiers(parser, decl->name.span, decl->modifiers & AST_MODIFIER_SHARED, "an imported function");
    } else if (container == AST_DECL_CLASS && (decl->modifiers & AST_MODIFIER_DELETE)) {
        refuse_modifiers(parser, decl->name.span, decl->modifiers & AST_MODIFIER_SHARED, "a deleted method");
    }
}

void stock_check_declaration(Parser *parser, const AstDecl *decl, AstDeclKind container, const Token *start) {
    if (!parser->is_stock || parser->failure) return;
    if (container == AST_DECL_NAMESPACE && decl->modifiers == 0) check_first_word(parser, decl, start);
    switch (decl->kind) {
    case AST_DECL_CLASS: check_class(parser, decl); break;
    case AST_DECL_INTERFACE:
        if (is_linkage_modifier(decl->name.name->id)) refuse_as_name(parser, decl->name.span);
        break;
    case AST_DECL_VARIABLE: stock_check_auto_handle(parser, decl->variable.type); break;
    case AST_DECL_PROPERTY: check_property(parser, decl); break;
    case AST_DECL_FUNCTION:
    case AST_DECL_FUNCDEF: check_function(parser, decl, container); break;
    case AST_DECL_TYPEDEF:
        if (start[1].kind == TOKEN_SCOPE) stock_refuse(parser, start[1].span, "'::' in a typedef");
        break;
    default: break;
    }
}
