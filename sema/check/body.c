#include "check/body.h"

#include "check/recovery.h"

Body body_create(Checker *checker, Function *function, const Scope *scope) {
    return (Body){.checker = checker, .function = function, .scope = *scope};
}

Diagnostic *body_error(Body *body, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(body->checker->arena, format, arguments);
    va_end(arguments);
    body->checker->bodies->failure_count++;
    return check_error(body->checker, code, span, "%s", message);
}

Operand operand_error(Body *body, Span span) {
    Checker *checker = body->checker;
    checker->bodies->failure_count++;
    TypedExpr *expr = build_expr(checker, TYPED_ERROR, checker->error_type, span);
    return (Operand){.span = span, .type = expr->type, .expr = expr};
}

Operand operand_fail(Body *body, DiagnosticCode code, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_format_list(body->checker->arena, format, arguments);
    va_end(arguments);
    check_error(body->checker, code, span, "%s", message);
    return operand_error(body, span);
}

Operand operand_of(Body *body, TypedExpr *expr) {
    if (expr->type->kind == TYPE_ERROR) return operand_error(body, expr->span);
    return (Operand){.span = expr->span, .type = expr->type, .expr = expr};
}

Operand operand_place(Body *body, TypedExpr *expr) {
    Operand operand = operand_of(body, expr);
    operand.is_assignable = true;
    return operand;
}

Operand operand_open(Body *body, OperandKind kind, Span span) {
    return (Operand){.kind = kind, .span = span, .type = body->checker->void_type};
}

bool operand_is_unknown(const Body *body, Operand operand) {
    Span use = body->checker->bodies->last_unknown;
    return !span_is_none(use) && use.start >= operand.span.start && use.end <= operand.span.end;
}

bool operand_may_lack_operations(Operand operand) {
    return type_has_members(operand.type) && class_may_lack_operations(operand.type->class);
}

const char *operand_describe(Body *body, Operand operand) {
    Arena *arena = body->checker->arena;
    switch (operand.kind) {
    case OPERAND_FUNCTIONS: return arena_format(arena, "the function '%s'", operand.symbol->name->text);
    case OPERAND_METHODS: return arena_format(arena, "the method '%s'", operand.symbol->name->text);
    case OPERAND_ENUMERATORS: return arena_format(arena, "'%s'", operand.symbol->name->text);
    case OPERAND_LAMBDA: return "a lambda";
    case OPERAND_LIST: return "a list";
    default: return arena_format(arena, "'%s'", body_spell(body, operand.type));
    }
}

Variable *body_temporary(Body *body, const Type *type, Span span) {
    return make_variable(body->checker, body->function, VARIABLE_LOCAL, NULL, type, span);
}
