// Tokens are named by their index here, since a mend moves them.
#include "parse/braces.h"

#include <assert.h>
#include <string.h>

enum { MOST_MENDS = 32, TAB_WIDTH = 4, NO_PARTNER = UINT32_MAX };

// How a token stands in the text.
typedef struct {
    uint32_t partner;          // Of a brace.
    uint32_t line_end;         // The first token of the next line.
    uint16_t indent;           // Of its line.
    uint16_t statement_indent; // Of the line on which its statement starts, if that is less.
} Layout;

typedef struct {
    Arena *arena;
    const SourceFile *file;
    Tokens *tokens;
    Layout *layout;
    VECTOR(uint32_t) open;
} Mender;

static TokenKind kind_at(const Mender *mender, uint32_t index) {
    return mender->tokens->items[index].kind;
}

static bool starts_line(const Mender *mender, uint32_t index) {
    return mender->tokens->items[index].starts_line || kind_at(mender, index) == TOKEN_END;
}

static bool follows_statement(const Mender *mender, uint32_t index) {
    TokenKind before = index > 0 ? kind_at(mender, index - 1) : TOKEN_SEMICOLON;
    return before == TOKEN_SEMICOLON || before == TOKEN_LEFT_BRACE || before == TOKEN_RIGHT_BRACE;
}

static uint16_t indent_of(const SourceFile *file, const Token *token) {
    const char *at = file->text + (token->span.start - file->base);
    while (at > file->text && at[-1] != '\n') at--;
    uint16_t indent = 0;
    for (; (*at == ' ' || *at == '\t') && indent < UINT16_MAX - TAB_WIDTH; at++) {
        indent += *at == ' ' ? 1 : TAB_WIDTH - (indent % TAB_WIDTH);
    }
    return indent;
}

static void measure_lines(Mender *mender) {
    Layout line = {.partner = NO_PARTNER};
    for (uint32_t i = 0; kind_at(mender, i) != TOKEN_END; i++) {
        if (i == line.line_end) {
            do line.line_end++;
            while (!starts_line(mender, line.line_end));
            line.indent = indent_of(mender->file, &mender->tokens->items[i]);
            bool is_new = follows_statement(mender, i) || kind_at(mender, i - 1) == TOKEN_COLON;
            if (is_new || line.indent < line.statement_indent) line.statement_indent = line.indent;
        }
        mender->layout[i] = line;
    }
    mender->layout[mender->tokens->count - 1] = (Layout){.partner = NO_PARTNER};
}

// Pairs the braces as the parser would. Returns the first `}` that has no partner, or else the last such `{`, or else
// NO_PARTNER.
static uint32_t find_unpaired(Mender *mender) {
    measure_lines(mender);
    mender->open.count = 0;
    for (uint32_t i = 0; i < mender->tokens->count; i++) {
        if (kind_at(mender, i) == TOKEN_LEFT_BRACE) VECTOR_PUSH(mender->arena, &mender->open, i);
        if (kind_at(mender, i) != TOKEN_RIGHT_BRACE) continue;
        if (mender->open.count == 0) return i;
        mender->layout[i].partner = VECTOR_POP(&mender->open);
        mender->layout[mender->layout[i].partner].partner = i;
    }
    return mender->open.count > 0 ? VECTOR_LAST(&mender->open) : NO_PARTNER;
}

// The next token at the same depth: from a `{`, the one after its partner.
static uint32_t next_sibling(const Mender *mender, uint32_t index) {
    bool has_inside = kind_at(mender, index) == TOKEN_LEFT_BRACE && mender->layout[index].partner != NO_PARTNER;
    return (has_inside ? mender->layout[index].partner : index) + 1;
}

// From a `}`, its partner; and otherwise the token before.
static uint32_t previous_sibling(const Mender *mender, uint32_t index) {
    bool has_inside =
        kind_at(mender, index - 1) == TOKEN_RIGHT_BRACE && mender->layout[index - 1].partner != NO_PARTNER;
    return has_inside ? mender->layout[index - 1].partner : index - 1;
}

static bool ends_block(const Mender *mender, uint32_t index) {
    return kind_at(mender, index) == TOKEN_RIGHT_BRACE || kind_at(mender, index) == TOKEN_END;
}

