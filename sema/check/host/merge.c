#include "check/host/merge.h"

#include <string.h>

#include "check/host/native.h"
#include "check/intern.h"
#include "check/leniency.h"
#include "check/metadata.h"
#include "check/signature.h"
#include "haft/check.h"

static void **intern_name(Checker *checker, Map *table, const Namespace *space, const Name *name) {
    Key key = {0};
    key_add(checker, &key, (uintptr_t)space);
    key_add(checker, &key, name->id);
    return intern_slot(checker, table, &key);
}

static void **authority_slot(Checker *checker, const Namespace *space, const Name *name) {
    return intern_name(checker, &checker->host.authorities, space, name);
}

static void find_authorities(Checker *checker, const Namespace *space, const AstDecls *declarations) {
    for (uint32_t i = 0; i < declarations->count; i++) {
        AstDecl *syntax = declarations->items[i];
        if (syntax->kind == AST_DECL_NAMESPACE)
            find_authorities(checker, namespace_enter(checker, space, syntax->name.name), &syntax->members);
        if (syntax->kind == AST_DECL_FUNCDEF)
            *intern_name(checker, &checker->host.funcdefs, space, syntax->name.name) = syntax;
        if (syntax->kind != AST_DECL_CLASS && syntax->kind != AST_DECL_INTERFACE) continue;
        void **slot = authority_slot(checker, space, syntax->name.name);
        if (!*slot || syntax->kind == AST_DECL_INTERFACE || native_states_kind(checker, &syntax->metadata))
            *slot = syntax;
    }
}

void host_prepare(Checker *checker) {
    const AstModule *module = checker->module;
    for (uint32_t i = 0; i < module->files.count; i++) {
        if (module->files.items[i].source->origin != ORIGIN_HOST) continue;
        find_authorities(checker, checker->global_space, &module->files.items[i].declarations);
        checker->host.has_dump |= host_is_configuration(module->files.items[i].source);
        checker->host.doubts |= doubts_of_file(checker, &module->files.items[i]);
    }
}

const AstDecl *host_authority(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const AstDecl *authority = *authority_slot(checker, scope->space, syntax->name.name);
    return authority ? authority : syntax;
}

bool host_declares_type(Checker *checker, const Namespace *space, const Name *name) {
    return *authority_slot(checker, space, name) || *intern_name(checker, &checker->host.funcdefs, space, name);
}

const AstDecl *host_redeclaration(Checker *checker, const Class *class) {
    return *authority_slot(checker, class->space, class->name);
}

// Without metadata, `String` is taken for the type of literals if no file declares `string`; likewise `Array`.
static bool renames(Checker *checker, const Scope *scope, const AstDecl *syntax, const char *word,
                    const char *library) {
    if (metadata_value(checker, &syntax->metadata, word)) return true;
    const char *name = syntax->name.name->text;
    return scope_doubts(scope, DOUBT_TYPE_NAMES) && !scope->space->parent && name[0] == library[0] - 'a' + 'A' &&
           strcmp(name + 1, library + 1) == 0 && !*authority_slot(checker, scope->space, check_name(checker, library));
}

bool host_renames_string(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    return syntax->name.name != checker->program->string_type->class->name &&
           renames(checker, scope, syntax, "BuiltinString", "string");
}

bool host_renames_array(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    return syntax->record.type_parameters.count == 1 && renames(checker, scope, syntax, "BuiltinArray", "array");
}

bool symbol_is_extension(Checker *checker, const Symbol *symbol) {
    const AstDecl *first = symbol->template ? symbol->template->parts.items[0].syntax : NULL;
    if (symbol->type && symbol->type->class) first = class_info(symbol->type->class)->syntax;
    return first && metadata_value(checker, &first->metadata, "extension");
}

// Haft's own types give way to a host's of the same name.
static const Symbol *repeated_symbol(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Symbol *symbol = lookup_in(scope->space, syntax->name.name, ORIGIN_HOST);
    if (!symbol || (!symbol->template && !(symbol->type && symbol->type->class))) return NULL;
    return symbol_is_extension(checker, symbol) ? NULL : symbol;
}

// A host's `datetime` may be a reference type, unlike the library's; its factories show that.
static bool contradicts_value_type(const Class *class, const AstDecl *syntax) {
    if (class->kind != CLASS_LIBRARY || class->type->kind != TYPE_VALUE || class->representation.drop) return false;
    for (uint32_t i = 0; i < syntax->record.members.count; i++) {
        const AstDecl *member = syntax->record.members.items[i];
        const AstType *result = member->kind == AST_DECL_FUNCTION ? member->function->result : NULL;
        if (result && result->kind == AST_TYPE_HANDLE && result->element->kind == AST_TYPE_NAMED &&
            result->element->path.name.name == class->name)
            return true;
    }
    return false;
}

Class *host_repeated_class(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Symbol *symbol = repeated_symbol(checker, scope, syntax);
    if (!symbol || !symbol->type || symbol->type->kind == TYPE_HANDLE) return NULL;
    Class *class = symbol->type->class;
    checker->host.has_string |= symbol->type == checker->program->string_type;
    return class->kind == CLASS_FUNCDEF || contradicts_value_type(class, syntax) ? NULL : class;
}

