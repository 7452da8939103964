// Where the parser starts: on a whole file, or on a fragment of one.
#include "parse/file.h"

#include <assert.h>

#include "haft/fragment.h"
#include "lex/not_stock.h"
#include "parse/damage.h"
#include "parse/grammar.h"
#include "parse/stock.h"

// The tokens must stay where they are from now on.
static Parser start_parser(Session *session, const SourceFile *file, const Survey *survey, Tokens *tokens) {
    assert(VECTOR_LAST(tokens).kind == TOKEN_END);
    for (uint32_t i = 0; !session->options.foreach_support && i < tokens->count; i++) {
        if (tokens->items[i].kind == TOKEN_FOREACH) tokens->items[i].kind = TOKEN_IDENTIFIER;
    }
    VECTOR_PUSH(session->arena, tokens, VECTOR_LAST(tokens));
    VECTOR_PUSH(session->arena, tokens, VECTOR_LAST(tokens));
    return (Parser){.session = session,
                    .arena = session->arena,
                    .file = file,
                    .survey = survey,
                    .first = tokens->items,
                    .token = tokens->items,
                    .is_host = file->origin != ORIGIN_SCRIPT,
                    .is_stock = must_be_stock(session, file),
                    .dead_end = &tokens->items[tokens->count - 2],
                    .piece.start = tokens->items,
                    .previous_piece = tokens->items};
}

// One odd line among the thousands that a host's generator prints must not keep its scripts from being checked. So
// rare syntax errors in a host's file become warnings, and cost only their declarations.
static bool forgive_host(const Parser *parser, DiagnosticMark mark) {
    enum { DECLARATIONS_PER_ERROR = 50 };
    Diagnostics *diagnostics = parser->session->diagnostics;
    uint64_t errors = diagnostics->error_count - mark.error_count;
    bool costs_more = parser->has_given_up || parser->has_broken_statement || parser->brace_mends.count > 0;
    if (parser->file->origin != ORIGIN_HOST || costs_more ||
        errors * DECLARATIONS_PER_ERROR > parser->declaration_count) {
        return false;
    }
    for (uint32_t i = mark.count; i < diagnostics->reported.count; i++) {
        Diagnostic *diagnostic = diagnostics->reported.items[i];
        if (diagnostic->severity != SEVERITY_ERROR) continue;
        diagnostic->severity = SEVERITY_WARNING;
        diagnostic->code = CODE_HOST_DECLARATION;
        if (!diagnostic->hint) diagnostic_hint(diagnostic, "a later --host file can declare what this line meant");
    }
    diagnostics->error_count = mark.error_count;
    return true;
}

// file = declarations
static AstDecls parse_to_end(Parser *parser) {
    AstDecls declarations = parse_declarations(parser, (Container){.kind = AST_DECL_NAMESPACE});
    if (!at(parser, TOKEN_END)) {
        parser_complain(parser, parser->token->span, "this '}' closes nothing");
        parser->has_given_up = true;
    }
    return declarations;
}

// Metadata is free text, so a correct file may have a brace without a partner: `[note :-{] int x;`.
static bool needs_mending(Session *session, const SourceFile *file, Tokens tokens, const Survey *survey) {
    if (braces_are_balanced(&tokens)) return false;
    DiagnosticMark mark = diagnostics_mark(session->diagnostics);
    Parser trial = start_parser(session, file, survey, &tokens);
    trial.is_stock = false;
    parse_to_end(&trial);
    return diagnostics_discard(session->diagnostics, mark);
}

AstDecls parse_file(Session *session, const SourceFile *file, Tokens tokens, const Survey *survey, AstModule *module) {
    DiagnosticMark mark = diagnostics_mark(session->diagnostics);
    BraceMends mends = {0};
    bool is_balanced =
        !needs_mending(session, file, tokens, survey) || braces_balance(session->arena, file, &tokens, &mends);
    Parser parser = start_parser(session, file, survey, &tokens);
    parser.brace_mends = mends;
    stock_check_unicode_names(&parser);
    AstDecls declarations = parse_to_end(&parser);
    if (parser.height > module->longest_chain) module->longest_chain = parser.height;
    if (!parser.has_given_up || !parser.failure) braces_report(session->diagnostics, &mends);
    bool has_error = diagnostics_failed_since(session->diagnostics, mark);
    assert(has_error || parser.broken.count == 0);
    if (!has_error || forgive_host(&parser, mark)) return declarations;
    damage_publish(&parser, &module->damage);
    module->is_incomplete |= !is_balanced || parser.has_given_up || parser.may_lack_any_name;
    return declarations;
}

static Parser start_fragment(Session *session, Span span) {
    static const Survey no_names = {0};
    const SourceFile *file = source_file(session->sources, span);
    Lexer lexer = lexer_create(session, file, span);
    lexer.is_in_dump = true;
    Tokens tokens = {0};
    do VECTOR_PUSH(session->arena, &tokens, lexer_next(&lexer));
    while (VECTOR_LAST(&tokens).kind != TOKEN_END);
    Parser parser = start_parser(session, file, &no_names, &tokens);
    parser.is_host = true;
    parser.is_fragment = true;
    return parser;
}

// Returns whether all of the fragment was read without error.
static bool finish_fragment(Parser *parser) {
    if (!at(parser, TOKEN_END)) fail_expecting(parser, "the closing quote");
    return !parser->piece.is_broken && parser->broken.count == 0;
}

AstDecl *parse_declaration_fragment(Session *session, Span span, const Name *class_name) {
    Parser parser = start_fragment(session, span);
    AstDecls declarations = {0};
    parse_declaration(&parser, (Container){class_name ? AST_DECL_CLASS : AST_DECL_NAMESPACE, class_name},
                      (AstMetadata){0}, &declarations);
    if (!finish_fragment(&parser)) declarations.items[0]->kind = AST_DECL_ERROR;
    return declarations.items[0];
}

AstType *parse_type_fragment(Session *session, Span span) {
    Parser parser = start_fragment(session, span);
    AstType *type = parse_type(&parser);
    if (!finish_fragment(&parser)) type->kind = AST_TYPE_ERROR;
    return type;
}
