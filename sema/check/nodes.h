// Constructors for the nodes of the typed tree. They report nothing: the caller has already converted each operand to
// the type that the node needs, or else to the error type.
#pragma once

#include "check/entity.h"
#include "haft/tree.h"

// `TYPED_LIST(checker, a, b)` is a list of those expressions.
#define TYPED_LIST(checker, ...)                                                                                       \
    build_list(checker, (TypedExpr *[]){__VA_ARGS__}, COUNT_OF(((TypedExpr *[]){__VA_ARGS__})))

TypedExprs build_list(Checker *checker, TypedExpr *const *items, uint32_t count);

// A node whose other members are zero.
TypedExpr *build_expr(Checker *checker, TypedExprKind kind, const Type *type, Span span);

TypedExpr *build_constant(Checker *checker, const Type *type, Constant value, Span span);
TypedExpr *build_integer(Checker *checker, TypeKind kind, int64_t value, Span span);
TypedExpr *build_string(Checker *checker, const char *bytes, uint32_t length, Span span);
// The empty value of any type that is not an object.
TypedExpr *build_zero(Checker *checker, const Type *type, Span span);

TypedExpr *build_variable(Checker *checker, Variable *variable, Span span);
// The field is const if the object is.
TypedExpr *build_field(Checker *checker, TypedExpr *object, const Field *field, Span span);

// A node of one of the kinds that have an `operand`.
TypedExpr *build_wrapper(Checker *checker, TypedExprKind kind, const Type *type, TypedExpr *operand);
// Folds a constant, and adds nothing where the type is the same.
TypedExpr *build_convert(Checker *checker, TypedExpr *operand, const Type *type);
// The object of a handle; anything else stays as it is.
TypedExpr *build_object(Checker *checker, TypedExpr *operand);
// A handle to an object; anything else stays as it is.
TypedExpr *build_handle(Checker *checker, TypedExpr *operand);

// `right` is NULL for a unary operator.
TypedExpr *build_operation(Checker *checker, Operator operation, TypedExpr *left, TypedExpr *right, Span span);
TypedExpr *build_not(Checker *checker, TypedExpr *operand);
TypedExpr *build_is_null(Checker *checker, TypedExpr *pointer);
TypedExpr *build_conditional(Checker *checker, TypedExpr *condition, TypedExpr *then, TypedExpr *otherwise, Span span);

// These note that a variable is rebound.
TypedExpr *build_assign(Checker *checker, TypedExpr *target, TypedExpr *value, Span span);
TypedExpr *build_update(Checker *checker, Operator operation, TypedExpr *target, TypedExpr *value, Span span);
TypedExpr *build_move(Checker *checker, TypedExpr *place);
void note_rebound(const TypedExpr *place);

TypedExpr *build_initialize(Checker *checker, TypedExpr *target, TypedExpr *value, Span span);

// The call is virtual if an override could be reached.
TypedExpr *build_call(Checker *checker, const Function *function, TypedExpr *receiver, TypedExprs arguments, Span span);
// `constructor` may be NULL.
TypedExpr *build_new(Checker *checker, const Class *class, const Function *constructor, TypedExprs arguments,
                     Span span);

TypedExpr *build_sequence(Checker *checker, TypedExprs items, Span span);
TypedExpr *build_let(Checker *checker, Variable *variable, TypedExpr *value, TypedExpr *body);
TypedExpr *build_intrinsic(Checker *checker, Intrinsic intrinsic, const Type *type, TypedExprs operands, Span span);

TypedStmt *build_stmt(Checker *checker, TypedStmtKind kind, Span span);
TypedStmt *build_effect(Checker *checker, TypedExpr *expression);
// `value` may be NULL in these.
TypedStmt *build_declare(Checker *checker, Variable *variable, TypedExpr *value);
TypedStmt *build_return(Checker *checker, TypedExpr *value, Span span);
// `otherwise` may be NULL.
TypedStmt *build_if(Checker *checker, TypedExpr *condition, TypedStmt *then, TypedStmt *otherwise);
// Raises an exception with that text.
TypedStmt *build_throw(Checker *checker, const char *text, Span span);
void block_append(Checker *checker, TypedStmt *block, TypedStmt *statement);
