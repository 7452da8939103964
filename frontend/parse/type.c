// Types and paths.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/stock.h"

static AstType *new_type(Parser *parser, AstTypeKind kind) {
    AstType *type = ARENA_NEW(parser->arena, AstType);
    type->kind = kind;
    type->span = parser->token->span;
    return type;
}

// type_arguments = "<" type {"," type} ">"; the same in parentheses is a tuple
AstTypes parse_type_arguments(Parser *parser) {
    AstTypes types = {0};
    if (!nesting_enter(parser)) return types;
    const Token *opener = advance(parser);
    do {
        // A configuration dump names a template as `array<class T>`.
        if (parser->is_host) accept(parser, TOKEN_CLASS);
        VECTOR_PUSH(parser->arena, &types, parse_type(parser));
    } while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    nesting_leave(parser);
    return types;
}

static AstSegment parse_segment(Parser *parser, PathContext context, const char *what) {
    const Token *name = parser->token;
    AstSegment segment = {.name = expect_name(parser, what)};
    if (!at(parser, TOKEN_LESS) || context == PATH_PLAIN) return segment;
    if (context == PATH_IN_TYPE || has_type_arguments(parser, name)) {
        segment.type_arguments = parse_type_arguments(parser);
    }
    return segment;
}

// path = ["::"] segment {"::" segment};  segment = name [type_arguments]
AstPath parse_path(Parser *parser, PathContext context, const char *what) {
    const Token *start = parser->token;
    AstScope scope = {.is_global = accept(parser, TOKEN_SCOPE), .span = start->span};
    AstSegment last = parse_segment(parser, context, what);
    while (accept(parser, TOKEN_SCOPE)) {
        VECTOR_PUSH(parser->arena, &scope.segments, last);
        scope.span = span_from(parser, start);
        last = parse_segment(parser, context, "a name");
    }
    bool has_scope = scope.is_global || scope.segments.count > 0;
    return (AstPath){has_scope ? arena_copy(parser->arena, &scope, sizeof scope) : NULL, last.name,
                     last.type_arguments};
}

// simple_type = ["::"] {name "::"} primitive | "auto" | "?" | path
static AstType *parse_simple_type(Parser *parser) {
    const Token *start = parser->token;
    AstType *type = new_type(parser, AST_TYPE_ERROR);
    parser->token = skip_scope_of_primitive(parser, start);
    if (primitive_of(parser->token) != AST_PRIMITIVE_COUNT) {
        type->kind = AST_TYPE_PRIMITIVE;
        type->primitive = primitive_of(advance(parser));
    } else if (accept(parser, TOKEN_AUTO)) {
        type->kind = AST_TYPE_AUTO;
    } else if (parser->is_host && accept(parser, TOKEN_QUESTION)) {
        type->kind = AST_TYPE_ANY;
        accept(parser, TOKEN_AT);
    } else if (at(parser, TOKEN_IDENTIFIER) || at(parser, TOKEN_SCOPE)) {
        type->kind = AST_TYPE_NAMED;
        type->path = parse_path(parser, PATH_IN_TYPE, "a type");
    } else {
        Diagnostic *error = fail_expecting(parser, "a type");
        if (start->kind == TOKEN_QUESTION) diagnostic_hint(error, "only a host's functions can take any type");
    }
    type->span = span_from(parser, start);
    return type;
}

// region_name = [name "."]
static AstName parse_region_name(Parser *parser) {
    if (!at(parser, TOKEN_IDENTIFIER) || parser->token[1].kind != TOKEN_DOT) return (AstName){0};
    AstName region = take_name(parser);
    advance(parser);
    return region;
}

// region_type = ("&" | "read" | "write") region_name simple_type
static AstType *parse_region_type(Parser *parser, AstTypeKind kind) {
    AstType *type = new_type(parser, kind);
    const Token *start = advance(parser);
    type->region = parse_region_name(parser);
    type->element = parse_simple_type(parser);
    if (kind == AST_TYPE_REGION_HANDLE) {
        stock_refuse(parser, span_from(parser, start), "a region handle, '&T'");
    } else {
        stock_refuse_word(parser, start);
    }
    return type;
}