static Span line_of(const Mender *mender, uint32_t index) {
    uint32_t start = index;
    while (start > 0 && !starts_line(mender, start)) start--;
    return (Span){mender->tokens->items[start].span.start,
                  mender->tokens->items[mender->layout[index].line_end - 1].span.end};
}

static BraceMend remove_brace(Mender *mender, uint32_t index) {
    Token *token = &mender->tokens->items[index];
    Span line = line_of(mender, index);
    BraceMend mend = {.kind = token->kind == TOKEN_LEFT_BRACE ? BRACE_REMOVED_OPENER : BRACE_REMOVED_CLOSER,
                      .brace = token->span,
                      .lines = {line, line},
                      .is_guess = !token->starts_line || !starts_line(mender, index + 1)};
    token[1].starts_line |= token->starts_line;
    memmove(token, token + 1, (--mender->tokens->count - index) * sizeof(Token));
    return mend;
}

// Puts a partner for `brace` before the token `index`.
static BraceMend add_partner(Mender *mender, uint32_t brace, uint32_t index) {
    assert(index > 0);
    Tokens *tokens = mender->tokens;
    bool closes = kind_at(mender, brace) == TOKEN_LEFT_BRACE;
    uint32_t end = tokens->items[index - 1].span.end;
    BraceMend mend = {.kind = closes ? BRACE_ADDED_CLOSER : BRACE_ADDED_OPENER,
                      .brace = tokens->items[brace].span,
                      .place = {end, end},
                      .lines = {line_of(mender, brace), line_of(mender, index - 1)},
                      .is_guess = !starts_line(mender, closes ? brace + 1 : brace)};
    // What is missing before the first token of a line is reported at the end of the line above.
    if (index > 1 && starts_line(mender, index - 1)) mend.lines[1].start = tokens->items[index - 2].span.end;
    VECTOR_PUSH(mender->arena, tokens, (Token){0});
    memmove(&tokens->items[index + 1], &tokens->items[index], (tokens->count - 1 - index) * sizeof(Token));
    tokens->items[index] = (Token){.kind = closes ? TOKEN_RIGHT_BRACE : TOKEN_LEFT_BRACE, .span = mend.place};
    return mend;
}

// ---- A `{` too many

// Whether a `{` has taken the `}` of the block around it.
static bool has_outer_closer(const Mender *mender, uint32_t opener) {
    uint32_t closer = mender->layout[opener].partner;
    if (closer == NO_PARTNER || !starts_line(mender, closer)) return false;
    uint32_t indent = mender->layout[closer].indent;
    if (indent < mender->layout[opener].statement_indent) return true;
    return indent < mender->layout[opener].indent && indent != mender->layout[opener].statement_indent;
}

// This `{` is the one left over, but one inside it may be to blame.
static uint32_t find_unclosed(const Mender *mender, uint32_t opener) {
    for (uint32_t i = opener + 1; !ends_block(mender, i);) {
        bool is_to_blame = kind_at(mender, i) == TOKEN_LEFT_BRACE && has_outer_closer(mender, i);
        if (is_to_blame) opener = i;
        i = is_to_blame ? i + 1 : next_sibling(mender, i);
    }
    return opener;
}

// Whether a token is `class` or the like, or starts the head of a function with a body, as in `void f(int a) {`.
static bool starts_definition(const Mender *mender, uint32_t index) {
    TokenKind first = kind_at(mender, index);
    if (first == TOKEN_CLASS || first == TOKEN_INTERFACE || first == TOKEN_ENUM || first == TOKEN_NAMESPACE)
        return true;
    int64_t brackets = 0;
    bool has_parameters = false;
    uint32_t i = index;
    for (; !ends_block(mender, i) && kind_at(mender, i) != TOKEN_LEFT_BRACE; i++) {
        TokenKind kind = kind_at(mender, i);
        if (kind == TOKEN_SEMICOLON || (kind == TOKEN_ASSIGN && brackets == 0)) return false;
        if (kind == TOKEN_LEFT_PAREN && !has_parameters) {
            has_parameters =
                kind_at(mender, i - 1) == TOKEN_IDENTIFIER && mender->tokens->items[i - 1].name_id != WORD_TRANSACT;
            if (!has_parameters) return false;
        }
        brackets += token_nesting_change(kind);
    }
    return has_parameters && brackets == 0 && kind_at(mender, i) == TOKEN_LEFT_BRACE;
}

