// The directives. As in AngelScript's script builder, one need not start its line, and code may follow it.
#include "lex/preprocessor.h"

#include <string.h>

#include "haft/parser.h"
#include "lex/not_stock.h"
#include "lex/script_builder.h"

// An `#if` whose `#endif` is still to come.
typedef struct {
    Span span;
    bool outer_is_active;
    bool is_decided; // One of its branches has been taken.
    bool has_else;
} Conditional;

typedef struct {
    Session *session;
    SourceFile *file;
    Preprocessing *module;
    Lexer lexer;
    Token token; // The next one.
    Span previous;
    bool is_active;
    bool directive_failed;
    // `--stock` without `--host`: the directives must be those of the SDK's script builder, which `builder` follows.
    bool has_stock_builder;
    ScriptBuilder builder;
    VECTOR(Conditional) open;
    Preprocessed result;
} Preprocessor;

static Token advance(Preprocessor *state) {
    Token token = state->token;
    state->previous = token.span;
    state->token = lexer_next(&state->lexer);
    return token;
}

static bool line_goes_on(const Preprocessor *state) {
    return !state->token.starts_line && state->token.kind != TOKEN_END;
}

static bool accept(Preprocessor *state, TokenKind kind) {
    if (!line_goes_on(state) || state->token.kind != kind) return false;
    advance(state);
    return true;
}

// What follows on the line is free text, in which a quote or `/*` opens nothing.
static void skip_rest_of_line(Preprocessor *state) {
    if (!line_goes_on(state)) return;
    state->lexer.cursor = state->file->text + (state->token.span.start - state->file->base);
    lexer_skip_line(&state->lexer);
    advance(state);
}

static void fail(Preprocessor *state, DiagnosticCode code, const char *message) {
    if (state->directive_failed) return;
    state->directive_failed = true;
    state->result.is_incomplete = true;
    Span span = line_goes_on(state) ? state->token.span : state->previous;
    diagnose_error(state->session->diagnostics, code, span, "%s", message);
    skip_rest_of_line(state);
}

static const char *text_of(const Preprocessor *state, Span span) {
    return source_text(state->session->sources, span, state->session->arena);
}

static void refuse_for_stock_builder(Preprocessor *state, Span span, const char *what) {
    if (!state->has_stock_builder) return;
    report_not_stock(state->session, span, what,
                     "the SDK's script builder has only '#if WORD', '#endif' and '#include'; a host may have more, "
                     "which --host allows");
}

static void refuse_directive_for_stock_builder(Preprocessor *state, Span span) {
    refuse_for_stock_builder(state, span, arena_format(state->session->arena, "'%s'", text_of(state, span)));
}

// The builder allows only blanks between a directive and what it takes.
static void refuse_comment_for_stock_builder(Preprocessor *state, Span directive, Span operand) {
    Span gap = {directive.end, operand.start};
    if (!state->has_stock_builder || !strchr(text_of(state, gap), '/')) return;
    report_not_stock(state->session, gap, "a comment inside a directive", NULL);
}

static void check_place_for_stock_builder(Preprocessor *state, Span span) {
    if (!state->has_stock_builder || state->builder.place == BUILDER_BETWEEN_DECLARATIONS) return;
    const char *what = arena_format(state->session->arena, "'%s' inside a declaration", text_of(state, span));
    report_not_stock(state->session, span, what, "move it to the top of the file");
}

static bool evaluate_any(Preprocessor *state, uint32_t depth);

