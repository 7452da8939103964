#include "check/declare/template.h"

#include <string.h>

#include "check/declare/accessor.h"
#include "check/declare/member.h"
#include "check/host/native.h"
#include "check/metadata.h"

Template *template_create(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    Template *template = ARENA_NEW(checker->arena, Template);
    template->type_kind = native_type_kind(checker, scope, &syntax->metadata);
    if (scope->origin != ORIGIN_PRELUDE) return template;
    template->is_borrowed = metadata_value(checker, &syntax->metadata, "borrowed") != NULL;
    const char *element = metadata_value(checker, &syntax->metadata, "element");
    if (!element) return template;
    template->needs_default = strcmp(element, "default") == 0;
    template->needs_class = strcmp(element, "object") == 0;
    return template;
}

static void index_member(Checker *checker, Template *template, const Name *name, TemplateMember member) {
    TemplateMembers *members = map_get(&template->members, name);
    if (!members) {
        members = ARENA_NEW(checker->arena, TemplateMembers);
        map_put(checker->arena, &template->members, name, members);
        VECTOR_PUSH(checker->arena, &template->member_names, name);
    }
    VECTOR_PUSH(checker->arena, members, member);
}

static void index_declaration(Checker *checker, Template *template, const AstDecl *record, TemplateMember member) {
    const AstDecl *syntax = member.syntax;
    if (!syntax->name.name) return;
    AstFunctionKind kind =
        syntax->kind == AST_DECL_FUNCTION ? member_function_kind(record, syntax) : AST_FUNCTION_PLAIN;
    if (kind == AST_FUNCTION_CONSTRUCTOR) {
        VECTOR_PUSH(checker->arena, &template->constructors, member);
        return;
    }
    bool is_layout = kind == AST_FUNCTION_DESTRUCTOR || syntax->kind == AST_DECL_VARIABLE;
    if (is_layout && template->parts.items[member.part].scope.origin == ORIGIN_PRELUDE)
        VECTOR_PUSH(checker->arena, &template->layout, member);
    if (kind == AST_FUNCTION_DESTRUCTOR) return;
    index_member(checker, template, syntax->name.name, member);
    const Name *property =
        syntax->kind == AST_DECL_FUNCTION ? accessor_property_name(checker, syntax->name.name) : NULL;
    if (property) index_member(checker, template, property, member);
}

void template_add_part(Checker *checker, Template *template, const Scope *scope, const AstDecl *syntax) {
    uint32_t part = template->parts.count;
    VECTOR_PUSH(checker->arena, &template->parts, (Declaration){syntax, *scope});
    for (uint32_t i = 0; i < syntax->record.members.count; i++)
        index_declaration(checker, template, syntax, (TemplateMember){syntax->record.members.items[i], part});
}

void template_suggest_members(const Template *template, Suggestion *suggestion) {
    for (uint32_t i = 0; i < template->member_names.count; i++)
        suggestion_offer(suggestion, template->member_names.items[i]->text);
}
