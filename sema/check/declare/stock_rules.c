#include "check/declare/stock_rules.h"

#include "check/stock.h"

// A mixin, a namespace and a `using` directive are nothing by themselves.
static bool declares_something(const AstDecls *declarations) {
    for (uint32_t i = 0; i < declarations->count; i++) {
        const AstDecl *syntax = declarations->items[i];
        if (syntax->kind == AST_DECL_NAMESPACE
                ? declares_something(&syntax->members)
                : syntax->kind != AST_DECL_USING && !(syntax->modifiers & AST_MODIFIER_MIXIN))
            return true;
    }
    return false;
}

static void check_emptiness(Checker *checker, const AstModule *module) {
    const SourceFile *first = NULL;
    for (uint32_t i = 0; i < module->files.count; i++) {
        const AstFile *file = &module->files.items[i];
        if (file->source->origin != ORIGIN_SCRIPT) continue;
        if (declares_something(&file->declarations)) return;
        if (!first) first = file->source;
    }
    if (first && checker->diagnostics->error_count == 0)
        stock_check(checker, LIBERTY_EMPTY_MODULE, (Span){first->base, first->base});
}

// To AngelScript, `A::f` is one name whether `A` is a class or a namespace.
static void check_members_against_namespace(Checker *checker, const Class *class) {
    const Namespace *twin = map_get(&namespace_info(class->space)->children, class->name);
    const ClassInfo *info = class_info(class);
    for (uint32_t i = 0; twin && i < info->own_member_list.count; i++) {
        const Symbol *member = info->own_member_list.items[i];
        const Symbol *other = lookup_in(twin, member->name, ORIGIN_SCRIPT);
        if (!other || !(member->field || member->functions.count) || !(other->global || other->functions.count))
            continue;
        Diagnostic *error = stock_check(checker, LIBERTY_MEMBER_IN_NAMESPACE, member->span);
        if (error) note_declaration(checker, error, other->span, other->name->text);
    }
}

void check_stock_declarations(Checker *checker) {
    if (!checker->options->stock) return;
    check_emptiness(checker, checker->module);
    for (uint32_t i = 0; i < checker->program->classes.count; i++) {
        const Class *class = checker->program->classes.items[i];
        if (class->kind == CLASS_SCRIPT) check_members_against_namespace(checker, class);
    }
}