// operand = {"!"} (word | "0" | "1" | ["defined"] "(" any ")")
static bool evaluate_operand(Preprocessor *state, uint32_t depth) {
    bool negated = false;
    while (accept(state, TOKEN_NOT)) negated = !negated;
    Token token = state->token;
    if (token.name_id == WORD_DEFINED && state->file->text[token.span.end - state->file->base] == '(') advance(state);
    bool value = false;
    if (depth > LIMIT_NESTING) {
        fail(state, CODE_LIMIT, "this condition is nested too deeply");
    } else if (accept(state, TOKEN_LEFT_PAREN)) {
        value = evaluate_any(state, depth + 1);
        if (!accept(state, TOKEN_RIGHT_PAREN)) fail(state, CODE_DIRECTIVE, "expected ')' in this condition");
    } else if (accept(state, TOKEN_IDENTIFIER) || accept(state, TOKEN_FALSE)) {
        value = map_get(&state->module->defined, token.name_id) != NULL;
    } else if (accept(state, TOKEN_INTEGER) || accept(state, TOKEN_TRUE)) {
        value = state->file->text[token.span.start - state->file->base] != '0';
    } else {
        fail(state, CODE_DIRECTIVE, "expected a word to test, as in '#if DEBUG'");
    }
    return value != negated;
}

// all = operand {"&&" operand}
static bool evaluate_all(Preprocessor *state, uint32_t depth) {
    bool value = evaluate_operand(state, depth);
    while (accept(state, TOKEN_AND)) value = evaluate_operand(state, depth) && value;
    return value;
}

// any = all {"||" all}
static bool evaluate_any(Preprocessor *state, uint32_t depth) {
    bool value = evaluate_all(state, depth);
    while (accept(state, TOKEN_OR)) value = evaluate_all(state, depth) || value;
    return value;
}

// Of `#if` and `#elif`; `#ifdef` is `#if`, and `#ifndef` and `#if_not` are its opposite.
static bool evaluate_condition(Preprocessor *state, Token directive) {
    Token first = state->token;
    bool value = evaluate_any(state, 0);
    if (directive.kind != TOKEN_IF || state->directive_failed) {
        return value != (directive.name_id == WORD_IFNDEF || directive.name_id == WORD_IF_NOT);
    }
    if (first.kind == TOKEN_IDENTIFIER && state->previous.start == first.span.start) {
        refuse_comment_for_stock_builder(state, directive.span, first.span);
    } else {
        refuse_for_stock_builder(state, span_join(first.span, state->previous), "a condition other than one word");
    }
    return value;
}

static void enter_branch(Preprocessor *state, Token directive) {
    Conditional *conditional = &VECTOR_LAST(&state->open);
    bool holds = conditional->outer_is_active && (directive.kind == TOKEN_ELSE || evaluate_condition(state, directive));
    state->is_active = holds && !conditional->is_decided;
    conditional->is_decided |= holds;
}

// Some hosts have these in place of `#if WORD` and `#if !WORD`.
static bool is_hosts_if(Token word) {
    return word.name_id == WORD_IFDEF || word.name_id == WORD_IFNDEF || word.name_id == WORD_IF_NOT;
}

// Without a host, `#ifdef` is an error. It is obeyed all the same, so that its `#endif` is no second one.
static void obey_if(Preprocessor *state, Span span, Token word) {
    if (is_hosts_if(word) && !state->module->has_host) {
        Diagnostic *error = diagnose_error(state->session->diagnostics, CODE_DIRECTIVE, span, "unknown directive '%s'",
                                           text_of(state, span));
        bool can_say_it = word.name_id == WORD_IFDEF || !state->has_stock_builder;
        if (can_say_it) diagnostic_hint(error, "write '#if %sWORD'", word.name_id == WORD_IFDEF ? "" : "!");
    }
    VECTOR_PUSH(state->session->arena, &state->open, (Conditional){.span = span, .outer_is_active = state->is_active});
    enter_branch(state, word);
}

static bool require_if(Preprocessor *state, Span span) {
    if (state->open.count > 0) return true;
    diagnose_error(state->session->diagnostics, CODE_DIRECTIVE, span, "'%s' has no '#if'", text_of(state, span));
    skip_rest_of_line(state);
    return false;
}

static void obey_else(Preprocessor *state, Span span, Token word) {
    if (!require_if(state, span)) return;
    Conditional *conditional = &VECTOR_LAST(&state->open);
    if (conditional->has_else) {
        Diagnostic *error =
            diagnose_error(state->session->diagnostics, CODE_DIRECTIVE, span, "no branch can follow '#else'");
        diagnostic_note(error, conditional->span, "the '#if' is here");
    } else if (conditional->outer_is_active) {
        refuse_directive_for_stock_builder(state, span);
    }
    conditional->has_else = word.kind == TOKEN_ELSE;
    enter_branch(state, word);
}

