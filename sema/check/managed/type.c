// Declaring a managed type: its fields, its constructor, its options and its destructor.
#include "check/managed/type.h"

#include <string.h>

#include "check/managed/managed.h"
#include "check/names/namespace.h"
#include "check/names/resolve.h"
#include "check/nodes.h"

static const char *const HOOK_NAMES[HOOK_COUNT] = {"cleanup", "begin", "prepare", "commit", "rollback"};

// No program can write this name, so only the hooks' own syntax finds the field.
static const char PAYLOAD[] = "(payload)";

Function *managed_function(Checker *checker, const Class *class, Class *owner, const char *name, const Type *result) {
    Function *function = make_function(checker, &class_info(class)->scope, owner ? FUNCTION_METHOD : FUNCTION_FREE,
                                       owner, check_name(checker, name), class->span);
    function->provenance = PROVENANCE_GENERATED;
    function->result.type = result;
    return function;
}

TypedStmt *managed_begin_body(Checker *checker, Function *function) {
    function_make_variables(checker, function);
    function->body = build_stmt(checker, TYPED_BLOCK, function->span);
    return function->body;
}

// The handle is live only once it has its payload, so a construction that fails calls no cleanup.
static void write_constructor(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    const ManagedType *managed = info->managed;
    Span span = class->span;
    Function *function = make_function(checker, &info->scope, FUNCTION_CONSTRUCTOR, class, class->name, span);
    function->provenance = PROVENANCE_GENERATED;
    function_info(function)->is_explicit = true;
    if (managed->token)
        function_add_parameter(checker, function,
                               (Parameter){.name = check_name(checker, "token"), .span = span, .type = managed->token});
    function_add_parameter(
        checker, function,
        (Parameter){.name = check_name(checker, "payload"), .span = span, .type = managed->payload->type});
    VECTOR_PUSH(checker->arena, &info->constructors, function);
    if (managed->payload->type->kind == TYPE_ERROR || (managed->token && managed->token->kind == TYPE_ERROR)) return;

    TypedStmt *body = managed_begin_body(checker, function);
    TypedExpr *field = build_field(checker, build_variable(checker, function->receiver, span), managed->payload, span);
    TypedExpr *payload = build_variable(checker, VECTOR_LAST(&function->parameter_variables), span);
    block_append(checker, body, build_effect(checker, build_initialize(checker, field, payload, span)));
    TypedExpr *is_live = managed_is_live(checker, build_variable(checker, function->receiver, span));
    block_append(
        checker, body,
        build_effect(checker, build_assign(checker, is_live, build_integer(checker, TYPE_BOOL, 1, span), span)));
}

static void write_destructor(Checker *checker, Class *class) {
    Span span = class->span;
    Function *function =
        make_function(checker, &class_info(class)->scope, FUNCTION_DESTRUCTOR, class, class->name, span);
    function->provenance = PROVENANCE_GENERATED;
    TypedStmt *body = managed_begin_body(checker, function);
    TypedExpr *release =
        managed_call(checker, OPERATION_RELEASE, build_variable(checker, function->receiver, span), span);
    block_append(checker, body, build_effect(checker, release));
}

static AstExpr *path_expression(Checker *checker, AstPath path) {
    AstExpr expression = {.kind = AST_EXPR_NAME, .span = ast_path_span(&path), .path = path};
    return arena_copy(checker->arena, &expression, sizeof expression);
}

// `{ function(payload); }` is checked like any other body, so overloads and conversions work as in a written call.
static const AstFunction *hook_syntax(Checker *checker, const AstPath *path, bool has_result) {
    Span span = ast_path_span(path);
    AstExpr *call = ARENA_NEW(checker->arena, AstExpr);
    *call = (AstExpr){.kind = AST_EXPR_CALL, .span = span, .call.callee = path_expression(checker, *path)};
    AstPath payload = {.name = {check_name(checker, PAYLOAD), span}};
    VECTOR_PUSH(checker->arena, &call->call.arguments, (AstArgument){.value = path_expression(checker, payload)});

    AstStmt *statement = ARENA_NEW(checker->arena, AstStmt);
    AstStmt *block = ARENA_NEW(checker->arena, AstStmt);
    *statement =
        (AstStmt){.kind = has_result ? AST_STMT_RETURN : AST_STMT_EXPRESSION, .span = span, .expression = call};
    *block = (AstStmt){.kind = AST_STMT_BLOCK, .span = span};
    VECTOR_PUSH(checker->arena, &block->block, statement);
    AstFunction function = {.body = block, .head = span};
    return arena_copy(checker->arena, &function, sizeof function);
}

