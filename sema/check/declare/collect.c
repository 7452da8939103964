#include "check/declare/collect.h"

#include <string.h>

#include "check/declare/enum.h"
#include "check/declare/name.h"
#include "check/declare/template.h"
#include "check/host/merge.h"
#include "check/host/native.h"
#include "check/leniency.h"

enum {
    SHARING = AST_MODIFIER_SHARED | AST_MODIFIER_EXTERNAL,
    LINEARITY = AST_MODIFIER_RESOURCE | AST_MODIFIER_AFFINE,
};

static void list_declaration(Checker *checker, Declarations *list, const Scope *scope, const AstDecl *syntax) {
    VECTOR_PUSH(checker->arena, list, (Declaration){syntax, *scope});
}

static Class *make_declared_class(Checker *checker, const Scope *scope, const AstDecl *syntax, ClassKind kind,
                                  TypeKind type) {
    Scope inner = *scope;
    inner.is_shared = scope->origin == ORIGIN_SCRIPT && (syntax->modifiers & AST_MODIFIER_SHARED);
    Class *class = make_class(checker, &inner, kind, type, syntax->name.name, syntax->name.span);
    class_info(class)->syntax = syntax;
    return class;
}

static Class *name_class(Checker *checker, const Scope *scope, const AstDecl *syntax, ClassKind kind, TypeKind type) {
    Class *class = make_declared_class(checker, scope, syntax, kind, type);
    Symbol *symbol = claim_name(checker, scope, syntax->name, CLAIM_TYPE);
    if (symbol) symbol->type = class->type;
    return class;
}

Class *collect_funcdef(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Class *enclosing = scope->class;
    check_modifiers(checker, scope, syntax, AST_MODIFIER_NODISCARD | (enclosing ? 0 : SHARING), "a funcdef");
    check_has_definition(checker, scope, syntax, true);
    if (scope->origin == ORIGIN_HOST && host_repeats_funcdef(checker, scope, syntax)) return NULL;
    Class *class = make_declared_class(checker, scope, syntax, CLASS_FUNCDEF, TYPE_OBJECT);
    class->enclosing = enclosing;
    class_info(class)->scope.class = enclosing;
    Symbol *symbol = enclosing ? claim_member_name(checker, scope, enclosing, syntax->name, CLAIM_TYPE)
                               : claim_name(checker, scope, syntax->name, CLAIM_TYPE);
    if (symbol) symbol->type = syntax->is_broken ? checker->error_type : class->type;
    return class;
}

static void list_funcdef(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Class *class = collect_funcdef(checker, scope, syntax);
    if (class) VECTOR_PUSH(checker->arena, &checker->declarer->funcdefs, class);
}

static void add_part(Checker *checker, Class *class, const Scope *scope, const AstDecl *syntax) {
    ClassInfo *info = class_info(class);
    Scope inner = *scope;
    inner.class = class;
    inner.is_shared = info->scope.is_shared;
    if (!info->parts.count) VECTOR_PUSH(checker->arena, &checker->declarer->classes, class);
    list_declaration(checker, &info->parts, &inner, syntax);
    for (uint32_t i = 0; syntax->kind == AST_DECL_CLASS && i < syntax->record.members.count; i++)
        if (syntax->record.members.items[i]->kind == AST_DECL_FUNCDEF)
            list_funcdef(checker, &inner, syntax->record.members.items[i]);
}

static void add_states(Checker *checker, Class *class, const AstNames *states) {
    if (states->count && !type_is_linear(class->type)) {
        check_error(checker, CODE_INVALID_DECLARATION, states->items[0].span,
                    "only a resource or affine class can have states");
        return;
    }
    Map *seen = &class_info(class)->states;
    for (uint32_t i = 0; i < states->count; i++) {
        const AstName *state = &states->items[i];
        const AstName *earlier = map_get(seen, state->name);
        if (earlier) report_redefinition(checker, state->name, earlier->span, state->span);
        map_put(checker->arena, seen, state->name, state);
        VECTOR_PUSH(checker->arena, &class->states, state->name);
    }
}

static ClassKind linear_kind(uint32_t modifiers) {
    return modifiers & AST_MODIFIER_RESOURCE ? CLASS_RESOURCE : CLASS_AFFINE;
}

