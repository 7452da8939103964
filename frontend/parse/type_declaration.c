// Declarations of types: classes and their like, enums, aliases, wrappers, managed handles and capabilities.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

// states = ["states" "(" name {"," name} ")"]
static AstNames parse_states(Parser *parser) {
    AstNames states = {0};
    if (!at_word(parser, WORD_STATES)) return states;
    stock_refuse_word(parser, advance(parser));
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    do push_name(parser, &states, "a state's name");
    while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    return states;
}

// bases = [":" path {"," path}]
static AstPaths parse_bases(Parser *parser) {
    AstPaths bases = {0};
    if (!accept(parser, TOKEN_COLON)) return bases;
    do {
        AstPath base = parse_path(parser, parser->is_host ? PATH_IN_TYPE : PATH_PLAIN, "a base type");
        if (!parser->failure) VECTOR_PUSH(parser->arena, &bases, base);
    } while (accept(parser, TOKEN_COMMA));
    return bases;
}

// record = ("class" ["@"] | "interface" | "struct") name type_parameters states
//          (";" | bases "{" declarations "}")
static void parse_record(Parser *parser, AstDecl *decl) {
    const Token *start = parser->token - 1;
    const Token *at_sign = decl->kind == AST_DECL_CLASS && at(parser, TOKEN_AT) ? advance(parser) : NULL;
    if (at_sign) decl->modifiers |= AST_MODIFIER_IMPLICIT_HANDLE;
    if (at_sign && !parser->is_host && !parser->session->options.allow_implicit_handle_types) {
        parser_complain(parser, at_sign->span, "'class@' needs --engine allow_implicit_handle_types=1");
    }
    decl->name = expect_name(parser, "a name for the type");
    if (parser->failure) return;
    decl->record.type_parameters = parse_type_parameters(parser);
    decl->record.states = parse_states(parser);
    if (accept(parser, TOKEN_SEMICOLON)) return;
    decl->record.bases = parse_bases(parser);
    decl->record.has_body = true;
    const Token *opener = expect_body(parser, start);
    decl->record.members = parse_declarations(parser, (Container){decl->kind, decl->name.name});
    expect_closer(parser, opener);
}

// enumerator = name ["=" expression]
static void parse_enumerator(Parser *parser, AstDecl *decl) {
    if (parser->is_host) parse_metadata(parser, &(AstMetadata){0});
    AstEnumerator enumerator = {.name = expect_name(parser, "a name for the value")};
    if (parser->failure) return;
    if (accept(parser, TOKEN_ASSIGN)) enumerator.value = parse_expression(parser);
    VECTOR_PUSH(parser->arena, &decl->enumeration.enumerators, enumerator);
}

// enum = "enum" name [":" type] (";" | "{" [enumerator {"," enumerator} [","]] "}")
static void parse_enum(Parser *parser, AstDecl *decl) {
    const Token *start = parser->token - 1;
    decl->name = expect_name(parser, "a name for the enum");
    if (parser->failure) return;
    if (at(parser, TOKEN_COLON)) {
        const Token *colon = advance(parser);
        decl->enumeration.underlying = parse_type(parser);
        stock_check_enum_type(parser, colon + 1);
    }
    if (accept(parser, TOKEN_SEMICOLON)) return;
    decl->enumeration.has_body = true;
    const Token *opener = expect_body(parser, start);
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        const Token *item = parser->token;
        parse_enumerator(parser, decl);
        if (!list_goes_on(parser, opener, item)) break;
    }
    expect_closer(parser, opener);
}

// typedef = "typedef" primitive name ";", where a host may give any type
static void parse_typedef(Parser *parser, AstDecl *decl) {
    decl->type = parse_type(parser);
    const AstType *type = decl->type;
    bool is_plain = type->kind == AST_TYPE_PRIMITIVE && type->primitive != AST_PRIMITIVE_VOID && !type->is_const;
    if (!is_plain && !parser->is_host) {
        parser_complain(parser, type->span, "a typedef can name only a primitive type");
        decl->type->kind = AST_TYPE_ERROR;
    }
    decl->name = expect_name(parser, "a name for the type");
    expect_semicolon(parser);
}

// wrapper = ("resource" | "affine") name "=" type ";"
static void parse_wrapper(Parser *parser, AstDecl *decl) {
    decl->modifiers |= parser->token[-1].name_id == WORD_RESOURCE ? AST_MODIFIER_RESOURCE : AST_MODIFIER_AFFINE;
    decl->name = take_name(parser);
    advance(parser);
    decl->type = parse_type(parser);
    expect_semicolon(parser);
}

