#include "check/declare/declarer.h"

#include "check/leniency.h"

uint32_t check_modifiers(Checker *checker, const Scope *scope, const AstDecl *syntax, uint32_t allowed,
                         const char *what) {
    uint32_t misplaced = scope_doubts(scope, DOUBT_FORM) ? 0 : syntax->modifiers & ~allowed;
    Span span = syntax->name.name ? syntax->name.span : syntax->span;
    for (; misplaced; misplaced &= misplaced - 1)
        check_error(checker, CODE_INVALID_DECLARATION, span, "%s cannot be '%s'", what,
                    ast_modifier_spelling((AstModifier)(misplaced & -misplaced)));
    return syntax->modifiers & allowed;
}

Access access_of(uint32_t modifiers) {
    if (modifiers & AST_MODIFIER_PRIVATE) return ACCESS_PRIVATE;
    return modifiers & AST_MODIFIER_PROTECTED ? ACCESS_PROTECTED : ACCESS_PUBLIC;
}

bool check_has_definition(Checker *checker, const Scope *scope, const AstDecl *syntax, bool has_body) {
    if (scope->origin != ORIGIN_SCRIPT) return true;
    const char *name = syntax->name.name->text;
    if (syntax->modifiers & AST_MODIFIER_EXTERNAL) {
        Diagnostic *error = check_error(checker, CODE_SHARED, syntax->name.span,
                                        "no other module defines the external shared entity '%s'", name);
        diagnostic_hint(error, "add the file that defines it to the command, or declare it in a '--host' file");
        return false;
    }
    if (!has_body) check_error(checker, CODE_INVALID_DECLARATION, syntax->name.span, "'%s' has no definition", name);
    return has_body;
}
