#include "check/declare/enum.h"

#include "check/bodies.h"
#include "check/declare/name.h"
#include "check/leniency.h"
#include "check/names/resolve.h"

static void add_enumerator(Checker *checker, const Scope *scope, EnumInfo *info, const AstEnumerator *syntax) {
    Symbol *own = map_get(&info->by_name, syntax->name.name);
    if (own) {
        if (scope->origin == ORIGIN_SCRIPT) report_redefinition(checker, own->name, own->span, syntax->name.span);
        if (scope->origin == ORIGIN_HOST && syntax->value) own->enumerators.items[0]->syntax = syntax;
        return;
    }
    Enumerator *enumerator = ARENA_NEW(checker->arena, Enumerator);
    *enumerator = (Enumerator){.owner = &info->enumeration, .syntax = syntax, .index = info->enumerators.count};
    VECTOR_PUSH(checker->arena, &info->enumerators, enumerator);

    own = ARENA_NEW(checker->arena, Symbol);
    *own = (Symbol){.name = syntax->name.name, .span = syntax->name.span, .origin = scope->origin};
    VECTOR_PUSH(checker->arena, &own->enumerators, enumerator);
    map_put(checker->arena, &info->by_name, own->name, own);
    if (!checker->options->require_enum_scope)
        VECTOR_PUSH(checker->arena, &namespace_symbol(checker, scope, syntax->name)->enumerators, enumerator);
}

static EnumInfo *make_enum(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    uint32_t modifiers =
        check_modifiers(checker, scope, syntax, AST_MODIFIER_SHARED | AST_MODIFIER_EXTERNAL, "an enum");
    check_has_definition(checker, scope, syntax, syntax->enumeration.has_body);
    EnumInfo *info = ARENA_NEW(checker->arena, EnumInfo);
    info->enumeration =
        (Enum){.origin = scope->origin, .name = syntax->name.name, .span = syntax->name.span, .space = scope->space};
    info->enumeration.type =
        type_of_new_enum(checker->types, &info->enumeration, type_primitive(checker->types, TYPE_INT32));
    info->syntax = syntax;
    info->scope = *scope;
    info->scope.enumeration = &info->enumeration;
    info->is_shared = (modifiers & AST_MODIFIER_SHARED) || scope->origin != ORIGIN_SCRIPT;
    VECTOR_PUSH(checker->arena, &checker->declarer->enums, info);
    Symbol *symbol = claim_name(checker, scope, syntax->name, CLAIM_TYPE);
    if (symbol) symbol->type = info->enumeration.type;
    return info;
}

// A host may declare an enum again, to add values or to correct them.
static EnumInfo *repeated_enum(const Scope *scope, const AstDecl *syntax) {
    if (scope->origin != ORIGIN_HOST) return NULL;
    const Symbol *symbol = lookup_in(scope->space, syntax->name.name, ORIGIN_HOST);
    if (!symbol || !symbol->type || symbol->type->kind != TYPE_ENUM) return NULL;
    EnumInfo *info = enum_info(symbol->type->enumeration);
    if (syntax->enumeration.underlying) info->syntax = syntax;
    return info;
}

void declare_enum(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    EnumInfo *info = repeated_enum(scope, syntax);
    if (!info) info = make_enum(checker, scope, syntax);
    for (uint32_t i = 0; i < syntax->enumeration.enumerators.count; i++)
        add_enumerator(checker, scope, info, &syntax->enumeration.enumerators.items[i]);
}

void resolve_underlying_types(Checker *checker) {
    for (uint32_t i = 0; i < checker->declarer->enums.count; i++) {
        EnumInfo *info = checker->declarer->enums.items[i];
        const AstType *syntax = info->syntax->enumeration.underlying;
        if (!syntax || info->progress) continue;
        info->progress = PROGRESS_DONE;
        const Type *type = resolve_type(checker, &info->scope, syntax)->unqualified;
        if (type_is_integer(type)) {
            type_set_underlying(checker->types, info->enumeration.type, type);
        } else if (type->kind != TYPE_ERROR) {
            check_error(checker, CODE_INVALID_TYPE, syntax->span, "an enum's underlying type must be an integer type");
        }
    }
}

static int64_t written_value(Checker *checker, const EnumInfo *info, Enumerator *enumerator) {
    const AstExpr *syntax = enumerator->syntax->value;
    if (!definition_enter(checker, syntax->span)) return 0;
    Constant value = {0};
    bool is_valid =
        body_constant(checker, &info->scope, syntax, info->enumeration.type->target, &value, &enumerator->is_unknown);
    definition_leave(checker);
    return is_valid ? value.integer : 0;
}

