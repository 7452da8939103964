#include "check/names/resolve.h"

#include <string.h>

#include "check/assumed.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/stock.h"
#include "check/template.h"

static const TypeKind PRIMITIVE_KINDS[AST_PRIMITIVE_COUNT] = {
#define PRIMITIVE_KIND(name, spelling) [AST_PRIMITIVE_##name] = TYPE_##name,
    AST_PRIMITIVES(PRIMITIVE_KIND)
#undef PRIMITIVE_KIND
};

PRINTF_LIKE(4) static const Type *refuse(Checker *checker, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    diagnose_list(checker->diagnostics, SEVERITY_ERROR, code, span, format, arguments);
    va_end(arguments);
    return checker->error_type;
}

// As in AngelScript, any funcdef and any instance of a template may be shared.
static bool type_is_shareable(const Type *type) {
    if (type->kind == TYPE_ENUM) return enum_info(type->enumeration)->is_shared;
    return !type->class || type->class->kind == CLASS_FUNCDEF || class_info(type->class)->is_shared;
}

static void check_stock_type_argument(Checker *checker, const Scope *scope, const AstType *syntax) {
    while (syntax->kind == AST_TYPE_HANDLE || syntax->kind == AST_TYPE_ARRAY) syntax = syntax->element;
    Scope unopened = *scope;
    unopened.opened = NULL;
    if (syntax->kind == AST_TYPE_NAMED && !lookup_type(checker, &unopened, &syntax->path) &&
        lookup_type(checker, scope, &syntax->path))
        stock_check(checker, LIBERTY_OPENED_TYPE_ARGUMENT, syntax->span);
}

static const Type *resolve_instance(Checker *checker, const Scope *scope, Template *template, const AstPath *path) {
    const AstTypes *syntax = &path->type_arguments;
    if (scope_doubts(scope, DOUBT_TYPE_NAMES) && syntax->count != template_parameter_count(template))
        return assume_class(checker, scope, path->name);
    const Type **arguments = ARENA_ARRAY(checker->arena, const Type *, syntax->count);
    Scope unshared = *scope;
    unshared.is_shared = false;
    Span span = ast_path_span(path);
    for (uint32_t i = 0; i < syntax->count; i++) {
        arguments[i] = resolve_type(checker, &unshared, syntax->items[i]);
        if (scope->opened && checker->options->stock) check_stock_type_argument(checker, scope, syntax->items[i]);
        resolve_qualifiers(checker, syntax->items[i], arguments[i], POSITION_CONTAINER);
        span = span_join(span, syntax->items[i]->span);
    }
    return template_instance(checker, template, arguments, syntax->count, span);
}

// 0 if the one type argument is no state of the class.
static uint32_t find_state(const Class *class, const AstTypes *arguments) {
    if (arguments->count != 1) return 0;
    const AstType *argument = arguments->items[0];
    if (argument->kind != AST_TYPE_NAMED || argument->path.scope || argument->path.type_arguments.count) return 0;
    return class_state(class, argument->path.name.name);
}

uint32_t resolve_state(Checker *checker, const AstType *syntax, const Type *type) {
    (void)checker;
    if (syntax->kind != AST_TYPE_NAMED || !type_is_linear(type)) return 0;
    return find_state(type->class, &syntax->path.type_arguments);
}

static bool check_type_arguments(Checker *checker, const Type *type, const AstPath *path) {
    const AstTypes *arguments = &path->type_arguments;
    if (!arguments->count || type->kind == TYPE_ERROR) return true;
    Span span = arguments->items[0]->span;
    if (!type->class || !type->class->states.count) {
        check_error(checker, CODE_INVALID_TYPE, span, "'%s' takes no type arguments", spell_path(checker, path));
        return false;
    }
    if (find_state(type->class, arguments)) return true;
    check_error(checker, CODE_UNKNOWN_NAME, span, "expected one of the states of '%s'", spell_type(checker, type));
    return false;
}

static bool is_private_here(Checker *checker, const Type *type, Span span) {
    if (!type->class || !class_info(type->class)->is_private) return false;
    const Sources *sources = checker->session->sources;
    return source_file(sources, span) != source_file(sources, type->class->span);
}

static bool stock_allows_type(Checker *checker, const Symbol *symbol, const AstPath *path) {
    if (path->scope && path->scope->is_global && path->scope->segments.count)
        stock_check(checker, LIBERTY_ROOTED_TYPE, ast_path_span(path));
    return !symbol_is_part_of_language(symbol) || !stock_check(checker, LIBERTY_BUILT_IN, path->name.span);
}

