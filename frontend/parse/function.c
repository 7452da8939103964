// The parts of a function's declaration after its name, and the accessors of a property.
#include "parse/grammar.h"
#include "parse/lookahead.h"
#include "parse/recover.h"
#include "parse/stock.h"

// Null if there is none. After one long search in vain, the others stop at a `;`.
static const Token *find_metadata_end(Parser *parser, const Token *opener) {
    int64_t depth = 0;
    for (const Token *token = opener; token->kind != TOKEN_END; token++) {
        depth += (token->kind == TOKEN_LEFT_BRACKET) - (token->kind == TOKEN_RIGHT_BRACKET);
        if (depth == 0) return token;
        if (token->kind == TOKEN_SEMICOLON && parser->has_open_metadata) break;
    }
    parser->has_open_metadata = true;
    return NULL;
}

static AstMetadataEntry parse_metadata_entry(Parser *parser) {
    const Token *opener = advance(parser);
    const Token *closer = find_metadata_end(parser, opener);
    Span span = {opener->span.end, opener->span.end};
    if (!closer) {
        parser_fail(parser, opener->span, "this '[' is never closed");
    } else {
        if (closer > opener + 1) span = span_join(opener[1].span, closer[-1].span);
        parser->token = closer + 1;
    }
    return (AstMetadataEntry){source_text(parser->session->sources, span, parser->arena), span};
}

// metadata = {"[" any tokens, with square brackets balanced "]"}
void parse_metadata(Parser *parser, AstMetadata *metadata) {
    while (at(parser, TOKEN_LEFT_BRACKET)) VECTOR_PUSH(parser->arena, metadata, parse_metadata_entry(parser));
}

// type_parameters = ["<" ["class"] name {"," ["class"] name} ">"]
AstNames parse_type_parameters(Parser *parser) {
    AstNames names = {0};
    if (!at(parser, TOKEN_LESS)) return names;
    const Token *opener = advance(parser);
    if (!parser->is_host) parser_fail(parser, opener->span, "only a host can declare a template");
    do {
        accept(parser, TOKEN_CLASS);
        push_name(parser, &names, "a type parameter's name");
    } while (accept(parser, TOKEN_COMMA));
    expect_closer(parser, opener);
    return names;
}

// purity = "pure" ["(" exception {"," exception} ")"];  exception = "~" "this" | path
static AstPurity *parse_purity(Parser *parser) {
    const Token *start = stock_refuse_word(parser, advance(parser));
    AstPurity *purity = ARENA_NEW(parser->arena, AstPurity);
    if (accept(parser, TOKEN_LEFT_PAREN)) {
        do {
            if (accept(parser, TOKEN_TILDE)) {
                purity->excludes_this = true;
                if (!accept_word(parser, WORD_THIS)) fail_expecting(parser, "'this' after '~'");
            } else {
                VECTOR_PUSH(parser->arena, &purity->exceptions, parse_path(parser, PATH_PLAIN, "a function or global"));
            }
        } while (accept(parser, TOKEN_COMMA));
        expect_closer(parser, start + 1);
    }
    purity->span = span_from(parser, start);
    return purity;
}

// passing = ["&" ["in" | "out" | "inout"]]
static AstPassing parse_passing(Parser *parser) {
    if (!accept(parser, TOKEN_AMPERSAND)) return AST_PASS_VALUE;
    if (accept(parser, TOKEN_IN)) return AST_PASS_IN;
    if (accept(parser, TOKEN_OUT)) return AST_PASS_OUT;
    accept(parser, TOKEN_INOUT);
    return AST_PASS_INOUT;
}

static bool ends_parameter(const Token *token) {
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_RIGHT_PAREN;
}

// parameter = metadata [purity] type passing ["+"] ["if_handle_then_const"] ["..."] [name] ["=" expression]
static void parse_typed_parameter(Parser *parser, AstParameter *parameter, bool is_lambda) {
    const Token *token = parser->token;
    if (at_word(parser, WORD_PURE) && (token[1].kind == TOKEN_LEFT_PAREN || word_precedes_type(parser, token))) {
        parameter->purity = parse_purity(parser);
    }
    parameter->type = parse_signature_type(parser);
    parameter->passing = parse_passing(parser);
    if (!is_lambda && parameter->passing != AST_PASS_VALUE) stock_check_auto_handle(parser, parameter->type);
    accept(parser, TOKEN_PLUS);
    if (parser->is_host) {
        parameter->if_handle_then_const = accept_word(parser, WORD_IF_HANDLE_THEN_CONST);
        parameter->is_variadic = accept(parser, TOKEN_ELLIPSIS);
    } else if (at_word(parser, WORD_IF_HANDLE_THEN_CONST) && parser->token[1].kind == TOKEN_IDENTIFIER) {
        advance(parser); // It means something only in a template.
    }
    if (parser->token->name_id != WORD_NONE) parameter->name = expect_name(parser, "a parameter's name");
    if (parser->failure) parameter->name = (AstName){0};
    if (at(parser, TOKEN_ELLIPSIS)) {
        if (!parser->is_host) parser_fail(parser, parser->token->span, "only a host can declare a variadic function");
        parameter->is_variadic = accept(parser, TOKEN_ELLIPSIS);
    }
    if (is_lambda || !at(parser, TOKEN_ASSIGN)) return;
    const Token *equals = advance(parser);
    parameter->default_value = parse_expression(parser);
    stock_check_default_argument(parser, equals + 1);
}

