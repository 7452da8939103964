// Declarations in files, namespaces and classes: their modifiers, and all kinds but those that declare a type.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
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

// modifiers = {modifier [metadata] | "extern" string}
static AstString parse_modifiers(Parser *parser, Container container, AstDecl *decl) {
    const uint32_t access = AST_MODIFIER_PRIVATE | AST_MODIFIER_PROTECTED;
    const uint32_t exclusive = access | AST_MODIFIER_MIXIN | AST_MODIFIER_IMPORT;
    AstString link_name = {0};
    for (uint32_t modifier = modifier_at(parser, container); modifier != 0; modifier = modifier_at(parser, container)) {
        if ((modifier & exclusive) && (decl->modifiers & exclusive)) break;
        decl->modifiers |= modifier;
        const Token *word = advance(parser);
        if (modifier & ADDED_BY_HAFT) stock_refuse_word(parser, word);
        if (modifier & BEFORE_METADATA) parse_metadata(parser, &decl->metadata);
        if (modifier == AST_MODIFIER_EXTERN && at(parser, TOKEN_STRING)) link_name = parse_string(parser);
    }
    return link_name;
}

// namespace = "namespace" name {"::" name} "{" declarations "}"
static void parse_namespace(Parser *parser, AstDecl *decl) {
    const Token *start = advance(parser);
    decl->kind = AST_DECL_NAMESPACE;
    decl->name = expect_name(parser, "a namespace's name");
    if (!nesting_enter(parser)) return;
    if (at(parser, TOKEN_SCOPE)) {
        AstDecl *inner = ARENA_NEW(parser->arena, AstDecl);
        parse_namespace(parser, inner);
        VECTOR_PUSH(parser->arena, &decl->members, inner);
    } else {
        const Token *opener = expect(parser, TOKEN_LEFT_BRACE);
        decl->members = parse_declarations(parser, (Container){.kind = AST_DECL_NAMESPACE});
        expect_closer(parser, opener);
    }
    decl->span = span_from(parser, start);
    nesting_leave(parser);
}

// Whether the parentheses start with what no argument could be, as in `f(int x)`.
static bool holds_parameters(const Parser *parser, const Token *opener) {
    const Token *first = opener + 1;
    if (first->kind == TOKEN_CONST) return true;
    const Token *after = skip_type(parser, first);
    if (!after || after->kind == TOKEN_LEFT_PAREN || after->kind == TOKEN_ASSIGN) return false;
    if (after->kind == TOKEN_IDENTIFIER) return first->name_id != WORD_MOVE;
    return after[-1].kind == TOKEN_AT || (primitive_of(first) != AST_PRIMITIVE_COUNT && first->kind != TOKEN_VOID);
}

// After a type and a name, `(...);` makes a variable wherever a function would need a body.
static bool at_function_rest(const Parser *parser, Container container, const AstDecl *decl, const AstType *type) {
    const uint32_t bodiless = AST_MODIFIER_EXTERNAL | AST_MODIFIER_EXTERN | AST_MODIFIER_IMPORT;
    if (at(parser, TOKEN_LESS) || (decl->modifiers & AST_MODIFIER_IMPORT)) return true;
    if (!at(parser, TOKEN_LEFT_PAREN)) return false;
    if (parser->is_host || container.kind == AST_DECL_INTERFACE || (decl->modifiers & bodiless)) return true;
    if (type->kind == AST_TYPE_PRIMITIVE && type->primitive == AST_PRIMITIVE_VOID) return true;
    if (holds_parameters(parser, parser->token)) return true;
    const Token *after = skip_brackets(parser->token);
    return after && after->kind != TOKEN_SEMICOLON && after->kind != TOKEN_COMMA;
}

static AstFunction *start_function(Parser *parser, AstDecl *decl, AstDeclKind kind) {
    decl->kind = kind;
    decl->function = ARENA_NEW(parser->arena, AstFunction);
    return decl->function;
}