// Counts on from the nearest earlier value that is known or written, so that a long enum needs no recursion.
static int64_t counted_value(Checker *checker, const EnumInfo *info, Enumerator *enumerator) {
    uint32_t from = enumerator->index;
    while (from > 0 && !info->enumerators.items[from - 1]->syntax->value &&
           info->enumerators.items[from - 1]->progress != PROGRESS_DONE)
        from--;
    uint64_t first = from ? (uint64_t)enumerator_value(checker, info->enumerators.items[from - 1]) + 1 : 0;
    if (from) enumerator->is_unknown |= info->enumerators.items[from - 1]->is_unknown;
    Constant value = {.integer = (int64_t)(first + enumerator->index - from)};
    return constant_convert(value, type_primitive(checker->types, TYPE_INT64), info->enumeration.type->target).integer;
}

int64_t enumerator_value(Checker *checker, Enumerator *enumerator) {
    if (enumerator->progress == PROGRESS_DONE) return enumerator->value;
    const AstName *name = &enumerator->syntax->name;
    if (enumerator->progress == PROGRESS_STARTED) {
        check_error(checker, CODE_CONSTANT, name->span, "the value of '%s' depends on itself", name->name->text);
        return 0;
    }
    const EnumInfo *info = enum_info(enumerator->owner);
    enumerator->progress = PROGRESS_STARTED;
    enumerator->is_unknown = !enumerator->syntax->value && scope_doubts(&info->scope, DOUBT_VALUES);
    enumerator->value = (enumerator->syntax->value ? written_value : counted_value)(checker, info, enumerator);
    enumerator->progress = PROGRESS_DONE;
    return enumerator->value;
}

// A host's values are computed only when a script uses them.
void compute_enumerators(Checker *checker) {
    for (uint32_t i = 0; i < checker->declarer->enums.count; i++) {
        const EnumInfo *info = checker->declarer->enums.items[i];
        for (uint32_t j = 0; info->enumeration.origin == ORIGIN_SCRIPT && j < info->enumerators.count; j++)
            enumerator_value(checker, info->enumerators.items[j]);
    }
}

static bool is_named_by_scripts(const EnumInfo *info) {
    for (uint32_t i = 0; i < info->enumerators.count; i++)
        if (info->enumerators.items[i]->progress == PROGRESS_DONE) return true;
    return false;
}

// A value that no script uses may be one that a host's file gets wrong. It is then left out.
static void list_values(Checker *checker, EnumInfo *info) {
    Diagnostics *diagnostics = checker->program->session->diagnostics;
    for (uint32_t i = 0; i < info->enumerators.count; i++) {
        Enumerator *enumerator = info->enumerators.items[i];
        DiagnosticMark mark = diagnostics_mark(diagnostics);
        EnumValue value = {enumerator->syntax->name.name, enumerator_value(checker, enumerator)};
        if (!diagnostics_discard(diagnostics, mark)) VECTOR_PUSH(checker->arena, &info->enumeration.values, value);
    }
}

void list_enumerators(Checker *checker) {
    Program *program = checker->program;
    for (uint32_t i = 0; i < checker->declarer->enums.count; i++) {
        const EnumInfo *info = checker->declarer->enums.items[i];
        if (info->enumeration.origin == ORIGIN_HOST && is_named_by_scripts(info))
            VECTOR_PUSH(checker->arena, &program->host_enums, &info->enumeration);
    }
    HostGuess guess = program->guess;
    for (uint32_t i = 0; i < checker->declarer->enums.count; i++)
        list_values(checker, checker->declarer->enums.items[i]);
    program->guess = guess;
}

void declare_typedef(Checker *checker, const Declaration *declaration) {
    const AstDecl *syntax = declaration->syntax;
    const Scope *scope = &declaration->scope;
    check_modifiers(checker, scope, syntax, 0, "a typedef");
    const AstType *aliased = syntax->type;
    bool is_plain = aliased->kind == AST_TYPE_PRIMITIVE && aliased->primitive != AST_PRIMITIVE_VOID &&
                    !aliased->is_const && !aliased->qualifiers;
    const Type *type = checker->error_type;
    if (is_plain || scope->origin != ORIGIN_SCRIPT) {
        type = resolve_type(checker, scope, aliased);
    } else if (aliased->kind != AST_TYPE_ERROR) {
        check_error(checker, CODE_INVALID_TYPE, aliased->span, "a typedef can only name 'bool' or a number type");
    }
    Symbol *symbol = claim_name(checker, scope, syntax->name, CLAIM_TYPE);
    if (symbol) symbol->type = syntax->is_broken ? checker->error_type : type;
}

void declare_typedef_early(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Declaration declaration = {syntax, *scope};
    if (syntax->type->kind == AST_TYPE_PRIMITIVE || scope->origin == ORIGIN_SCRIPT) {
        declare_typedef(checker, &declaration);
    } else {
        VECTOR_PUSH(checker->arena, &checker->declarer->typedefs, declaration);
    }
}
