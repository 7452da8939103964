// The spellings of the syntax tree's enumerations, and questions about its damage.
#include "haft/ast.h"

#include <assert.h>

const char *ast_primitive_spelling(AstPrimitive primitive) {
#define PRIMITIVE_SPELLING(name, spelling) [AST_PRIMITIVE_##name] = (spelling),
    static const char *const spellings[] = {AST_PRIMITIVES(PRIMITIVE_SPELLING)};
    return spellings[primitive];
}

const char *ast_operator_spelling(AstOperator op) {
#define OPERATOR_SPELLING(name, spelling) [AST_OP_##name] = (spelling),
    static const char *const spellings[] = {AST_OPERATORS(OPERATOR_SPELLING)};
    return spellings[op];
}

const char *ast_modifier_spelling(AstModifier modifier) {
#define MODIFIER_SPELLING(name, spelling, bit) [bit] = (spelling),
    static const char *const spellings[] = {AST_MODIFIERS(MODIFIER_SPELLING)};
    assert(__builtin_popcount(modifier) == 1);
    return spellings[__builtin_ctz(modifier)];
}

const char *ast_qualifier_spelling(AstQualifier qualifier) {
    switch (qualifier) {
    case AST_QUALIFIER_NONNULL: return "nonnull";
    case AST_QUALIFIER_BORROW: return "borrow";
    case AST_QUALIFIER_CONSUME: return "consume";
    case AST_QUALIFIER_INPLACE: return "inplace";
    case AST_QUALIFIER_DEDICATED: return "dedicated";
    case AST_QUALIFIER_ONCE: return "once";
    case AST_QUALIFIER_LOCAL: return "local";
    }
    return "";
}

static bool starts_within(Span inner, Span outer) {
    return inner.start >= outer.start && inner.start <= outer.end;
}

bool ast_is_damaged(const AstDamage *damage, Span span) {
    for (uint32_t i = 0; i < damage->spans.count; i++) {
        if (starts_within(span, damage->spans.items[i])) return true;
    }
    return false;
}

bool ast_name_may_be_lost(const AstDamage *damage, const Name *name, Span use) {
    const Span *reach = map_get(&damage->lost_names, name);
    return reach && starts_within(use, *reach);
}
