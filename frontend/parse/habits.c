#include "parse/habits.h"

#include <string.h>

#include "parse/lookahead.h"

typedef struct {
    const char *word, *hint;
} Habit;

// Words that other languages put before a declaration.
static const Habit modifiers[] = {
    {"static", "in place of a static variable or method, declare a global one, perhaps in a namespace"},
    {"virtual", "every method can be overridden, so leave it out"},
    {"public", "a member is public unless it is marked 'private' or 'protected', so leave it out"},
    {"inline", "the compiler decides what to inline, so leave it out"},
    {"constexpr", "write 'const'"},
    {"volatile", "leave it out"},
    {"mutable", "leave it out, and do not mark as 'const' a method that changes the member"},
    {"friend", "only a class itself reaches its private members"},
    {"explicit", "a constructor is marked 'explicit' after its parameters"},
    {"override", "a method is marked 'override' after its parameters"},
    {"unsigned", "the unsigned types are 'uint8', 'uint16', 'uint' and 'uint64'"},
    {"signed", "the signed types are 'int8', 'int16', 'int' and 'int64'"},
    {"long", "the types of 64 bits are 'int64', 'uint64' and 'double'"},
    {"short", "the types of 16 bits are 'int16' and 'uint16'"},
};

// Words that other languages put before an operand.
static const Habit operators[] = {
    {"new", "an object is made without 'new', as in 'Door@ door = Door();'"},
    {"throw", "an exception is raised by a call, as in 'throw(\"text\");'"},
    {"operator", "an operator is a method with a name such as 'opAdd', 'opEquals' or 'opIndex'"},
};

static const char *hint_of_word(const Parser *parser, const Token *word, const Habit *habits, size_t count) {
    if (word->kind != TOKEN_IDENTIFIER || is_taken_by_program(parser, word)) return NULL;
    const char *text = name_with_id(parser->session->names, word->name_id)->text;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(habits[i].word, text) == 0) return habits[i].hint;
    }
    return NULL;
}

static bool is_word(const Parser *parser, const Token *token, const char *text) {
    return strcmp(name_with_id(parser->session->names, token->name_id)->text, text) == 0;
}

// Every declaration is asked, so the first tests are quick ways out.
const char *habit_of_modifier(const Parser *parser, const Token *word) {
    if (word->kind != TOKEN_IDENTIFIER || word[1].name_id == WORD_NONE) return NULL;
    if (word[2].kind == TOKEN_ASSIGN || word[2].kind == TOKEN_SEMICOLON || word[2].kind == TOKEN_LEFT_PAREN)
        return NULL;
    const char *hint = hint_of_word(parser, word, modifiers, COUNT_OF(modifiers));
    return hint && skip_type_and_name(parser, word + 1) ? hint : NULL;
}

static const char *hint_of_words(const Parser *parser, const Token *token) {
    const Token *before = token - 1;
    bool is_label = token->kind == TOKEN_COLON && (before->kind == TOKEN_PRIVATE || before->kind == TOKEN_PROTECTED ||
                                                   is_word(parser, before, "public"));
    if (is_label) return "each member is public, unless it has its own 'private' or 'protected'";
    if (before > parser->first && before[-1].kind == TOKEN_COLON && is_word(parser, before, "public")) {
        return "a base is named without 'public'";
    }
    const char *hint = hint_of_word(parser, before, operators, COUNT_OF(operators));
    for (const Token *word = before; !hint && word >= parser->first && token - word <= 2; word--) {
        hint = hint_of_word(parser, word, modifiers, COUNT_OF(modifiers));
        if (word == parser->first) break;
    }
    return hint;
}

static bool is_in_head_of_for(const Parser *parser, const Token *token) {
    while (token > parser->first && token->kind != TOKEN_LEFT_PAREN && token->kind != TOKEN_SEMICOLON) token--;
    return token > parser->first && token[-1].kind == TOKEN_FOR;
}

static const char *hint_of_colon(const Parser *parser, const Token *token) {
    if (is_in_head_of_for(parser, token)) return "a loop over a container is written 'foreach (auto item : items)'";
    return token[-1].kind == TOKEN_RIGHT_PAREN && token[1].kind == TOKEN_IDENTIFIER
               ? "a constructor assigns to members, and calls 'super(...)', in its body"
               : NULL;
}

static const char *hint_of_punctuation(const Parser *parser, const Token *token) {
    TokenKind before = token[-1].kind;
    bool is_attached = token[-1].span.end == token->span.start;
    switch (token->kind) {
    case TOKEN_GREATER: return before == TOKEN_MINUS ? "members are reached with '.', also through a handle" : NULL;
    case TOKEN_STAR:
        return token[-1].name_id != WORD_NONE ? "there are no pointers; a handle is written 'Door@ door'" : NULL;
    case TOKEN_ASSIGN:
        if (before == TOKEN_EQUAL || before == TOKEN_NOT_EQUAL)
            return "values are compared with '==', and handles with 'is'";
        return token[1].kind == TOKEN_INTEGER && (before == TOKEN_RIGHT_PAREN || before == TOKEN_CONST)
                   ? "only an interface's methods have no body"
                   : NULL;
    case TOKEN_COLON: return hint_of_colon(parser, token);
    case TOKEN_SCOPE:
        return before == TOKEN_IDENTIFIER ? "a method is defined inside its class, and a function inside its namespace"
                                          : NULL;
    case TOKEN_CLASS: return before == TOKEN_ENUM ? "an enum is declared without 'class'" : NULL;
    case TOKEN_CONST: return primitive_of(token - 1) != AST_PRIMITIVE_COUNT ? "'const' comes before the type" : NULL;
    case TOKEN_IDENTIFIER:
        return before == TOKEN_INTEGER && is_attached
                   ? "a number has no suffix; a conversion is written as in 'uint64(1)'"
                   : NULL;
    default: return NULL;
    }
}

const char *habit_hint(const Parser *parser, const Token *token) {
    if (token == parser->first) return NULL;
    const char *hint = hint_of_words(parser, token);
    return hint ? hint : hint_of_punctuation(parser, token);
}