static bool is_label(const Mender *mender, uint32_t index) {
    return kind_at(mender, index) == TOKEN_CASE || kind_at(mender, index) == TOKEN_DEFAULT;
}

// Whether the lines inside a block are not indented, as is usual in a namespace.
static bool is_flat(const Mender *mender, uint32_t opener) {
    return starts_line(mender, opener + 1) && !is_label(mender, opener + 1) &&
           mender->layout[opener + 1].indent <= mender->layout[opener].statement_indent;
}

// The token before which a block ends.
static uint32_t find_end(const Mender *mender, uint32_t opener) {
    bool goes_by_indent = !is_flat(mender, opener);
    bool is_function = opener > 0 && kind_at(mender, opener - 1) == TOKEN_RIGHT_PAREN;
    uint32_t i = opener + 1;
    for (; !ends_block(mender, i); i = next_sibling(mender, i)) {
        if (is_label(mender, i)) continue;
        if (goes_by_indent && starts_line(mender, i) &&
            mender->layout[i].indent <= mender->layout[opener].statement_indent)
            break;
        if (is_function && follows_statement(mender, i) && starts_definition(mender, i)) break;
    }
    return i;
}

// Whether a `{` opens nothing: no head comes before it and nothing is indented after it, or the line's block opens
// later.
static bool is_stray_opener(const Mender *mender, uint32_t opener) {
    uint32_t end = mender->layout[opener].line_end;
    bool is_next_line_inside = mender->layout[end].indent > mender->layout[opener].indent;
    if (end - 1 > opener && kind_at(mender, end - 1) == TOKEN_LEFT_BRACE) return true;
    if (kind_at(mender, end) == TOKEN_LEFT_BRACE && !is_next_line_inside) return true;
    return follows_statement(mender, opener) && !is_next_line_inside;
}

static BraceMend mend_opener(Mender *mender, uint32_t unpaired) {
    uint32_t opener = find_unclosed(mender, unpaired);
    if (is_stray_opener(mender, opener)) return remove_brace(mender, opener);
    uint32_t end = find_end(mender, opener);
    // A `{` where the block's `}` should be has taken that `}`.
    return kind_at(mender, end) == TOKEN_LEFT_BRACE ? remove_brace(mender, end) : add_partner(mender, opener, end);
}

// ---- A `}` too many

// Whether a `{` has been closed by a `}` that was meant for something inside it. Then that `}`, or the line after it,
// is still indented as the inside is, or else the `}` is in the midst of an expression.
static bool has_inner_closer(const Mender *mender, uint32_t opener) {
    const Layout *layout = mender->layout;
    uint32_t closer = layout[opener].partner;
    uint32_t next_indent = layout[layout[closer].line_end].indent;
    if (layout[closer].indent > layout[opener].indent) return true;
    if (starts_line(mender, closer)) return next_indent > layout[closer].indent;
    if (layout[opener].line_end <= closer && !follows_statement(mender, closer)) return true;
    bool is_one_line = layout[opener].line_end == closer + 1 && closer > opener + 1;
    return !is_one_line && next_indent > layout[opener].statement_indent;
}

// This `}` is the one left over, but an earlier one may be to blame.
static uint32_t find_unopened(const Mender *mender, uint32_t closer) {
    for (uint32_t i = closer; i > 0 && kind_at(mender, i - 1) != TOKEN_LEFT_BRACE && starts_line(mender, closer);) {
        i = previous_sibling(mender, i);
        if (mender->layout[i].statement_indent > mender->layout[closer].indent) continue;
        if (kind_at(mender, i) == TOKEN_LEFT_BRACE && has_inner_closer(mender, i)) {
            closer = i = mender->layout[i].partner;
        } else if (starts_line(mender, i) && mender->layout[i].indent <= mender->layout[closer].indent &&
                   !is_label(mender, i)) {
            break;
        }
    }
    return closer;
}

// The first token of the line above a `}` that is indented no more than it is, in the same block; or NO_PARTNER.
static uint32_t find_head(const Mender *mender, uint32_t closer) {
    uint32_t indent = mender->layout[closer].indent;
    for (uint32_t i = closer; i > 0 && kind_at(mender, i - 1) != TOKEN_LEFT_BRACE;) {
        i--;
        if (starts_line(mender, i) && mender->layout[i].indent <= indent && !is_label(mender, i)) return i;
        if (kind_at(mender, i) == TOKEN_RIGHT_BRACE) i = mender->layout[i].partner;
    }
    return NO_PARTNER;
}

