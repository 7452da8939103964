// Tokens. A token is only a kind and a place in the text: for `0x1F` it says INTEGER, and the parser finds the value.
// The parser also reports malformed tokens, such as a string that never ends. So text that is never parsed, in metadata
// or under a false `#if`, may hold anything.
#pragma once

#include "haft/name.h"
#include "haft/source.h"

// clang-format off

// `>` is always a token by itself, since it may close type arguments. The parser joins `>=`, `>>` and the like.
#define PUNCTUATION(X) \
    X(LEFT_PAREN, "(") X(RIGHT_PAREN, ")") X(LEFT_BRACKET, "[") X(RIGHT_BRACKET, "]") X(LEFT_BRACE, "{") \
    X(RIGHT_BRACE, "}") X(SEMICOLON, ";") X(COMMA, ",") X(DOT, ".") X(ELLIPSIS, "...") X(COLON, ":") X(SCOPE, "::") \
    X(QUESTION, "?") X(AT, "@") X(HASH, "#") X(TILDE, "~") X(NOT, "!") X(NOT_IS, "!is") X(PLUS, "+") X(MINUS, "-") \
    X(STAR, "*") X(SLASH, "/") X(PERCENT, "%") X(POWER, "**") X(AMPERSAND, "&") X(BAR, "|") X(CARET, "^") \
    X(SHIFT_LEFT, "<<") X(AND, "&&") X(OR, "||") X(XOR, "^^") X(INCREMENT, "++") X(DECREMENT, "--") X(EQUAL, "==") \
    X(NOT_EQUAL, "!=") X(LESS, "<") X(LESS_EQUAL, "<=") X(GREATER, ">") X(ASSIGN, "=") X(PLUS_ASSIGN, "+=") \
    X(MINUS_ASSIGN, "-=") X(STAR_ASSIGN, "*=") X(SLASH_ASSIGN, "/=") X(PERCENT_ASSIGN, "%=") X(POWER_ASSIGN, "**=") \
    X(AMPERSAND_ASSIGN, "&=") X(BAR_ASSIGN, "|=") X(CARET_ASSIGN, "^=") X(SHIFT_LEFT_ASSIGN, "<<=")

#define KEYWORDS(X) \
    X(AUTO, "auto") X(BOOL, "bool") X(BREAK, "break") X(CASE, "case") X(CAST, "cast") X(CATCH, "catch") \
    X(CLASS, "class") X(CONST, "const") X(CONTINUE, "continue") X(DEFAULT, "default") X(DO, "do") X(DOUBLE, "double") \
    X(ELSE, "else") X(ENUM, "enum") X(FALSE, "false") X(FLOAT, "float") X(FOR, "for") X(FOREACH, "foreach") \
    X(FUNCDEF, "funcdef") X(IF, "if") X(IMPORT, "import") X(IN, "in") X(INOUT, "inout") X(INT, "int") X(INT8, "int8") \
    X(INT16, "int16") X(INT64, "int64") X(INTERFACE, "interface") X(IS, "is") X(MIXIN, "mixin") \
    X(NAMESPACE, "namespace") X(NULL, "null") X(OUT, "out") X(PRIVATE, "private") X(PROTECTED, "protected") \
    X(RETURN, "return") X(SWITCH, "switch") X(TRUE, "true") X(TRY, "try") X(TYPEDEF, "typedef") X(UINT, "uint") \
    X(UINT8, "uint8") X(UINT16, "uint16") X(UINT64, "uint64") X(USING, "using") X(VOID, "void") X(WHILE, "while")

// Keywords that are another spelling of a token.
#define SYNONYMS(X) X(AND, "and") X(OR, "or") X(XOR, "xor") X(NOT, "not") X(INT, "int32") X(UINT, "uint32")

// Contextual words: identifiers that mean something in certain places, and are ordinary names elsewhere.
#define WORDS(X) \
    X(ABSTRACT, "abstract") X(AFFINE, "affine") X(AS, "as") X(BORROW, "borrow") X(CAPABILITY, "capability") \
    X(CONSUME, "consume") X(DEDICATED, "dedicated") X(DEFINE, "define") X(DEFINED, "defined") X(DELETE, "delete") \
    X(ELIF, "elif") X(ENDIF, "endif") X(EXPLICIT, "explicit") X(EXPORT, "export") X(EXTERN, "extern") \
    X(EXTERNAL, "external") X(FINAL, "final") X(FINALIZING, "finalizing") X(FROM, "from") X(FUNCTION, "function") \
    X(GET, "get") X(GOTO, "goto") X(HANDLE, "handle") X(IF_HANDLE_THEN_CONST, "if_handle_then_const") \
    X(IF_NOT, "if_not") X(IFDEF, "ifdef") X(IFNDEF, "ifndef") X(INCLUDE, "include") X(INPLACE, "inplace") \
    X(LOCAL, "local") X(MOVE, "move") X(NODISCARD, "nodiscard") X(NONNULL, "nonnull") X(ONCE, "once") \
    X(OVERRIDE, "override") X(PRAGMA, "pragma") X(PROPERTY, "property") X(PURE, "pure") X(READ, "read") \
    X(REPEAT, "repeat") X(REPEAT_SAME, "repeat_same") X(RESOURCE, "resource") X(SET, "set") X(SHARED, "shared") \
    X(SLICE, "slice") X(STATES, "states") X(STRICT_NULL, "strict_null") X(STRUCT, "struct") X(THIS, "this") \
    X(TRANSACT, "transact") X(UNDEF, "undef") X(UNSAFE, "unsafe") X(WRITE, "write")

#define TOKEN_ENUMERATOR(name, spelling) TOKEN_##name,
typedef enum {
    TOKEN_END,
    TOKEN_IDENTIFIER,
    TOKEN_INTEGER,
    TOKEN_REAL,
    TOKEN_STRING,
    TOKEN_HEREDOC,
    TOKEN_OPEN_STRING,  // Without its closing quote.
    TOKEN_OPEN_COMMENT, // Without its `*/`.
    TOKEN_SHEBANG,      // From `#!` to the end of the line.
    TOKEN_STRAY,        // A character that starts no token.
    PUNCTUATION(TOKEN_ENUMERATOR)
    KEYWORDS(TOKEN_ENUMERATOR)
    TOKEN_KIND_COUNT
} TokenKind;

// A session interns these words before any other name, so that `token.name_id == WORD_MOVE` tests for `move`.
#define WORD_ENUMERATOR(name, spelling) WORD_##name,
typedef enum {
    WORD_NONE, // The empty name, which tokens without one have.
    WORDS(WORD_ENUMERATOR)
    WORD_COUNT
} Word;

// clang-format on

typedef struct {
    Span span;
    uint32_t name_id; // Of an identifier or a keyword.
    uint8_t kind;     // A TokenKind.
    bool starts_line;
} Token;

// Must be the first use of `names`.
void token_intern_words(Names *names);
// IDENTIFIER unless the name is a keyword.
TokenKind token_kind_of_name(const Name *name);
bool token_is_keyword(const char *text, size_t length);
// What closes a bracket or `<`.
TokenKind token_closer(TokenKind opener);
// How a token changes the depth of parentheses and square brackets: by 1, 0 or -1.
static inline int token_nesting_change(TokenKind kind) {
    return (kind == TOKEN_LEFT_PAREN || kind == TOKEN_LEFT_BRACKET) -
           (kind == TOKEN_RIGHT_PAREN || kind == TOKEN_RIGHT_BRACKET);
}
// Of punctuation or a keyword.
const char *token_spelling(TokenKind kind);