const Type *resolve_type_symbol(Checker *checker, const Scope *scope, const Symbol *symbol, const AstPath *path) {
    Span span = ast_path_span(path);
    if (checker->options->stock && !stock_allows_type(checker, symbol, path)) return checker->error_type;
    if (symbol->template) return resolve_instance(checker, scope, symbol->template, path);
    if (symbol->mixin)
        return refuse(checker, CODE_INVALID_TYPE, span, "the mixin '%s' is not a type", symbol->name->text);
    const Type *type = symbol->type;
    if (!type) return checker->error_type;
    if (!scope_doubts(scope, DOUBT_TYPE_NAMES) && !check_type_arguments(checker, type, path))
        return checker->error_type;
    if (symbol->origin == ORIGIN_SCRIPT && is_private_here(checker, type, span)) {
        Diagnostic *error = check_error(checker, CODE_PRIVATE_NAME, span,
                                        "'%s' is private to the file that declares it", spell_type(checker, type));
        note_declaration(checker, error, symbol->span, symbol->name->text);
        return checker->error_type;
    }
    if (scope->is_shared && !type_is_shareable(type)) {
        Diagnostic *error = check_error(checker, CODE_SHARED, span, "shared code cannot use '%s', which is not shared",
                                        spell_type(checker, type));
        note_declaration(checker, error, symbol->span, symbol->name->text);
    }
    return type;
}

static const Type *resolve_slice(Checker *checker, const Scope *scope, const AstPath *path) {
    if (path->type_arguments.count != 1)
        return refuse(checker, CODE_INVALID_TYPE, path->name.span, "'slice' takes one type argument");
    const AstType *syntax = path->type_arguments.items[0];
    const Type *element = resolve_type(checker, scope, syntax);
    element = check_position(checker, element, POSITION_SLICE_ELEMENT, syntax->span);
    resolve_qualifiers(checker, syntax, element, POSITION_SLICE_ELEMENT);
    return type_slice_of(checker->types, element);
}

const Type *resolve_type_path(Checker *checker, const Scope *scope, const AstPath *path) {
    const Symbol *symbol = lookup_type(checker, scope, path);
    if (symbol) return resolve_type_symbol(checker, scope, symbol, path);
    if (path->scope) return NULL;
    const char *name = path->name.name->text;
    bool is_slice = strcmp(name, "slice") == 0;
    if (!is_slice && (strcmp(name, "region") != 0 || path->type_arguments.count)) return NULL;
    if (stock_check(checker, LIBERTY_BUILT_IN, path->name.span)) return checker->error_type;
    return is_slice ? resolve_slice(checker, scope, path) : type_region(checker->types);
}

static bool may_have_handle(const Type *type) {
    return type->kind == TYPE_OBJECT && class_info(type->class)->handles != HANDLES_NONE;
}

const Type *resolve_handle_to(Checker *checker, const Type *type, Span span) {
    if (type->kind == TYPE_ERROR || type->kind == TYPE_HANDLE) return type;
    if (may_have_handle(type)) return type_handle_to(checker->types, type);
    if (type->kind == TYPE_VALUE && class_info(type->class)->handles == HANDLES_ITSELF) return type;
    const char *name = spell_type(checker, type->unqualified);
    if (type_is_linear(type))
        return refuse(checker, CODE_RESOURCE_ALIAS, span, "the resource '%s' cannot have a handle", name);
    Diagnostic *error = check_error(checker, CODE_INVALID_TYPE, span, "'%s' cannot have a handle", name);
    if (type->kind == TYPE_VALUE && type->class->kind == CLASS_STRUCT)
        diagnostic_hint(error, "a handle to a struct in a region is written '&%s'", name);
    return checker->error_type;
}

static const Type *resolve_named(Checker *checker, const Scope *scope, const AstType *syntax) {
    const Type *type = resolve_type_path(checker, scope, &syntax->path);
    if (!type && scope_doubts(scope, DOUBT_TYPE_NAMES)) type = assume_type(checker, scope, &syntax->path);
    if (!type) {
        report_unknown_path(checker, scope, &syntax->path, "type", NULL);
        return checker->error_type;
    }
    if (syntax->region.name && type->kind != TYPE_SLICE && type->kind != TYPE_ERROR)
        return refuse(checker, CODE_INVALID_TYPE, syntax->span, "'%s' is in no region", spell_type(checker, type));
    if (syntax->is_const) type = type_with_const(checker->types, type, true);
    bool is_implicit = type->kind == TYPE_OBJECT && class_info(type->class)->handles == HANDLES_IMPLICIT;
    return is_implicit ? type_handle_to(checker->types, type) : type;
}

