// Declarations in files, namespaces and classes: all kinds but those that declare a type.
#include "parse/damage.h"
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

// namespace = "namespace" name {"::" name} "{" declarations "}"
static void parse_namespace(Parser *parser, AstDecl *decl) {
    const Token *start = advance(parser);
    decl->kind = AST_DECL_NAMESPACE;
    decl->name = expect_name(parser, "a namespace's name");
    if (!nesting_enter(parser)) return;
    if (at(parser, TOKEN_SCOPE)) {
        AstDecl *inner = ARENA_NEW(parser->arena, AstDecl);
        parse_namespace(parser, inner);
        if (!name_is_missing(inner->name)) VECTOR_PUSH(parser->arena, &decl->members, inner);
    } else if (!parser->failure) {
        const Token *opener = expect_body(parser, start);
        parser->may_lack_any_name |= parser->failure != NULL; // It may be a `using` without that word.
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
    if (!at(parser, TOKEN_LEFT_PAREN)) return body_lies_ahead(parser->token);
    if (parser->is_host || container.kind == AST_DECL_INTERFACE || (decl->modifiers & bodiless)) return true;
    if (type->kind == AST_TYPE_PRIMITIVE && type->primitive == AST_PRIMITIVE_VOID) return true;
    if (holds_parameters(parser, parser->token)) return true;
    const Token *after = skip_brackets(parser->token);
    if (!after) return body_lies_ahead(parser->token) || parser->token[1].kind == TOKEN_LEFT_BRACE;
    return after->kind != TOKEN_SEMICOLON && after->kind != TOKEN_COMMA;
}

static AstFunction *start_function(Parser *parser, AstDecl *decl, AstDeclKind kind) {
    decl->kind = kind;
    decl->function = ARENA_NEW(parser->arena, AstFunction);
    return decl->function;
}

static AstType *missing_type(Parser *parser, Span span) {
    return arena_copy(parser->arena, &(AstType){.kind = AST_TYPE_ERROR, .span = span}, sizeof(AstType));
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
        parser_complain(parser, decl->name.span,
                        is_destructor ? "the destructor of this class is named '~%s'"
                                      : "a method needs a result type, and a constructor is named '%s'",
                        container.name->text);
        if (!is_destructor) *decl->function = (AstFunction){.result = missing_type(parser, decl->name.span)};
    }
    parse_function_rest(parser, container.kind, decl, start);
}

