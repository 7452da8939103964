#include "check/declare/purity.h"

#include "check/names/member.h"

static void allow_functions(Checker *checker, Purity *purity, const Functions *functions) {
    for (uint32_t i = 0; i < functions->count; i++)
        VECTOR_PUSH(checker->arena, &purity->functions, functions->items[i]);
}

static void allow(Checker *checker, const PendingPurity *pending, const AstPath *path) {
    const Scope *scope = pending->scope;
    const Symbol *symbol = scope->class && !path->scope ? class_member(checker, scope->class, path->name.name) : NULL;
    if (!symbol || !symbol->functions.count) symbol = lookup_path(checker, scope, path);
    if (!symbol) {
        report_unknown_path(checker, scope, path, "name", NULL);
        return;
    }
    Purity *purity = pending->purity;
    uint32_t before = purity->functions.count + purity->globals.count;
    if (symbol->global) VECTOR_PUSH(checker->arena, &purity->globals, symbol->global);
    allow_functions(checker, purity, &symbol->functions);
    allow_functions(checker, purity, &symbol->getters);
    allow_functions(checker, purity, &symbol->setters);
    if (purity->functions.count + purity->globals.count == before && !symbol->is_poisoned)
        check_error(checker, CODE_INVALID_DECLARATION, ast_path_span(path),
                    "an exception to 'pure' must be a function or a global, and '%s' is neither",
                    spell_path(checker, path));
}

void resolve_purities(Checker *checker) {
    while (checker->declarer->purities.count) {
        PendingPurity pending = VECTOR_POP(&checker->declarer->purities);
        for (uint32_t i = 0; i < pending.syntax->exceptions.count; i++)
            allow(checker, &pending, &pending.syntax->exceptions.items[i]);
    }
}

static void report_misplaced_this(Checker *checker, const AstPurity *syntax) {
    check_error(checker, CODE_INVALID_DECLARATION, syntax->span,
                "'pure(~this)' is only for a method's parameter that is a function handle");
}

void read_purity(Checker *checker, Function *function, const AstPurity *syntax) {
    if (!syntax) return;
    if (syntax->excludes_this) {
        report_misplaced_this(checker, syntax);
        return;
    }
    Purity *purity = ARENA_NEW(checker->arena, Purity);
    function->purity = purity;
    VECTOR_PUSH(checker->arena, &checker->declarer->purities,
                (PendingPurity){purity, syntax, &function_info(function)->scope});
    if (checker->declarer->stage == STAGE_COMPLETE) resolve_purities(checker);
}

unsigned read_parameter_purity(Checker *checker, const Function *function, const AstPurity *syntax, const Type *type) {
    if (!syntax || type->kind == TYPE_ERROR) return 0;
    if (!syntax->excludes_this || syntax->exceptions.count) {
        Diagnostic *error = check_error(checker, CODE_INVALID_DECLARATION, syntax->span,
                                        "the only purity that a parameter can have is 'pure(~this)'");
        diagnostic_hint(error, "declare the funcdef 'pure' instead");
        return 0;
    }
    bool is_method = function->kind == FUNCTION_METHOD && function->owner->kind != CLASS_FUNCDEF;
    if (is_method && type->kind == TYPE_HANDLE && type->class->kind == CLASS_FUNCDEF) return QUALIFIER_PURE_BUT_THIS;
    report_misplaced_this(checker, syntax);
    return 0;
}