static void obey_endif(Preprocessor *state, Span span) {
    if (require_if(state, span)) state->is_active = VECTOR_POP(&state->open).outer_is_active;
}

// A backslash in the path is a separator, not an escape.
static void obey_include(Preprocessor *state, Span directive) {
    Span span = state->token.span;
    if (!accept(state, TOKEN_STRING)) {
        fail(state, CODE_DIRECTIVE, "expected a file name in quotes after '#include'");
        return;
    }
    check_place_for_stock_builder(state, directive);
    refuse_comment_for_stock_builder(state, directive, span);
    const char *path = text_of(state, (Span){span.start + 1, span.end - 1});
    VECTOR_PUSH(state->session->arena, &state->result.includes, (Include){path, span});
}

// Hosts define pragmas of their own, so only a near miss of Haft's is worth a warning.
static void obey_pragma(Preprocessor *state, Span span) {
    Token word = state->token;
    if (word.name_id == WORD_STRICT_NULL && line_goes_on(state) && must_be_stock(state->session, state->file)) {
        report_not_stock(state->session, span_join(span, word.span), "'#pragma strict_null'",
                         "the flag --strict-null does the same for all files");
        skip_rest_of_line(state);
        return;
    }
    refuse_directive_for_stock_builder(state, span);
    if (accept(state, TOKEN_IDENTIFIER)) {
        Suggestion suggestion = {.wanted = name_with_id(state->session->names, word.name_id)->text};
        suggestion_offer(&suggestion, "strict_null");
        if (suggestion.best) {
            Diagnostic *warning = diagnose_warning(state->session->diagnostics, CODE_DIRECTIVE, word.span,
                                                   "unknown pragma '%s' is ignored", suggestion.wanted);
            diagnostic_suggest(warning, &suggestion);
        }
        state->file->strict_null |= word.name_id == WORD_STRICT_NULL;
    }
    skip_rest_of_line(state);
}

// `#define WORD` or `#undef WORD`
static void obey_define(Preprocessor *state, bool defines) {
    const Name *word = name_with_id(state->session->names, state->token.name_id);
    if (accept(state, TOKEN_IDENTIFIER)) {
        map_put(state->session->arena, &state->module->defined, word->id, defines ? word : NULL);
    } else if (defines) {
        fail(state, CODE_DIRECTIVE, "expected a word after '#define'");
    }
    skip_rest_of_line(state);
}

// Skipping a misspelled directive or an unknown conditional such as `#ifeq` would change the program.
static bool could_be_hosts_directive(const Preprocessor *state, Token hash, Token word) {
    if (!state->module->has_host || !hash.starts_line || word.kind != TOKEN_IDENTIFIER) return false;
    Suggestion suggestion = {.wanted = name_with_id(state->session->names, word.name_id)->text};
    static const char *const known[] = {"include", "else", "elif", "endif", "pragma"};
    for (size_t i = 0; i < COUNT_OF(known); i++) suggestion_offer(&suggestion, known[i]);
    return !suggestion.best && strncmp(suggestion.wanted, "if", 2) != 0;
}

static void skip_hosts_directive(Preprocessor *state, Span span) {
    diagnose_warning(state->session->diagnostics, CODE_DIRECTIVE, span,
                     "'%s' is taken for the host's directive, and skipped", text_of(state, span));
    skip_rest_of_line(state);
}

static bool is_directive(const Preprocessor *state, Token hash, Token word) {
    if (word.span.start != hash.span.end) return false;
    if (is_hosts_if(word)) return state->module->has_host || state->is_active;
    if (could_be_hosts_directive(state, hash, word)) return true;
    return word.kind == TOKEN_IF || word.kind == TOKEN_ELSE || word.name_id == WORD_ELIF ||
           word.name_id == WORD_ENDIF || word.name_id == WORD_INCLUDE || word.name_id == WORD_PRAGMA;
}