// base_type = tuple | region_type | region_name simple_type
static AstType *parse_base_type(Parser *parser) {
    const Token *start = parser->token;
    if (at(parser, TOKEN_AMPERSAND)) return parse_region_type(parser, AST_TYPE_REGION_HANDLE);
    if (is_capability_at(parser, start)) {
        return parse_region_type(parser, at_word(parser, WORD_READ) ? AST_TYPE_READ : AST_TYPE_WRITE);
    }
    if (at(parser, TOKEN_LEFT_PAREN)) {
        AstType *tuple = new_type(parser, AST_TYPE_TUPLE);
        tuple->parts = parse_type_arguments(parser);
        if (tuple->parts.count == 1) {
            parser_fail(parser, span_from(parser, start),
                        parser->is_stock ? "a type has no parentheses around it" : "a tuple has at least two parts");
        }
        stock_refuse(parser, span_from(parser, start), "a tuple");
        return tuple;
    }
    AstName region = is_slice_region_at(start) ? parse_region_name(parser) : (AstName){0};
    AstType *type = parse_simple_type(parser);
    type->region = region;
    return type;
}

// suffix = "[" "]" | "@" ["const"] ["+"]
static AstType *parse_suffix(Parser *parser, AstType *element) {
    const Token *first = advance(parser);
    AstType *type = new_type(parser, first->kind == TOKEN_AT ? AST_TYPE_HANDLE : AST_TYPE_ARRAY);
    type->element = element;
    stock_check_auto_handle(parser, element);
    if (type->kind == AST_TYPE_HANDLE) {
        if (element->kind == AST_TYPE_HANDLE) parser_fail(parser, first->span, "there is no handle to a handle");
        type->is_const = accept(parser, TOKEN_CONST);
        type->is_auto_handle = accept(parser, TOKEN_PLUS);
    } else if (!accept(parser, TOKEN_RIGHT_BRACKET)) {
        diagnostic_hint(fail_expecting(parser, "']'"), "an array's length is no part of its type: 'int[] a(10);'");
    }
    return type;
}

// Generators print the funcdef `array<T>::less` as `T[]::less`.
static AstType *parse_member_of_array(Parser *parser, const AstType *array) {
    AstSegment segment = {.name = {name_of(parser->session->names, "array"), array->span}};
    VECTOR_PUSH(parser->arena, &segment.type_arguments, array->element);
    AstScope *scope = ARENA_NEW(parser->arena, AstScope);
    scope->span = span_join(array->span, advance(parser)->span);
    VECTOR_PUSH(parser->arena, &scope->segments, segment);
    AstType *type = new_type(parser, AST_TYPE_NAMED);
    type->path = (AstPath){.scope = scope, .name = expect_name(parser, "a name")};
    return type;
}

// type = {qualifier | "const"} base_type {suffix}
AstType *parse_signature_type(Parser *parser) {
    const Token *start = parser->token;
    unsigned qualifiers = 0;
    bool is_const = false;
    while (qualifier_at(parser, parser->token) != 0 || (at(parser, TOKEN_CONST) && !is_const)) {
        is_const |= at(parser, TOKEN_CONST);
        if (!at(parser, TOKEN_CONST)) stock_refuse_word(parser, parser->token);
        qualifiers |= qualifier_at(parser, advance(parser));
    }
    const Token *base = parser->token;
    AstType *type = parse_base_type(parser);
    type->span = span_from(parser, base);
    uint32_t nesting = parser->nesting;
    while ((at(parser, TOKEN_AT) || at(parser, TOKEN_LEFT_BRACKET)) && nesting_enter(parser)) {
        type = parse_suffix(parser, type);
        if (parser->is_host && type->kind == AST_TYPE_ARRAY && at(parser, TOKEN_SCOPE)) {
            type = parse_member_of_array(parser, type);
        }
        type->span = span_from(parser, base);
    }
    parser->nesting = nesting;
    (type->kind == AST_TYPE_HANDLE ? type->element : type)->is_const = is_const;
    type->qualifiers = (uint8_t)qualifiers;
    if (parser->failure) *type = (AstType){.kind = AST_TYPE_ERROR};
    type->span = span_from(parser, start);
    return type;
}

AstType *parse_type(Parser *parser) {
    AstType *type = parse_signature_type(parser);
    stock_check_auto_handle(parser, type);
    return type;
}