static bool at_constructor(const Parser *parser, Container container) {
    const Token *token = parser->token;
    if (container.kind == AST_DECL_NAMESPACE) return false;
    if (token->kind == TOKEN_TILDE) return true;
    if (token->kind != TOKEN_IDENTIFIER) return false;
    const Token *after = parser->is_host && token[1].kind == TOKEN_LESS ? skip_type(parser, token) : token + 1;
    return after && after->kind == TOKEN_LEFT_PAREN;
}

// constructor = ["~"] name function_rest
static void parse_constructor(Parser *parser, Container container, AstDecl *decl, const Token *start) {
    bool is_destructor = accept(parser, TOKEN_TILDE);
    start_function(parser, decl, AST_DECL_FUNCTION)->kind =
        is_destructor ? AST_FUNCTION_DESTRUCTOR : AST_FUNCTION_CONSTRUCTOR;
    decl->name = expect_name(parser, "the class's name");
    if (parser->is_host) {
        // Generators print a template's parameters here, and sometimes a placeholder for the name.
        parse_type_parameters(parser);
        decl->name.name = container.name;
    } else if (decl->name.name != container.name) {
        parser_fail(parser, decl->name.span,
                    is_destructor ? "the destructor of this class is named '~%s'"
                                  : "a method needs a result type, and a constructor is named '%s'",
                    container.name->text);
    }
    parse_function_rest(parser, decl, start);
}

// variables = type name variable_rest {"," name variable_rest} ";", from after the first name
static void parse_variables(Parser *parser, AstDecl *first, AstType *type, AstDecls *declarations) {
    first->kind = AST_DECL_VARIABLE;
    first->variable = parse_variable_rest(parser, type, first->name);
    while (accept(parser, TOKEN_COMMA)) {
        AstDecl *decl = arena_copy(parser->arena, first, sizeof(AstDecl));
        decl->name = expect_name(parser, "a variable's name");
        decl->variable = parse_variable_rest(parser, type, decl->name);
        decl->span = decl->variable.span;
        VECTOR_PUSH(parser->arena, declarations, decl);
    }
    expect_semicolon(parser);
}

// array_scope = name "[" "]" "::"; gives the name's token, or null
static const Token *accept_array_scope(Parser *parser) {
    const Token *name = parser->token;
    if (name->kind != TOKEN_IDENTIFIER || name[1].kind != TOKEN_LEFT_BRACKET || name[2].kind != TOKEN_RIGHT_BRACKET ||
        name[3].kind != TOKEN_SCOPE) {
        return NULL;
    }
    parser->token += 4;
    return name;
}

// Generators print the array's own funcdef outside it, as `funcdef bool T[]::less(...);`. This makes of it
// `class array<T> { funcdef bool less(...); }`, since a host may declare a class in parts.
static AstDecl *as_member_of_array(Parser *parser, AstDecl *funcdef, const Token *element) {
    Names *names = parser->session->names;
    AstDecl *array = ARENA_NEW(parser->arena, AstDecl);
    *array = (AstDecl){.kind = AST_DECL_CLASS, .span = span_from(parser, element), .record.has_body = true};
    array->name = (AstName){name_of(names, "array"), element->span};
    VECTOR_PUSH(parser->arena, &array->record.type_parameters,
                (AstName){name_with_id(names, element->name_id), element->span});
    VECTOR_PUSH(parser->arena, &array->record.members, funcdef);
    return array;
}