static void obey_directive(Preprocessor *state, Span hash) {
    Token word = advance(state);
    Span span = span_join(hash, word.span);
    state->directive_failed = false;
    if (word.kind == TOKEN_IF || is_hosts_if(word)) {
        obey_if(state, span, word);
    } else if (word.kind == TOKEN_ELSE || word.name_id == WORD_ELIF) {
        obey_else(state, span, word);
    } else if (word.name_id == WORD_ENDIF) {
        obey_endif(state, span);
    } else if (state->is_active && word.name_id == WORD_INCLUDE) {
        obey_include(state, span);
    } else if (state->is_active && (word.name_id == WORD_DEFINE || word.name_id == WORD_UNDEF)) {
        obey_define(state, word.name_id == WORD_DEFINE);
    } else if (state->is_active && word.name_id == WORD_PRAGMA) {
        obey_pragma(state, span);
    } else if (state->is_active) {
        skip_hosts_directive(state, span);
    }
}

// AngelScript lets a comment or an `#if` run to the end of the file, so these are only warnings.
static void warn_unclosed(Preprocessor *state, Span opener, const char *closer) {
    diagnose_warning(state->session->diagnostics, CODE_SYNTAX, opener,
                     "'%s' has no '%s', so it runs to the end of the file", text_of(state, opener), closer);
}

static void take_token(Preprocessor *state) {
    Token token = advance(state);
    Span opening = {token.span.start, token.span.start + 2};
    if (token.kind == TOKEN_HASH && is_directive(state, token, state->token)) {
        obey_directive(state, token.span);
    } else if (token.kind == TOKEN_OPEN_COMMENT) {
        warn_unclosed(state, opening, "*/");
    } else if (state->is_active && token.kind == TOKEN_SHEBANG) {
        check_place_for_stock_builder(state, opening);
    } else if (state->is_active) {
        if (state->has_stock_builder) script_builder_read(&state->builder, token);
        VECTOR_PUSH(state->module->token_arena, &state->result.tokens, token);
    }
}

// The same for a run of the tokens that need nothing else, which is nearly all of them.
static void keep_plain_tokens(Preprocessor *state) {
    Token token = state->token;
    Tokens tokens = state->result.tokens;
    while (token.kind != TOKEN_HASH && token.kind != TOKEN_OPEN_COMMENT && token.kind != TOKEN_SHEBANG &&
           token.kind != TOKEN_END) {
        VECTOR_PUSH(state->module->token_arena, &tokens, token);
        token = lexer_next(&state->lexer);
    }
    state->token = token;
    state->result.tokens = tokens;
}

// Room that is never written to costs next to nothing, unlike growing.
static Tokens reserve_tokens(Arena *arena, const SourceFile *file) {
    enum { MOST_RESERVED = 2 << 20 };
    uint32_t capacity = file->length / 2 < MOST_RESERVED ? file->length / 2 : MOST_RESERVED;
    return (Tokens){.items = ARENA_ARRAY(arena, Token, capacity), .capacity = capacity};
}

Preprocessed preprocess(Session *session, SourceFile *file, Preprocessing *module) {
    Preprocessor state = {.session = session, .file = file, .module = module, .is_active = true};
    state.result.tokens = reserve_tokens(module->token_arena, file);
    state.has_stock_builder = must_be_stock(session, file) && !module->has_host;
    state.lexer = lexer_create(session, file, (Span){file->base, file->base + file->length});
    advance(&state);
    while (state.token.kind != TOKEN_END) {
        if (state.is_active && !state.has_stock_builder) keep_plain_tokens(&state);
        if (state.token.kind != TOKEN_END) take_token(&state);
    }
    if (state.open.count > 0) warn_unclosed(&state, VECTOR_LAST(&state.open).span, "#endif");
    VECTOR_PUSH(module->token_arena, &state.result.tokens, state.token);
    return state.result;
}