// handle = "handle" name "=" type (";" | "{" {name "=" path ";"} "}")
static void parse_handle(Parser *parser, AstDecl *decl) {
    decl->name = take_name(parser);
    advance(parser);
    decl->handle.payload = parse_type(parser);
    if (!at(parser, TOKEN_LEFT_BRACE)) {
        expect_semicolon(parser);
        return;
    }
    const Token *opener = advance(parser);
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        AstHandleOption option = {.name = expect_name(parser, "an option such as 'cleanup'")};
        expect(parser, TOKEN_ASSIGN);
        option.value = parse_path(parser, PATH_PLAIN, "a name");
        expect_semicolon(parser);
        if (!parser->failure) VECTOR_PUSH(parser->arena, &decl->handle.options, option);
    }
    expect_closer(parser, opener);
}

// capability = "capability" name ";"
static void parse_capability(Parser *parser, AstDecl *decl) {
    decl->name = take_name(parser);
    expect_semicolon(parser);
}

// Whether what follows `word name =` could not be a variable's initializer.
static bool is_surely_type(const Parser *parser, const Token *token) {
    const Token *after = skip_type(parser, token);
    if (!after || (after->kind != TOKEN_SEMICOLON && after->kind != TOKEN_LEFT_BRACE)) return false;
    return after->kind == TOKEN_LEFT_BRACE || after[-1].kind != TOKEN_IDENTIFIER;
}

// Whether what follows `word name {` could not be a property's accessors.
static bool is_surely_field(const Token *token) {
    return token->kind != TOKEN_RIGHT_BRACE && token->name_id != WORD_GET && token->name_id != WORD_SET;
}

// Each of these could also be read as declaring a variable or a property whose type is the word.
static AstDeclKind contextual_kind_at(const Parser *parser) {
    const Token *word = parser->token;
    if (word->kind != TOKEN_IDENTIFIER || word[1].kind != TOKEN_IDENTIFIER) return AST_DECL_ERROR;
    bool is_free = !is_taken_by_program(parser, word);
    TokenKind next = word[2].kind;
    switch (word->name_id) {
    case WORD_STRUCT:
        if (next == TOKEN_LEFT_BRACE && is_surely_field(word + 3)) return AST_DECL_STRUCT;
        return is_free ? AST_DECL_STRUCT : AST_DECL_ERROR;
    case WORD_CAPABILITY:
        return is_free && (next == TOKEN_SEMICOLON || semicolon_is_only_missing(word + 2)) ? AST_DECL_CAPABILITY
                                                                                           : AST_DECL_ERROR;
    case WORD_RESOURCE:
    case WORD_AFFINE:
    case WORD_HANDLE:
        if (next != TOKEN_ASSIGN || (!is_free && !is_surely_type(parser, word + 3))) return AST_DECL_ERROR;
        return word->name_id == WORD_HANDLE ? AST_DECL_HANDLE : AST_DECL_WRAPPER;
    default: return AST_DECL_ERROR;
    }
}

bool at_contextual_type_declaration(const Parser *parser) {
    return contextual_kind_at(parser) != AST_DECL_ERROR;
}

static AstDeclKind type_kind_at(const Parser *parser) {
    switch (parser->token->kind) {
    case TOKEN_CLASS: return AST_DECL_CLASS;
    case TOKEN_INTERFACE: return AST_DECL_INTERFACE;
    case TOKEN_ENUM: return AST_DECL_ENUM;
    case TOKEN_TYPEDEF: return AST_DECL_TYPEDEF;
    default: return contextual_kind_at(parser);
    }
}

bool accept_type_declaration(Parser *parser, AstDecl *decl) {
    decl->kind = type_kind_at(parser);
    if (decl->kind == AST_DECL_ERROR) return false;
    const Token *word = advance(parser);
    if (word->kind == TOKEN_IDENTIFIER) stock_refuse_word(parser, word);
    switch (decl->kind) {
    case AST_DECL_ENUM: parse_enum(parser, decl); break;
    case AST_DECL_TYPEDEF: parse_typedef(parser, decl); break;
    case AST_DECL_WRAPPER: parse_wrapper(parser, decl); break;
    case AST_DECL_HANDLE: parse_handle(parser, decl); break;
    case AST_DECL_CAPABILITY: parse_capability(parser, decl); break;
    default: parse_record(parser, decl); break;
    }
    return true;
}