// A lambda's may be a mere name.
static AstParameter parse_parameter(Parser *parser, bool is_lambda) {
    AstParameter parameter = {0};
    if (parser->is_host && at(parser, TOKEN_LEFT_BRACKET)) parse_metadata(parser, &parameter.metadata);
    const Token *start = parser->token;
    if (is_lambda && at(parser, TOKEN_IDENTIFIER) && ends_parameter(start + 1)) {
        parameter.name = take_name(parser);
    } else {
        parse_typed_parameter(parser, &parameter, is_lambda);
    }
    parameter.span = span_from(parser, start);
    if (is_lambda) stock_check_lambda_parameter(parser, &parameter, start);
    return parameter;
}

// parameters = "(" ["void" | parameter {"," parameter}] ")", where a lambda's may end with ","
AstParameters parse_parameters(Parser *parser, bool is_lambda) {
    AstParameters parameters = {0};
    const Token *opener = expect(parser, TOKEN_LEFT_PAREN);
    if (at(parser, TOKEN_VOID) && parser->token[1].kind == TOKEN_RIGHT_PAREN && !is_lambda) advance(parser);
    if (accept(parser, TOKEN_RIGHT_PAREN) || parser->failure) return parameters;
    const Token *item = NULL;
    do {
        item = parser->token;
        VECTOR_PUSH(parser->arena, &parameters, parse_parameter(parser, is_lambda));
    } while (list_goes_on(parser, opener, item) && !(is_lambda && at(parser, TOKEN_RIGHT_PAREN)));
    expect_closer(parser, opener);
    return parameters;
}

static uint32_t attribute_of(const Token *word) {
    switch (word->name_id) {
    case WORD_FINAL: return AST_MODIFIER_FINAL;
    case WORD_OVERRIDE: return AST_MODIFIER_OVERRIDE;
    case WORD_EXPLICIT: return AST_MODIFIER_EXPLICIT;
    case WORD_PROPERTY: return AST_MODIFIER_PROPERTY;
    case WORD_DELETE: return AST_MODIFIER_DELETE;
    case WORD_NODISCARD: return AST_MODIFIER_NODISCARD;
    case WORD_FINALIZING: return AST_MODIFIER_FINALIZING;
    default: return 0;
    }
}

// attributes = ["const"] {attribute | purity | "in" name | "goto" name}
static uint32_t parse_attributes(Parser *parser, AstFunction *function) {
    uint32_t modifiers = accept(parser, TOKEN_CONST) ? AST_MODIFIER_CONST : 0;
    for (;;) {
        const Token *word = parser->token;
        if (attribute_of(word) != 0) {
            if (word->name_id == WORD_NODISCARD || word->name_id == WORD_FINALIZING) stock_refuse_word(parser, word);
            modifiers |= attribute_of(advance(parser));
        } else if (parser->is_host && accept(parser, TOKEN_CONST)) {
            modifiers |= AST_MODIFIER_CONST;
        } else if (!function->purity && at_word(parser, WORD_PURE)) {
            function->purity = parse_purity(parser);
        } else if (!function->in_state.name && accept(parser, TOKEN_IN)) {
            function->in_state = expect_name(parser, "a state's name");
            stock_refuse(parser, span_from(parser, word), "'in' with a state");
        } else if (!function->goto_state.name && accept_word(parser, WORD_GOTO)) {
            function->goto_state = expect_name(parser, "a state's name");
            stock_refuse_word(parser, word);
        } else {
            return modifiers;
        }
    }
}