static void apply_class_modifiers(Checker *checker, const Scope *scope, Class *class, const AstDecl *syntax) {
    uint32_t allowed = SHARING | AST_MODIFIER_FINAL;
    if (type_is_linear(class->type)) {
        allowed |= class->kind == CLASS_RESOURCE ? AST_MODIFIER_RESOURCE : AST_MODIFIER_AFFINE;
    } else {
        allowed |= AST_MODIFIER_ABSTRACT | AST_MODIFIER_INPLACE | AST_MODIFIER_IMPLICIT_HANDLE;
    }
    const char *what = type_is_linear(class->type) ? "a resource or affine class" : "a class";
    uint32_t modifiers = check_modifiers(checker, scope, syntax, allowed, what);
    if ((modifiers & AST_MODIFIER_FINAL) || type_is_linear(class->type)) class->derivation = DERIVATION_FINAL;
    if (modifiers & AST_MODIFIER_ABSTRACT) class->derivation = DERIVATION_ABSTRACT;
    class->is_inplace = modifiers & AST_MODIFIER_INPLACE;
    if ((modifiers & AST_MODIFIER_ABSTRACT) && (modifiers & AST_MODIFIER_FINAL))
        check_error(checker, CODE_INVALID_DECLARATION, class->span, "a class cannot be both 'abstract' and 'final'");
    if (modifiers & AST_MODIFIER_IMPLICIT_HANDLE) class_info(class)->handles = HANDLES_IMPLICIT;
}

static Class *make_record(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (syntax->kind == AST_DECL_STRUCT) {
        check_modifiers(checker, scope, syntax, AST_MODIFIER_SHARED, "a struct");
        Class *class = name_class(checker, scope, syntax, CLASS_STRUCT, TYPE_VALUE);
        class->derivation = DERIVATION_FINAL;
        return class;
    }
    const AstDecl *authority = scope->origin == ORIGIN_HOST ? host_authority(checker, scope, syntax) : syntax;
    if (authority->kind == AST_DECL_INTERFACE) {
        check_modifiers(checker, scope, syntax, SHARING, "an interface");
        return name_class(checker, scope, syntax, CLASS_INTERFACE, TYPE_OBJECT);
    }
    ClassKind kind = CLASS_SCRIPT;
    TypeKind type = TYPE_OBJECT;
    if (syntax->modifiers & LINEARITY) {
        kind = linear_kind(syntax->modifiers);
        type = TYPE_VALUE;
    } else if (scope->origin != ORIGIN_SCRIPT) {
        kind = scope->origin == ORIGIN_HOST ? CLASS_HOST : CLASS_LIBRARY;
        type = native_type_kind(checker, scope, &authority->metadata);
    }
    Class *class = name_class(checker, scope, syntax, kind, type);
    apply_class_modifiers(checker, scope, class, syntax);
    add_states(checker, class, &syntax->record.states);
    return class;
}

static void collect_mixin(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    check_modifiers(checker, scope, syntax, AST_MODIFIER_MIXIN, "a mixin");
    check_has_definition(checker, scope, syntax, syntax->record.has_body);
    for (uint32_t i = 0; i < syntax->record.members.count; i++)
        if (syntax->record.members.items[i]->kind == AST_DECL_FUNCDEF)
            check_error(checker, CODE_INVALID_DECLARATION, syntax->record.members.items[i]->name.span,
                        "a mixin cannot declare a funcdef");
    Symbol *symbol = claim_name(checker, scope, syntax->name, CLAIM_TYPE);
    Mixin mixin = {{syntax, *scope}};
    if (symbol) symbol->mixin = arena_copy(checker->arena, &mixin, sizeof mixin);
}

static void collect_template(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (scope->origin == ORIGIN_HOST && host_renames_array(checker, scope, syntax))
        claim_name(checker, scope, syntax->name, CLAIM_TYPE)->template = checker->default_array;
    Template *template = scope->origin == ORIGIN_HOST ? host_repeated_template(checker, scope, syntax) : NULL;
    if (!template) {
        template = template_create(checker, scope, syntax);
        claim_name(checker, scope, syntax->name, CLAIM_TYPE)->template = template;
        if (scope->origin == ORIGIN_PRELUDE && strcmp(syntax->name.name->text, "array") == 0)
            checker->default_array = template;
    }
    template_add_part(checker, template, scope, syntax);
}

// Under the engine option, a shared interface may be declared again. The first declaration stands.
static bool repeats_shared_interface(const Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (!checker->options->ignore_duplicate_shared_intf || syntax->kind != AST_DECL_INTERFACE ||
        !(syntax->modifiers & AST_MODIFIER_SHARED))
        return false;
    const Symbol *symbol = lookup_in(scope->space, syntax->name.name, scope->origin);
    const Class *first = symbol && symbol->type ? symbol->type->class : NULL;
    return first && first->kind == CLASS_INTERFACE && first->origin == ORIGIN_SCRIPT && class_info(first)->is_shared;
}

