#include "check/nodes.h"

#include <string.h>

#include "check/names/symbol.h"

TypedExprs build_list(Checker *checker, TypedExpr *const *items, uint32_t count) {
    TypedExpr **copy = (TypedExpr **)arena_copy(checker->arena, (const void *)items, count * sizeof(TypedExpr *));
    return (TypedExprs){copy, count, count};
}

TypedExpr *build_expr(Checker *checker, TypedExprKind kind, const Type *type, Span span) {
    TypedExpr *expr = ARENA_NEW(checker->arena, TypedExpr);
    expr->kind = kind;
    expr->type = type;
    expr->span = span;
    return expr;
}

// The type of a value that has been read from a place of `type`.
static const Type *as_value(Checker *checker, const Type *type) {
    return type->is_const && type_is_primitive(type) ? type_with_const(checker->types, type, false) : type;
}

TypedExpr *build_constant(Checker *checker, const Type *type, Constant value, Span span) {
    TypedExpr *expr = build_expr(checker, TYPED_CONSTANT, as_value(checker, type), span);
    expr->constant = value;
    return expr;
}

TypedExpr *build_integer(Checker *checker, TypeKind kind, int64_t value, Span span) {
    return build_constant(checker, type_primitive(checker->types, kind), (Constant){.integer = value}, span);
}

TypedExpr *build_string(Checker *checker, const char *bytes, uint32_t length, Span span) {
    const Type *type = type_with_const(checker->types, checker->program->string_type, true);
    return build_constant(checker, type, (Constant){.bytes = bytes, .length = length}, span);
}

TypedExpr *build_zero(Checker *checker, const Type *type, Span span) {
    if (type->kind == TYPE_VALUE && type->unqualified != checker->program->string_type)
        return build_new(checker, type->class, NULL, (TypedExprs){0}, span);
    return build_constant(checker, type, (Constant){0}, span);
}

TypedExpr *build_variable(Checker *checker, Variable *variable, Span span) {
    TypedExpr *expr = build_expr(checker, TYPED_VARIABLE, variable->type, span);
    expr->variable = variable;
    return expr;
}

TypedExpr *build_field(Checker *checker, TypedExpr *object, const Field *field, Span span) {
    const Type *holder = object->type->target ? object->type->target : object->type;
    const Type *type = holder->is_const ? type_with_const(checker->types, field->type, true) : field->type;
    TypedExpr *expr = build_expr(checker, TYPED_FIELD, type, span);
    expr->field.object = object;
    expr->field.field = field;
    return expr;
}

TypedExpr *build_wrapper(Checker *checker, TypedExprKind kind, const Type *type, TypedExpr *operand) {
    TypedExpr *expr = build_expr(checker, kind, type, operand->span);
    expr->operand = operand;
    return expr;
}

TypedExpr *build_convert(Checker *checker, TypedExpr *operand, const Type *type) {
    const Type *from = operand->type;
    if (from == type) return operand;
    if (from->kind == TYPE_NULL && operand->kind == TYPED_CONSTANT) return build_zero(checker, type, operand->span);
    if (!type_is_primitive(type)) return build_wrapper(checker, TYPED_CONVERT, type, operand);
    if (from->unqualified == type->unqualified) return operand;
    if (operand->kind != TYPED_CONSTANT) return build_wrapper(checker, TYPED_CONVERT, type->unqualified, operand);
    return build_constant(checker, type, constant_convert(operand->constant, from, type), operand->span);
}

TypedExpr *build_object(Checker *checker, TypedExpr *operand) {
    if (operand->type->kind != TYPE_HANDLE) return operand;
    return build_wrapper(checker, TYPED_DEREFERENCE, operand->type->target, operand);
}

TypedExpr *build_handle(Checker *checker, TypedExpr *operand) {
    if (operand->type->kind != TYPE_OBJECT) return operand;
    return build_convert(checker, operand, type_handle_to(checker->types, operand->type));
}

TypedExpr *build_operation(Checker *checker, Operator operation, TypedExpr *left, TypedExpr *right, Span span) {
    bool compares = operation >= OPERATOR_EQUAL && operation <= OPERATOR_GREATER_EQUAL;
    const Type *type = compares ? checker->bool_type : left->type->unqualified;
    TypedExpr *expr = build_expr(checker, right ? TYPED_BINARY : TYPED_UNARY, type, span);
    expr->operation.operator= operation;
    expr->operation.left = left;
    expr->operation.right = right;
    return expr;
}

TypedExpr *build_not(Checker *checker, TypedExpr *operand) {
    if (operand->kind == TYPED_CONSTANT)
        return build_integer(checker, TYPE_BOOL, !operand->constant.integer, operand->span);
    return build_operation(checker, OPERATOR_NOT, operand, NULL, operand->span);
}

TypedExpr *build_is_null(Checker *checker, TypedExpr *pointer) {
    TypedExpr *null = build_zero(checker, pointer->type, pointer->span);
    return build_operation(checker, OPERATOR_EQUAL, pointer, null, pointer->span);
}

TypedExpr *build_conditional(Checker *checker, TypedExpr *condition, TypedExpr *then, TypedExpr *otherwise, Span span) {
    TypedExpr *expr = build_expr(checker, TYPED_CONDITIONAL, as_value(checker, then->type), span);
    expr->conditional.condition = condition;
    expr->conditional.then = then;
    expr->conditional.otherwise = otherwise;
    return expr;
}