// variables = type name variable_rest {"," name variable_rest} ";", from after the first name
static void parse_variables(Parser *parser, AstDecl *first, AstType *type, AstDecls *declarations) {
    first->kind = AST_DECL_VARIABLE;
    first->variable = parse_variable_rest(parser, type, first->name);
    while (accept(parser, TOKEN_COMMA)) {
        AstDecl *decl = arena_copy(parser->arena, first, sizeof(AstDecl));
        decl->name = expect_name(parser, "a variable's name");
        if (parser->failure) break;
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

static bool at_function_name(const Token *token) {
    return token->kind == TOKEN_IDENTIFIER && token[1].kind == TOKEN_LEFT_PAREN;
}

// The type of a variable, or a result. `name(...) {` is taken for a function that lacks one.
static AstType *parse_declared_type(Parser *parser, bool is_funcdef) {
    const Token *start = parser->token;
    if (is_funcdef || !at_function_name(start)) return parse_signature_type(parser);
    (body_lies_ahead(start + 1) ? parser_complain : parser_fail)(
        parser, start->span, "a function needs a result type, and a statement needs a function around it");
    return missing_type(parser, start->span);
}

// In `void * main() {` the name is evident, so the function is kept.
static AstName parse_declared_name(Parser *parser) {
    const Token *next = at(parser, TOKEN_IDENTIFIER) || at(parser, TOKEN_END) ? NULL : parser->token + 1;
    if (next && at_function_name(next) && !next->starts_line && !parser->token->starts_line &&
        !at(parser, TOKEN_LEFT_BRACE) && !at(parser, TOKEN_RIGHT_BRACE) && body_lies_ahead(next)) {
        complain_expecting(parser, "a name to declare");
        advance(parser);
    }
    return expect_name(parser, "a name to declare");
}

// typed_declaration = ["funcdef"] type ["&"] ["+"] [array_scope] name (function_rest | accessors) | variables
static void parse_typed_declaration(Parser *parser, Container container, AstDecls *declarations, const Token *start) {
    AstDecl *decl = VECTOR_LAST(declarations);
    bool is_funcdef = accept(parser, TOKEN_FUNCDEF);
    AstType *type = parse_declared_type(parser, is_funcdef);
    const Token *reference = at(parser, TOKEN_AMPERSAND) ? advance(parser) : NULL;
    if (at(parser, TOKEN_PLUS) && at_function_name(parser->token + 1)) advance(parser);
    const Token *element =
        is_funcdef && container.kind == AST_DECL_NAMESPACE && parser->is_host ? accept_array_scope(parser) : NULL;
    decl->name = parse_declared_name(parser);
    if (parser->failure) return;
    if (is_funcdef || at_function_rest(parser, container, decl, type)) {
        AstFunction *function = start_function(parser, decl, is_funcdef ? AST_DECL_FUNCDEF : AST_DECL_FUNCTION);
        function->result = type;
        function->returns_reference = reference != NULL;
        parse_function_rest(parser, container.kind, decl, start);
        if (element) VECTOR_LAST(declarations) = as_member_of_array(parser, decl, element);
    } else if (at(parser, TOKEN_LEFT_BRACE)) {
        decl->kind = AST_DECL_PROPERTY;
        decl->property.type = type;
        decl->property.returns_reference = reference != NULL;
        parse_accessors(parser, decl);
    } else {
        if (reference && !parser->is_host) parser_complain(parser, reference->span, "a variable cannot be a reference");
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
        parser_complain(parser, span_from(parser, start), "a method's 'final' comes after its parameters");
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

// A broken declaration keeps its kind only if it has a name.
static void mark_broken(const Parser *parser, AstDecl *decl) {
    decl->is_broken = true;
    bool has_name = !name_is_missing(decl->kind == AST_DECL_USING ? decl->namespace_path.name : decl->name);
    if (!has_name || parser->has_given_up) *decl = (AstDecl){.span = decl->span, .is_broken = true};
}

// item = metadata [declaration | ";"]
static void parse_item(Parser *parser, Container container, AstDecls *declarations) {
    const Token *start = parser->token;
    uint32_t count = declarations->count;
    bool is_broken = false;
    bool *outer = damage_enter(parser, &is_broken);
    AstMetadata metadata = {0};
    if (at(parser, TOKEN_LEFT_BRACKET)) parse_metadata(parser, &metadata);
    if (!accept(parser, TOKEN_SEMICOLON) && is_before(parser, TOKEN_RIGHT_BRACE)) {
        parse_declaration(parser, container, metadata, declarations);
        parser->declaration_count++;
    }
    if (parser->failure) {
        is_broken = true;
        recover_declaration(parser, start);
        if (parser->piece.start < start && count > 0 && !parser->is_host)
            declarations->items[count - 1]->is_broken = true;
    }
    if (is_broken) limit_damage(parser);
    damage_leave(parser, outer);
    for (uint32_t i = count; is_broken && i < declarations->count; i++) mark_broken(parser, declarations->items[i]);
    // A host's error may be forgiven, and then nothing would keep a program that uses the declaration from being built.
    if (is_broken && parser->is_host) declarations->count = count;
}

// declarations = {item}
AstDecls parse_declarations(Parser *parser, Container container) {
    AstDecls declarations = {0};
    while (is_before(parser, TOKEN_RIGHT_BRACE)) parse_item(parser, container, &declarations);
    return declarations;
}