static void collect_record(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    if (syntax->kind == AST_DECL_CLASS && (syntax->modifiers & AST_MODIFIER_MIXIN)) {
        collect_mixin(checker, scope, syntax);
        return;
    }
    if (repeats_shared_interface(checker, scope, syntax)) return;
    if (syntax->record.type_parameters.count && scope->origin != ORIGIN_SCRIPT) {
        collect_template(checker, scope, syntax);
        return;
    }
    if (scope->origin == ORIGIN_HOST && host_renames_string(checker, scope, syntax))
        claim_name(checker, scope, syntax->name, CLAIM_TYPE)->type = checker->program->string_type;
    Class *class = scope->origin == ORIGIN_HOST ? host_repeated_class(checker, scope, syntax) : NULL;
    if (!class) {
        class = make_record(checker, scope, syntax);
        if (!check_has_definition(checker, scope, syntax, syntax->record.has_body) || syntax->is_broken)
            class_note_loss(class, CLASS_LACKS_BASE);
        if (scope->origin == ORIGIN_PRELUDE && strcmp(class->name->text, "string") == 0)
            checker->program->string_type = class->type;
    }
    if (scope->origin != ORIGIN_SCRIPT) native_describe_class(checker, scope, class, &syntax->metadata);
    add_part(checker, class, scope, syntax);
}

static void collect_wrapper(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    check_modifiers(checker, scope, syntax, LINEARITY | AST_MODIFIER_SHARED, "a wrapper");
    Class *class = name_class(checker, scope, syntax, linear_kind(syntax->modifiers), TYPE_VALUE);
    class->derivation = DERIVATION_FINAL;
    class->is_wrapper = true;
    add_part(checker, class, scope, syntax);
}

static void collect_handle(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    uint32_t modifiers = check_modifiers(checker, scope, syntax, AST_MODIFIER_PRIVATE, "a handle type");
    Class *class = name_class(checker, scope, syntax, CLASS_MANAGED, TYPE_OBJECT);
    class->derivation = DERIVATION_FINAL;
    class_info(class)->is_private = modifiers != 0;
    VECTOR_PUSH(checker->arena, &checker->declarer->managed, class);
}

static void collect_declarations(Checker *checker, const Scope *scope, const AstDecls *declarations);

static void collect_declaration(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Declarer *declarer = checker->declarer;
    switch (syntax->kind) {
    case AST_DECL_ERROR: break;
    case AST_DECL_NAMESPACE: {
        check_modifiers(checker, scope, syntax, 0, "a namespace");
        Scope inner = *scope;
        inner.space = namespace_enter(checker, scope->space, syntax->name.name);
        collect_declarations(checker, &inner, &syntax->members);
        break;
    }
    case AST_DECL_USING: list_declaration(checker, &declarer->usings, scope, syntax); break;
    case AST_DECL_VARIABLE: list_declaration(checker, &declarer->globals, scope, syntax); break;
    case AST_DECL_FUNCTION:
    case AST_DECL_PROPERTY: list_declaration(checker, &declarer->functions, scope, syntax); break;
    case AST_DECL_FUNCDEF: list_funcdef(checker, scope, syntax); break;
    case AST_DECL_CLASS:
    case AST_DECL_INTERFACE:
    case AST_DECL_STRUCT: collect_record(checker, scope, syntax); break;
    case AST_DECL_ENUM: declare_enum(checker, scope, syntax); break;
    case AST_DECL_TYPEDEF: declare_typedef_early(checker, scope, syntax); break;
    case AST_DECL_WRAPPER: collect_wrapper(checker, scope, syntax); break;
    case AST_DECL_HANDLE: collect_handle(checker, scope, syntax); break;
    case AST_DECL_CAPABILITY:
        check_modifiers(checker, scope, syntax, AST_MODIFIER_SHARED, "a capability");
        name_class(checker, scope, syntax, CLASS_TOKEN, TYPE_TOKEN)->derivation = DERIVATION_FINAL;
        break;
    }
}

static void collect_declarations(Checker *checker, const Scope *scope, const AstDecls *declarations) {
    for (uint32_t i = 0; i < declarations->count; i++)
        if (!host_supplies_external(scope, declarations->items[i]))
            collect_declaration(checker, scope, declarations->items[i]);
}

void collect_file(Checker *checker, const AstFile *file) {
    Scope scope = {
        .space = checker->global_space, .origin = file->source->origin, .doubts = doubts_of_file(checker, file)};
    uint8_t mode = checker->options->property_accessor_mode;
    scope.implies_property = mode == 2 || (mode == 1 && scope.origin != ORIGIN_SCRIPT) || file_omits_property(file);
    collect_declarations(checker, &scope, &file->declarations);
}
