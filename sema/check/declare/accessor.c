#include "check/declare/accessor.h"

#include <string.h>

#include "check/declare/name.h"
#include "check/declare/overload.h"
#include "check/leniency.h"
#include "check/stock.h"

enum { PREFIX_LENGTH = 4 };

const Name *accessor_property_name(Checker *checker, const Name *function) {
    const char *text = function->text;
    if ((text[0] != 'g' && text[0] != 's') || strncmp(text + 1, "et_", PREFIX_LENGTH - 1) != 0) return NULL;
    return name_intern(checker->session->names, text + PREFIX_LENGTH, function->length - PREFIX_LENGTH);
}

static bool is_setter(const Function *function) {
    return function->name->text[0] == 's';
}

// Each may take an index first.
static bool has_accessor_shape(const Function *function) {
    uint32_t count = function->parameters.count;
    TypeKind result = function->result.type->kind;
    if (function->kind != FUNCTION_FREE && function->kind != FUNCTION_METHOD) return false;
    if (!is_setter(function)) return result != TYPE_VOID && count <= 1;
    return (result == TYPE_VOID || result == TYPE_ERROR || function_doubts(function, DOUBT_FORM)) &&
           (count == 1 || count == 2);
}

// A getter may give a handle to what its setter takes by value or by reference.
static bool types_agree(const Type *got, const Type *set) {
    if (got->kind == TYPE_ERROR || set->kind == TYPE_ERROR) return true;
    if (got->kind == TYPE_HANDLE && set->kind == TYPE_HANDLE) return got->target == set->target;
    return got->kind == TYPE_HANDLE ? got->class == set->class : got->unqualified == set->unqualified;
}

static void check_against_partner(Checker *checker, const Function *function, const Symbol *property) {
    const Functions *partners = is_setter(function) ? &property->getters : &property->setters;
    if (partners->count != 1 || partners->items[0]->origin != ORIGIN_SCRIPT) return;
    const Function *partner = partners->items[0];
    const Function *getter = is_setter(function) ? partner : function;
    const Function *setter = is_setter(function) ? function : partner;
    const Type *got = getter->result.type;
    const Type *set = VECTOR_LAST(&setter->parameters).type;
    if (types_agree(got, set)) return;
    Diagnostic *error =
        check_error(checker, CODE_PROPERTY, function->span, "the getter of '%s' gives '%s', but its setter takes '%s'",
                    property->name->text, spell_type(checker, got), spell_type(checker, set));
    note_declaration(checker, error, partner->span, partner->name->text);
}

static bool mode_allows_accessors(const Checker *checker, const Scope *scope) {
    uint8_t mode = checker->options->property_accessor_mode;
    return mode > 1 || (mode == 1 && scope->origin != ORIGIN_SCRIPT);
}

static Symbol *property_symbol(Checker *checker, const Function *function, AstName name, bool is_declared) {
    const Scope *scope = &function_info(function)->scope;
    if (!is_declared)
        return function->owner ? class_own_symbol(checker, function->owner, name)
                               : namespace_symbol(checker, scope, name);
    return function->owner ? claim_member_name(checker, scope, function->owner, name, CLAIM_PROPERTY)
                           : claim_name(checker, scope, name, CLAIM_PROPERTY);
}

// AngelScript gives the setter of `T &name { set { } }` a parameter `T &inout`, which only a reference type can be.
static bool sets_reference_to_value(const Checker *checker, const Function *setter) {
    const Parameter *value = &VECTOR_LAST(&setter->parameters);
    bool is_implied = value->span.start == setter->span.start; // see accessor_syntax
    return is_implied && value->passing == PASS_IN && value->type->kind != TYPE_OBJECT &&
           value->type->kind != TYPE_ERROR && !checker->options->allow_unsafe_references;
}

void declare_accessor(Checker *checker, Function *function, const Function *replaced) {
    FunctionInfo *info = function_info(function);
    bool is_declared = info->declaration->modifiers & AST_MODIFIER_PROPERTY;
    if (!is_declared && !info->scope.implies_property && !(replaced && function_info(replaced)->is_property)) return;
    const Name *name = accessor_property_name(checker, function->name);
    if (!name || !has_accessor_shape(function)) {
        if (!is_declared || scope_doubts(&info->scope, DOUBT_FORM)) return;
        Diagnostic *error = check_error(checker, CODE_PROPERTY, function->span, "'%s' is not a property accessor",
                                        function_describe(checker, function));
        diagnostic_hint(error, "write 'T get_name()' or 'void set_name(T)'; each may take an index first");
        return;
    }
    if (!mode_allows_accessors(checker, &info->scope)) return;
    Symbol *property = property_symbol(checker, function, (AstName){name, function->span}, is_declared);
    if (!property) return;
    info->is_property = true;
    if (is_setter(function) && sets_reference_to_value(checker, function))
        stock_check(checker, LIBERTY_REFERENCE_SETTER, function->span);
    if (is_declared && function->origin == ORIGIN_SCRIPT) check_against_partner(checker, function, property);
    Functions *accessors = is_setter(function) ? &property->setters : &property->getters;
    if (!replaced || !functions_replace(accessors, replaced, function))
        VECTOR_PUSH(checker->arena, accessors, function);
}

static AstFunction *accessor_syntax(Checker *checker, const AstDecl *property, const AstAccessor *accessor) {
    AstFunction *function = ARENA_NEW(checker->arena, AstFunction);
    *function = (AstFunction){.purity = accessor->purity, .body = accessor->body, .head = accessor->span};
    if (!accessor->is_setter) {
        function->result = property->property.type;
        function->returns_reference = property->property.returns_reference;
        return function;
    }
    function->result = ARENA_NEW(checker->arena, AstType);
    *function->result = (AstType){.kind = AST_TYPE_PRIMITIVE, .span = accessor->span, .primitive = AST_PRIMITIVE_VOID};
    AstParameter value = {.span = accessor->span, .type = property->property.type};
    value.passing = property->property.returns_reference ? AST_PASS_IN : AST_PASS_VALUE;
    value.name = (AstName){check_name(checker, "value"), accessor->span};
    VECTOR_PUSH(checker->arena, &function->parameters, value);
    return function;
}

AstDecls expand_property(Checker *checker, const Scope *scope, const AstDecl *syntax) {
    AstDecls functions = {0};
    const char *name = syntax->name.name->text;
    if (!syntax->property.accessors.count && !scope_doubts(scope, DOUBT_FORM))
        check_error(checker, CODE_PROPERTY, syntax->name.span, "the property '%s' needs 'get' or 'set'", name);
    if (!mode_allows_accessors(checker, scope) && scope->origin == ORIGIN_SCRIPT)
        check_error(checker, CODE_PROPERTY, syntax->name.span,
                    "the engine option 'property_accessor_mode' forbids a script's virtual properties");
    for (uint32_t i = 0; i < syntax->property.accessors.count; i++) {
        const AstAccessor *accessor = &syntax->property.accessors.items[i];
        AstDecl *function = ARENA_NEW(checker->arena, AstDecl);
        *function = (AstDecl){.kind = AST_DECL_FUNCTION, .span = accessor->span, .metadata = syntax->metadata};
        function->name.name =
            check_name(checker, arena_format(checker->arena, "%cet_%s", accessor->is_setter ? 's' : 'g', name));
        function->name.span = accessor->span;
        function->is_broken = syntax->is_broken;
        function->modifiers = syntax->modifiers | accessor->modifiers | AST_MODIFIER_PROPERTY;
        function->function = accessor_syntax(checker, syntax, accessor);
        VECTOR_PUSH(checker->arena, &functions, function);
    }
    return functions;
}