// The token after the head of the block that a `}` ends, as after `if (a)` or `class A`; NO_PARTNER if none is there.
static uint32_t find_start(const Mender *mender, uint32_t closer) {
    uint32_t i = find_head(mender, closer);
    if (i == NO_PARTNER || mender->layout[i].indent != mender->layout[closer].indent) return NO_PARTNER;
    int64_t brackets = 0;
    bool goes_on = true;
    while (goes_on && i < closer) {
        brackets += token_nesting_change(kind_at(mender, i++));
        goes_on = !starts_line(mender, i) || (brackets > 0 && kind_at(mender, i - 1) != TOKEN_OPEN_STRING);
    }
    return follows_statement(mender, i) ? NO_PARTNER : i;
}

static BraceMend mend_closer(Mender *mender, uint32_t unpaired) {
    uint32_t closer = find_unopened(mender, unpaired);
    uint32_t start = starts_line(mender, closer) ? find_start(mender, closer) : NO_PARTNER;
    return start == NO_PARTNER ? remove_brace(mender, closer) : add_partner(mender, closer, start);
}

// ---- The whole file

// This is all that a correct file costs, so it looks twice only at a brace.
bool braces_are_balanced(const Tokens *tokens) {
    int64_t depth = 0;
    for (const Token *token = tokens->items, *end = token + tokens->count; token < end; token++) {
        if (token->kind != TOKEN_LEFT_BRACE && token->kind != TOKEN_RIGHT_BRACE) continue;
        depth += token->kind == TOKEN_LEFT_BRACE ? 1 : -1;
        if (depth < 0) return false;
    }
    return depth == 0;
}

bool braces_balance(Arena *arena, const SourceFile *file, Tokens *tokens, BraceMends *mends) {
    Mender mender = {arena, file, tokens, .layout = ARENA_ARRAY(arena, Layout, (size_t)tokens->count + MOST_MENDS)};
    for (uint32_t brace = find_unpaired(&mender); brace != NO_PARTNER; brace = find_unpaired(&mender)) {
        if (mends->count == MOST_MENDS) return false;
        bool is_opener = kind_at(&mender, brace) == TOKEN_LEFT_BRACE;
        VECTOR_PUSH(arena, mends, is_opener ? mend_opener(&mender, brace) : mend_closer(&mender, brace));
    }
    return true;
}

static bool covers(Span line, Span error) {
    return error.start >= line.start && error.start <= line.end;
}

bool braces_allow_error(BraceMends *mends, Span error) {
    bool is_first = true;
    for (uint32_t i = 0; i < mends->count; i++) {
        BraceMend *mend = &mends->items[i];
        if (!covers(mend->lines[0], error) && !covers(mend->lines[1], error)) continue;
        is_first &= !mend->is_reported;
        mend->is_reported = true;
    }
    return is_first;
}

static void report_mend(Diagnostics *diagnostics, const BraceMend *mend) {
    switch (mend->kind) {
    case BRACE_ADDED_CLOSER:
        diagnostic_note(diagnose_error(diagnostics, CODE_SYNTAX, mend->place,
                                       mend->is_guess ? "expected '}' here" : "expected '}' after this line"),
                        mend->brace, "to match this '{'");
        break;
    case BRACE_ADDED_OPENER:
        diagnostic_note(diagnose_error(diagnostics, CODE_SYNTAX, mend->place, "expected '{' at the end of this line"),
                        mend->brace, "to match this '}'");
        break;
    case BRACE_REMOVED_CLOSER: diagnose_error(diagnostics, CODE_SYNTAX, mend->brace, "this '}' closes nothing"); break;
    case BRACE_REMOVED_OPENER: diagnose_error(diagnostics, CODE_SYNTAX, mend->brace, "this '{' is never closed"); break;
    }
}

void braces_report(Diagnostics *diagnostics, const BraceMends *mends) {
    for (uint32_t i = 0; i < mends->count; i++) {
        if (!mends->items[i].is_reported) report_mend(diagnostics, &mends->items[i]);
    }
}