// pattern = ("repeat" | "repeat_same") pattern | "{" pattern {"," pattern} "}" | type
static AstPattern *parse_pattern(Parser *parser) {
    const Token *start = parser->token;
    AstPattern *pattern = ARENA_NEW(parser->arena, AstPattern);
    if (!nesting_enter(parser)) return pattern;
    if (accept_word(parser, WORD_REPEAT) || accept_word(parser, WORD_REPEAT_SAME)) {
        pattern->kind = start->name_id == WORD_REPEAT ? AST_PATTERN_REPEAT : AST_PATTERN_REPEAT_SAME;
        VECTOR_PUSH(parser->arena, &pattern->parts, parse_pattern(parser));
    } else if (accept(parser, TOKEN_LEFT_BRACE)) {
        pattern->kind = AST_PATTERN_LIST;
        do VECTOR_PUSH(parser->arena, &pattern->parts, parse_pattern(parser));
        while (accept(parser, TOKEN_COMMA));
        expect_closer(parser, start);
    } else {
        pattern->type = parse_type(parser);
    }
    pattern->span = span_from(parser, start);
    nesting_leave(parser);
    return pattern;
}

// A body that is not empty has a `;` before its first `}`, or else a list, which a `=` or `(` comes before.
static bool at_list_pattern(const Parser *parser) {
    if (!parser->is_host || !at(parser, TOKEN_LEFT_BRACE)) return false;
    const Token *token = parser->token + 1;
    while (token->kind != TOKEN_END && token->kind != TOKEN_RIGHT_BRACE && token->kind != TOKEN_SEMICOLON &&
           token->kind != TOKEN_ASSIGN && token->kind != TOKEN_LEFT_PAREN) {
        token++;
    }
    return token->kind == TOKEN_RIGHT_BRACE && token[-1].kind != TOKEN_LEFT_BRACE;
}

// Null for `;`. `expects_none` only decides which of the two an error asks for.
static AstStmt *parse_optional_body(Parser *parser, const Token *start, bool expects_none) {
    if (at(parser, TOKEN_SEMICOLON) || (expects_none && !at(parser, TOKEN_LEFT_BRACE))) {
        expect_semicolon(parser);
        return NULL;
    }
    const Token *opener = expect_body(parser, start);
    return parser->failure ? NULL : parse_body(parser, opener);
}

// module_name = "from" string
static AstString parse_module_name(Parser *parser) {
    if (!accept_word(parser, WORD_FROM)) fail_expecting(parser, "'from' and a module's name");
    const Token *start = parser->token;
    AstString name = parse_string(parser);
    if (start->kind != TOKEN_STRING || parser->token != start + 1) {
        stock_refuse(parser, span_from(parser, start), "a module's name other than one string in quotes");
    }
    return name;
}

// function_rest = type_parameters parameters attributes (module_name ";" | pattern [";"] | block | ";")
void parse_function_rest(Parser *parser, AstDeclKind container, AstDecl *decl, const Token *start) {
    AstFunction *function = decl->function;
    function->type_parameters = parse_type_parameters(parser);
    function->parameters = parse_parameters(parser, false);
    decl->modifiers |= parse_attributes(parser, function);
    function->head = span_from(parser, start);
    if (decl->modifiers & AST_MODIFIER_IMPORT) {
        function->link_name = parse_module_name(parser);
        expect_semicolon(parser);
    } else if (decl->kind == AST_DECL_FUNCDEF) {
        expect_semicolon(parser);
    } else if (at_list_pattern(parser)) {
        function->list_pattern = parse_pattern(parser);
        decl->modifiers |= parse_attributes(parser, function);
        accept(parser, TOKEN_SEMICOLON);
    } else {
        bool is_elsewhere = decl->modifiers & (AST_MODIFIER_EXTERNAL | AST_MODIFIER_EXTERN | AST_MODIFIER_DELETE);
        function->body =
            parse_optional_body(parser, start, parser->is_host || container == AST_DECL_INTERFACE || is_elsewhere);
    }
}

// accessors = "{" {("get" | "set") attributes (block | ";")} "}"
void parse_accessors(Parser *parser, AstDecl *decl) {
    const Token *opener = advance(parser);
    while (is_before(parser, TOKEN_RIGHT_BRACE)) {
        const Token *start = parser->token;
        AstAccessor accessor = {.is_setter = at_word(parser, WORD_SET), .span = parser->token->span};
        if (!accept_word(parser, WORD_GET) && !accept_word(parser, WORD_SET)) fail_expecting(parser, "'get' or 'set'");
        if (parser->failure) return;
        AstFunction attributes = {0};
        accessor.modifiers = parse_attributes(parser, &attributes);
        accessor.purity = attributes.purity;
        if (attributes.in_state.name || attributes.goto_state.name) {
            parser_complain(parser, accessor.span, "only a method can name a state");
        }
        accessor.body = parse_optional_body(parser, start, parser->is_host);
        VECTOR_PUSH(parser->arena, &decl->property.accessors, accessor);
    }
    expect_closer(parser, opener);
}