static const Type *resolve_handle(Checker *checker, const Scope *scope, const AstType *syntax) {
    const Type *target = resolve_type(checker, scope, syntax->element);
    // A host's function gives a new object of a scoped type as a handle, which scripts never see.
    bool is_hosts_object = scope->origin == ORIGIN_HOST && target->kind == TYPE_OBJECT;
    if (is_hosts_object) class_info(target->class)->has_host_handles = true;
    if ((scope_doubts(scope, DOUBT_AT_SIGN) || is_hosts_object) && !may_have_handle(target)) return target;
    if (syntax->element->kind == AST_TYPE_HANDLE && target->kind != TYPE_ERROR)
        return refuse(checker, CODE_INVALID_TYPE, syntax->span, "'%s' is already a handle",
                      spell_type(checker, target));
    return resolve_handle_to(checker, target, syntax->span);
}

static const Type *resolve_array(Checker *checker, const Scope *scope, const AstType *syntax) {
    if (!require_default_array(checker, syntax->span)) return checker->error_type;
    Scope unshared = *scope;
    unshared.is_shared = false;
    return template_array_of(checker, resolve_type(checker, &unshared, syntax->element), syntax->span);
}

static const Type *resolve_struct(Checker *checker, const Scope *scope, const AstType *syntax) {
    const Type *type = resolve_type(checker, scope, syntax);
    if (type->kind == TYPE_ERROR || (type->kind == TYPE_VALUE && type->class->kind == CLASS_STRUCT)) return type;
    DiagnosticCode code = type_is_linear(type) ? CODE_RESOURCE_ALIAS : CODE_INVALID_TYPE;
    Diagnostic *error = check_error(checker, code, syntax->span, "only a struct can be in a region, and '%s' is none",
                                    spell_type(checker, type));
    if (may_have_handle(type)) diagnostic_hint(error, "a counted handle is written '%s@'", spell_type(checker, type));
    return checker->error_type;
}

static const Type *resolve_tuple(Checker *checker, const Scope *scope, const AstType *syntax) {
    const Type **parts = ARENA_ARRAY(checker->arena, const Type *, syntax->parts.count);
    for (uint32_t i = 0; i < syntax->parts.count; i++) {
        const AstType *part = syntax->parts.items[i];
        parts[i] = check_position(checker, resolve_type(checker, scope, part), POSITION_RESULT, part->span);
        if (parts[i]->kind == TYPE_VOID || part->kind == AST_TYPE_TUPLE)
            parts[i] = refuse(checker, CODE_INVALID_TYPE, part->span, "a part of a tuple cannot be '%s'",
                              spell_type(checker, parts[i]));
    }
    return make_tuple(checker, parts, syntax->parts.count);
}

static const Type *resolve_unqualified(Checker *checker, const Scope *scope, const AstType *syntax) {
    Types *types = checker->types;
    switch (syntax->kind) {
    case AST_TYPE_PRIMITIVE: return type_primitive(types, PRIMITIVE_KINDS[syntax->primitive]);
    case AST_TYPE_ARRAY: return resolve_array(checker, scope, syntax);
    case AST_TYPE_HANDLE: return resolve_handle(checker, scope, syntax);
    case AST_TYPE_REGION_HANDLE: return type_region_handle_to(types, resolve_struct(checker, scope, syntax->element));
    case AST_TYPE_WRITE: return type_capability_of(types, resolve_struct(checker, scope, syntax->element));
    case AST_TYPE_READ:
        return type_capability_of(types, type_with_const(types, resolve_struct(checker, scope, syntax->element), true));
    case AST_TYPE_TUPLE: return resolve_tuple(checker, scope, syntax);
    case AST_TYPE_AUTO:
        return refuse(checker, CODE_INVALID_TYPE, syntax->span, "'auto' is only for a variable with an initializer");
    case AST_TYPE_ANY:
        if (scope->origin != ORIGIN_SCRIPT) return type_primitive(types, TYPE_VARIANT);
        return refuse(checker, CODE_INVALID_TYPE, syntax->span, "only a host's function can take '?'");
    default: return checker->error_type;
    }
}

const Type *resolve_type(Checker *checker, const Scope *scope, const AstType *syntax) {
    if (syntax->kind == AST_TYPE_NAMED) return resolve_named(checker, scope, syntax);
    const Type *type = resolve_unqualified(checker, scope, syntax);
    return syntax->is_const ? type_with_const(checker->types, type, true) : type;
}

bool syntax_is_auto(const AstType *syntax) {
    while (syntax->kind == AST_TYPE_HANDLE) syntax = syntax->element;
    return syntax->kind == AST_TYPE_AUTO;
}