static bool mark_rebound(const TypedExpr *place, const void *unused) {
    (void)unused;
    if (place->kind == TYPED_VARIABLE) place->variable->is_rebound = true;
    return false;
}

void note_rebound(const TypedExpr *place) {
    place_find(place, mark_rebound, NULL);
}

TypedExpr *build_initialize(Checker *checker, TypedExpr *target, TypedExpr *value, Span span) {
    TypedExpr *expr = build_expr(checker, TYPED_INITIALIZE, target->type, span);
    expr->assignment.target = target;
    expr->assignment.value = value;
    return expr;
}

TypedExpr *build_assign(Checker *checker, TypedExpr *target, TypedExpr *value, Span span) {
    TypedExpr *expr = build_initialize(checker, target, value, span);
    expr->kind = TYPED_ASSIGN;
    note_rebound(target);
    return expr;
}

TypedExpr *build_update(Checker *checker, Operator operation, TypedExpr *target, TypedExpr *value, Span span) {
    TypedExpr *expr = build_assign(checker, target, value, span);
    expr->kind = TYPED_UPDATE;
    expr->assignment.operator= operation;
    return expr;
}

TypedExpr *build_move(Checker *checker, TypedExpr *place) {
    note_rebound(place);
    return build_wrapper(checker, TYPED_MOVE, place->type, place);
}

static bool may_be_overridden(const Function *function) {
    if (function->kind != FUNCTION_METHOD) return false;
    const Class *owner = function->owner;
    return function->overriders.count > 0 || owner->kind == CLASS_INTERFACE || owner->call == function;
}

TypedExpr *build_call(Checker *checker, const Function *function, TypedExpr *receiver, TypedExprs arguments,
                      Span span) {
    if (function_info(function)->generated) function_require(checker, function);
    TypedExpr *expr = build_expr(checker, TYPED_CALL, function->result.type, span);
    expr->call.function = function;
    expr->call.receiver = receiver;
    expr->call.arguments = arguments;
    expr->call.is_virtual = may_be_overridden(function);
    return expr;
}

TypedExpr *build_new(Checker *checker, const Class *class, const Function *constructor, TypedExprs arguments,
                     Span span) {
    if (constructor && function_info(constructor)->generated) function_require(checker, constructor);
    TypedExpr *expr = build_expr(checker, TYPED_NEW, class->type, span);
    expr->call.function = constructor;
    expr->call.arguments = arguments;
    return expr;
}

TypedExpr *build_sequence(Checker *checker, TypedExprs items, Span span) {
    const Type *type = items.count > 0 ? VECTOR_LAST(&items)->type : checker->void_type;
    TypedExpr *expr = build_expr(checker, TYPED_SEQUENCE, type, span);
    expr->list = items;
    return expr;
}

TypedExpr *build_let(Checker *checker, Variable *variable, TypedExpr *value, TypedExpr *body) {
    TypedExpr *expr = build_expr(checker, TYPED_LET, body->type, span_join(value->span, body->span));
    expr->let.variable = variable;
    expr->let.value = value;
    expr->let.body = body;
    return expr;
}

TypedExpr *build_intrinsic(Checker *checker, Intrinsic intrinsic, const Type *type, TypedExprs operands, Span span) {
    TypedExpr *expr = build_expr(checker, TYPED_INTRINSIC, type, span);
    expr->intrinsic.intrinsic = intrinsic;
    expr->intrinsic.operands = operands;
    return expr;
}

TypedStmt *build_stmt(Checker *checker, TypedStmtKind kind, Span span) {
    TypedStmt *stmt = ARENA_NEW(checker->arena, TypedStmt);
    stmt->kind = kind;
    stmt->span = span;
    return stmt;
}

TypedStmt *build_effect(Checker *checker, TypedExpr *expression) {
    TypedStmt *stmt = build_stmt(checker, TYPED_EXPRESSION, expression->span);
    stmt->expression = expression;
    return stmt;
}

TypedStmt *build_declare(Checker *checker, Variable *variable, TypedExpr *value) {
    TypedStmt *stmt = build_stmt(checker, TYPED_DECLARE, variable->span);
    stmt->declare.variable = variable;
    stmt->declare.value = value;
    return stmt;
}

TypedStmt *build_return(Checker *checker, TypedExpr *value, Span span) {
    TypedStmt *stmt = build_stmt(checker, TYPED_RETURN, span);
    stmt->expression = value;
    return stmt;
}

TypedStmt *build_if(Checker *checker, TypedExpr *condition, TypedStmt *then, TypedStmt *otherwise) {
    TypedStmt *stmt = build_stmt(checker, TYPED_IF, span_join(condition->span, (otherwise ? otherwise : then)->span));
    stmt->branch.condition = condition;
    stmt->branch.then = then;
    stmt->branch.otherwise = otherwise;
    return stmt;
}

TypedStmt *build_throw(Checker *checker, const char *text, Span span) {
    const Symbol *symbol = lookup_in(checker->global_space, check_name(checker, "throw"), ORIGIN_PRELUDE);
    TypedExprs arguments = TYPED_LIST(checker, build_string(checker, text, (uint32_t)strlen(text), span));
    return build_effect(checker, build_call(checker, symbol->functions.items[0], NULL, arguments, span));
}

void block_append(Checker *checker, TypedStmt *block, TypedStmt *statement) {
    VECTOR_PUSH(checker->arena, &block->block, statement);
}