static void declare_hook(Checker *checker, Class *class, Hook hook, const AstPath *path) {
    const Type *result = hook == HOOK_PREPARE ? checker->bool_type : checker->void_type;
    Function *function =
        managed_function(checker, class, class, arena_format(checker->arena, "on_%s", HOOK_NAMES[hook]), result);
    function->span = ast_path_span(path);
    class_info(class)->managed->hooks[hook] = function;
    const Scope *scope = &class_info(class)->scope;
    const Symbol *symbol = lookup_path(checker, scope, path);
    if (!symbol) {
        report_unknown_path(checker, scope, path, "function", NULL);
    } else if (!symbol->is_poisoned && (!symbol->functions.count || symbol->owner)) {
        check_error(checker, CODE_INVALID_DECLARATION, function->span,
                    "'%s' must name a function that takes the payload", HOOK_NAMES[hook]);
    } else {
        function_info(function)->syntax = hook_syntax(checker, path, hook == HOOK_PREPARE);
        function_require(checker, function);
    }
}

static const Type *resolve_token(Checker *checker, const Scope *scope, const AstPath *path) {
    const Type *type = resolve_type_path(checker, scope, path);
    if (type && (type->kind == TYPE_TOKEN || type->kind == TYPE_ERROR)) return type;
    if (type) {
        check_error(checker, CODE_INVALID_TYPE, ast_path_span(path), "'requires' must name a 'capability' declaration");
    } else {
        report_unknown_path(checker, scope, path, "type", NULL);
    }
    return checker->error_type;
}

static void read_option(Checker *checker, Class *class, const AstHandleOption *option) {
    const char *name = option->name.name->text;
    if (strcmp(name, "requires") == 0) {
        class_info(class)->managed->token = resolve_token(checker, &class_info(class)->scope, &option->value);
        return;
    }
    Suggestion suggestion = {.wanted = name};
    suggestion_offer(&suggestion, "requires");
    for (int hook = 0; hook < HOOK_COUNT; hook++) {
        if (strcmp(name, HOOK_NAMES[hook]) == 0) {
            declare_hook(checker, class, (Hook)hook, &option->value);
            return;
        }
        suggestion_offer(&suggestion, HOOK_NAMES[hook]);
    }
    Diagnostic *error =
        check_error(checker, CODE_INVALID_DECLARATION, option->name.span, "a handle type has no option '%s'", name);
    diagnostic_hint(error, "the options are 'cleanup', 'requires', 'begin', 'prepare', 'commit' and 'rollback'");
    diagnostic_suggest(error, &suggestion);
}

static void declare_fields(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    const AstType *syntax = info->syntax->handle.payload;
    const Type *type =
        check_position(checker, resolve_type(checker, &info->scope, syntax), POSITION_FIELD, syntax->span);
    resolve_qualifiers(checker, syntax, type, POSITION_FIELD);
    Field *payload = make_field(checker, class, check_name(checker, "payload"),
                                type_with_const(checker->types, type, false), class->span);
    class_own_symbol(checker, class, (AstName){check_name(checker, PAYLOAD), class->span})->field = payload;
    info->managed->payload = payload;
    info->managed->id =
        make_field(checker, class, check_name(checker, "id"), type_primitive(checker->types, TYPE_UINT64), class->span);
    info->managed->is_live =
        make_field(checker, class, check_name(checker, "is_live"), checker->bool_type, class->span);
}

void managed_declare_type(Checker *checker, Class *class) {
    ClassInfo *info = class_info(class);
    info->managed = ARENA_NEW(checker->arena, ManagedType);
    checker->has_managed_types = true;
    declare_fields(checker, class);
    Map seen = {0};
    for (uint32_t i = 0; i < info->syntax->handle.options.count; i++) {
        const AstHandleOption *option = &info->syntax->handle.options.items[i];
        const AstHandleOption *earlier = map_get(&seen, option->name.name);
        map_put(checker->arena, &seen, option->name.name, option);
        if (earlier) {
            report_redefinition(checker, option->name.name, earlier->name.span, option->name.span);
        } else {
            read_option(checker, class, option);
        }
    }
    write_constructor(checker, class);
    if (info->managed->hooks[HOOK_CLEANUP]) write_destructor(checker, class);
}

bool managed_is_declared_here(Checker *checker, const Class *class, const char *action, Span span) {
    const Sources *sources = checker->session->sources;
    if (source_file(sources, span) == source_file(sources, class->span)) return true;
    const char *name = spell_type(checker, class->type);
    Diagnostic *error =
        check_error(checker, CODE_PRIVATE_NAME, span, "only the file that declares '%s' can %s one", name, action);
    note_declaration(checker, error, class->span, name);
    return false;
}

bool managed_may_construct(Checker *checker, const Class *class, const Type *first_argument, Span span) {
    if (!managed_is_declared_here(checker, class, "construct", span)) return false;
    const Type *token = class_info(class)->managed->token;
    if (!token || token->kind == TYPE_ERROR) return true;
    if (first_argument && (first_argument->unqualified == token || first_argument->kind == TYPE_ERROR)) return true;
    const char *name = spell_type(checker, token);
    Diagnostic *error = check_error(checker, CODE_MISSING_TOKEN, span, "constructing a '%s' requires a '%s' token",
                                    spell_type(checker, class->type), name);
    diagnostic_hint(error, "take a '%s' parameter, passed down from 'main', and give it as the first argument", name);
    return false;
}