// typed_declaration = ["funcdef"] type ["&"] ["+"] [array_scope] name (function_rest | accessors) | variables
static void parse_typed_declaration(Parser *parser, Container container, AstDecls *declarations, const Token *start) {
    AstDecl *decl = VECTOR_LAST(declarations);
    bool is_funcdef = accept(parser, TOKEN_FUNCDEF);
    AstType *type = parse_signature_type(parser);
    const Token *reference = at(parser, TOKEN_AMPERSAND) ? advance(parser) : NULL;
    if (at(parser, TOKEN_PLUS) && parser->token[1].kind == TOKEN_IDENTIFIER &&
        parser->token[2].kind == TOKEN_LEFT_PAREN)
        advance(parser);
    const Token *element =
        is_funcdef && container.kind == AST_DECL_NAMESPACE && parser->is_host ? accept_array_scope(parser) : NULL;
    if (at(parser, TOKEN_LEFT_PAREN) && type->kind == AST_TYPE_NAMED && !is_funcdef) {
        parser_fail(parser, type->span, "a function needs a result type, and a statement needs a function around it");
    }
    decl->name = expect_name(parser, "a name to declare");
    if (is_funcdef || at_function_rest(parser, container, decl, type)) {
        AstFunction *function = start_function(parser, decl, is_funcdef ? AST_DECL_FUNCDEF : AST_DECL_FUNCTION);
        function->result = type;
        function->returns_reference = reference != NULL;
        parse_function_rest(parser, decl, start);
        if (element) VECTOR_LAST(declarations) = as_member_of_array(parser, decl, element);
    } else if (at(parser, TOKEN_LEFT_BRACE)) {
        decl->kind = AST_DECL_PROPERTY;
        decl->property.type = type;
        decl->property.returns_reference = reference != NULL;
        parse_accessors(parser, decl);
    } else {
        if (reference && !parser->is_host) parser_fail(parser, reference->span, "a variable cannot be a reference");
        parse_variables(parser, decl, type, declarations);
    }
}

static bool could_start_type(const Token *token) {
    switch (token->kind) {
    case TOKEN_IDENTIFIER:
    case TOKEN_SCOPE:
    case TOKEN_CONST:
    case TOKEN_AUTO:
    case TOKEN_AMPERSAND:
    case TOKEN_QUESTION:
    case TOKEN_LEFT_PAREN: return true;
    default: return primitive_of(token) != AST_PRIMITIVE_COUNT;
    }
}

// namespace_member = namespace | using | type_declaration; false if it is none of them
static bool accept_namespace_member(Parser *parser, AstDecl *decl) {
    if (decl->modifiers == 0 && at(parser, TOKEN_NAMESPACE)) {
        parse_namespace(parser, decl);
    } else if (decl->modifiers == 0 && at(parser, TOKEN_USING)) {
        decl->kind = AST_DECL_USING;
        decl->namespace_path = parse_using(parser);
    } else {
        return accept_type_declaration(parser, decl);
    }
    return true;
}

// declaration = modifiers (namespace_member | constructor | typed_declaration)
void parse_declaration(Parser *parser, Container container, AstMetadata metadata, AstDecls *declarations) {
    AstDecl *decl = ARENA_NEW(parser->arena, AstDecl);
    VECTOR_PUSH(parser->arena, declarations, decl);
    decl->metadata = metadata;
    const Token *start = parser->token;
    AstString link_name = parse_modifiers(parser, container, decl);
    if ((decl->modifiers & AST_MODIFIER_FINAL) && container.kind == AST_DECL_CLASS) {
        parser_fail(parser, span_from(parser, start), "a method's 'final' comes after its parameters");
    }
    const Token *after_modifiers = parser->token;
    bool is_member = container.kind != AST_DECL_NAMESPACE;
    if (at_constructor(parser, container)) {
        parse_constructor(parser, container, decl, start);
    } else if (is_member || !accept_namespace_member(parser, decl)) {
        if (!could_start_type(parser->token) && !at(parser, TOKEN_FUNCDEF)) {
            fail_expecting(parser, is_member ? "a member or '}'" : "a declaration");
        }
        parse_typed_declaration(parser, container, declarations, start);
    }
    if (link_name.bytes && decl->kind == AST_DECL_FUNCTION) decl->function->link_name = link_name;
    decl->span = span_from(parser, start);
    stock_check_declaration(parser, decl, container.kind, after_modifiers);
}

// declarations = {metadata [declaration | ";"]}
AstDecls parse_declarations(Parser *parser, Container container) {
    AstDecls declarations = {0};
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        const Token *start = parser->token;
        uint32_t count = declarations.count;
        AstMetadata metadata = {0};
        parse_metadata(parser, &metadata);
        if (!accept(parser, TOKEN_SEMICOLON) && is_before(parser, TOKEN_RIGHT_BRACE)) {
            parse_declaration(parser, container, metadata, &declarations);
            parser->declaration_count++;
        }
        if (!parser->failure) continue;
        declarations.count = count;
        recover(parser, start);
    }
    return declarations;
}