Template *host_repeated_template(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Symbol *symbol = repeated_symbol(checker, scope, syntax);
    if (!symbol || !symbol->template) return NULL;
    checker->host.has_array |= symbol->template == checker->default_array;
    return template_parameter_count(symbol->template) == syntax->record.type_parameters.count ? symbol->template : NULL;
}

static bool is_in_same_file(const Checker *checker, Span first, Span second) {
    return source_file(checker->session->sources, first) == source_file(checker->session->sources, second);
}

bool host_repeats_funcdef(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    const Name *name = syntax->name.name;
    const Symbol *symbol = scope->class ? map_get(&class_info(scope->class)->own_members, name)
                                        : lookup_in(scope->space, name, ORIGIN_HOST);
    if (!symbol || !symbol->type || !symbol->type->class || symbol->type->class->kind != CLASS_FUNCDEF) return false;
    const Class *earlier = symbol->type->class;
    return earlier->origin == ORIGIN_PRELUDE || is_in_same_file(checker, earlier->span, syntax->span);
}

bool host_supplies_external(const Scope *scope, const AstDecl *syntax) {
    if (scope->origin != ORIGIN_SCRIPT || !(syntax->modifiers & AST_MODIFIER_EXTERNAL)) return false;
    const Symbol *symbol = lookup_in(scope->space, syntax->name.name, ORIGIN_HOST);
    if (!symbol || symbol->origin != ORIGIN_HOST) return false;
    return syntax->kind == AST_DECL_FUNCTION ? symbol->functions.count > 0 : symbol->type != NULL;
}

static bool has_same_parameters(const Function *first, const Function *second) {
    if (first->parameters.count != second->parameters.count || first->is_variadic != second->is_variadic) return false;
    for (uint32_t i = 0; i < first->parameters.count; i++)
        if (loose_parameter_key(&first->parameters.items[i]) != loose_parameter_key(&second->parameters.items[i]))
            return false;
    return true;
}

static bool is_library(const Function *function) {
    return function->origin == ORIGIN_PRELUDE && !function_info(function)->is_generic;
}

// The library's version has a body, so it stays unless the host's allows some use that it does not.
static bool offers_more(const Function *function, const Function *library) {
    bool has_other_result = function->result.type->kind != TYPE_VOID &&
                            loose_parameter_key(&function->result) != loose_parameter_key(&library->result);
    return has_other_result || function_info(function)->required_count < function_info(library)->required_count ||
           function->symbol || (function->result.qualifiers & ~library->result.qualifiers);
}

// The library's functions come first in a set.
static uint32_t count_library_functions(const Functions *set) {
    uint32_t count = 0;
    while (count < set->count && is_library(set->items[count])) count++;
    return count;
}

bool host_repeats_library(const Functions *set, const Function *function) {
    uint32_t count = count_library_functions(set);
    // The methods behind `foreach` work only as a set, with the library's own iterator.
    bool is_iteration = function->owner && strncmp(function->name->text, "opFor", strlen("opFor")) == 0;
    bool is_repeated = false;
    for (uint32_t i = 0; i < count; i++) {
        bool is_same = has_same_parameters(function, set->items[i]) && !offers_more(function, set->items[i]);
        if (!is_same && !is_iteration) continue;
        function_info(set->items[i])->availability = AVAILABLE;
        if (is_same) function_info(set->items[i])->is_extension = false;
        is_repeated = true;
    }
    return is_repeated;
}

Function *host_displace_library(Functions *set, const Function *function) {
    uint32_t count = function_is_conversion(function) ? 0 : count_library_functions(set);
    uint32_t kept = 0;
    Function *displaced = NULL;
    for (uint32_t i = 0; i < count; i++) {
        if (has_same_parameters(function, set->items[i])) {
            displaced = set->items[i];
        } else {
            set->items[kept++] = set->items[i];
        }
    }
    if (!displaced) return NULL;
    memmove((void *)&set->items[kept], (const void *)&set->items[count], (set->count - count) * sizeof(Function *));
    set->count -= count - kept;
    return displaced;
}

// Where one file lists a method twice, its `const` was lost, and the one whose result can be changed serves for both.
bool host_corrects(const Checker *checker, const Function *function, const Function *earlier) {
    if (!is_in_same_file(checker, function->span, earlier->span)) return true;
    if (function_info(function)->required_count != function_info(earlier)->required_count)
        return function_info(function)->required_count < function_info(earlier)->required_count;
    return earlier->result.type->is_const && !function->result.type->is_const;
}

const AstDecl *host_field_as_property(Checker *checker, const Class *class, const AstDecl *field) {
    const Symbol *known = map_get(&class_info(class)->own_members, field->name.name);
    if (class->kind == CLASS_INTERFACE || (known && known->field)) return NULL;
    AstDecl *property = ARENA_NEW(checker->arena, AstDecl);
    *property = (AstDecl){.kind = AST_DECL_PROPERTY, .span = field->span, .name = field->name};
    property->property.type = field->variable.type;
    AstAccessor getter = {.modifiers = AST_MODIFIER_CONST, .span = field->name.span};
    VECTOR_PUSH(checker->arena, &property->property.accessors, getter);
    if (!field->variable.type->is_const)
        VECTOR_PUSH(checker->arena, &property->property.accessors,
                    (AstAccessor){.is_setter = true, .span = getter.span});
    return property;
}
