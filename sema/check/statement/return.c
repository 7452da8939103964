// `return`, and the values and tuples that it gives.
#include "check/conversion/conversion.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/locals.h"
#include "check/object/copy.h"
#include "check/object/member_init.h"
#include "check/statement/return_reference.h"
#include "check/statement/statement.h"
#include "check/statement/stock_reference.h"

// The interpreter hands on any temporary without a copy, even the object of a handle that a call gave. The library's
// containers are copied then, so that a result of their type is always an object of its own.
static bool is_returned_as_it_is(Operand object) {
    return object.is_temporary && (object.expr->kind != TYPED_DEREFERENCE || object.type->class->kind != CLASS_LIBRARY);
}

// A handle to an element that is an object could tell the copy from the original.
static bool holds_no_objects(const Class *container) {
    for (uint32_t i = 0; i < container->template_arguments.count; i++)
        if (container->template_arguments.items[i]->kind == TYPE_OBJECT) return false;
    return true;
}

static Operand copy_result(Body *body, Operand object) {
    Operand copy = create_copy(body, object);
    bool may_be_left_out =
        !operand_failed(copy) && type_is_copied_unseen(object.type) && holds_no_objects(object.type->class);
    const Local *local =
        may_be_left_out && body->function->result_parts.count == 0 ? local_note_harmless(body, object.expr) : NULL;
    if (local) VECTOR_PUSH(body->checker->arena, &body->returned_copies, (ReturnedCopy){copy.expr, object.expr, local});
    return copy;
}

void leave_out_returned_copies(const Body *body) {
    for (uint32_t i = 0; i < body->returned_copies.count; i++) {
        const ReturnedCopy *returned = &body->returned_copies.items[i];
        if (returned->local->exposure_count == 0) *returned->copy = *returned->original;
    }
}

static Operand result_value(Body *body, const AstExpr *syntax, const Type *type, unsigned qualifiers) {
    Operand value = convert(body, check_operand(body, syntax), type, CONVERT_COPIED);
    if (operand_failed(value)) return value;
    if (type->kind == TYPE_OBJECT) return is_returned_as_it_is(value) ? value : copy_result(body, value);
    return operand_of(body, promise_nonnull(body, consume(body, value).expr, qualifiers));
}

static Operand result_tuple(Body *body, const AstExpr *syntax, const Type *type) {
    const Class *tuple = type->class;
    if (syntax->parts.count != tuple->fields.count)
        return operand_fail(body, CODE_TYPE_MISMATCH, syntax->span, "'%s' has %u parts, not %u", body_spell(body, type),
                            tuple->fields.count, syntax->parts.count);
    TypedExpr *aggregate = build_expr(body->checker, TYPED_AGGREGATE, type, syntax->span);
    for (uint32_t i = 0; i < tuple->fields.count; i++) {
        const Parameter *part = &body->function->result_parts.items[i];
        VECTOR_PUSH(body->checker->arena, &aggregate->list,
                    result_value(body, syntax->parts.items[i], part->type, part->qualifiers).expr);
    }
    return operand_of(body, aggregate);
}

// A tuple that is handed on whole is not looked into, so the function that made it must promise as much.
static void require_nonnull_parts(Body *body, const TypedExpr *tuple) {

    const Function *source = tuple->kind == TYPED_CALL ? tuple->call.function : NULL;
    for (uint32_t i = 0; i < body->function->result_parts.count && tuple->kind != TYPED_ERROR; i++) {
        unsigned promised = source && i < source->result_parts.count ? source->result_parts.items[i].qualifiers : 0;
        if (!(body->function->result_parts.items[i].qualifiers & ~promised & QUALIFIER_NONNULL)) continue;
        Diagnostic *error = body_error(body, CODE_NULL_ACCESS, tuple->span, "part %u of this tuple may be null", i + 1);
        diagnostic_hint(error, "unpack it and return its parts, which checks them");
        return;
    }
}

static TypedExpr *check_result(Body *body, const AstExpr *syntax);

// Each arm is returned by itself, so that it can be a tuple or consume a variable.
static TypedExpr *result_conditional(Body *body, const AstExpr *syntax) {
    TypedExpr *condition = check_condition(body, syntax->conditional.condition);
    TypedExpr *then = check_result(body, syntax->conditional.if_true);
    TypedExpr *otherwise = check_result(body, syntax->conditional.if_false);
    return build_conditional(body->checker, condition, then, otherwise, syntax->span);
}

static TypedExpr *check_result(Body *body, const AstExpr *syntax) {
    const Parameter *result = &body->function->result;
    const Type *type = result->type;
    if (type->kind == TYPE_ERROR) {
        if (syntax->kind != AST_EXPR_TUPLE && syntax->kind != AST_EXPR_CONDITIONAL) check_operand(body, syntax);
        return operand_error(body, syntax->span).expr;
    }
    if (type->kind == TYPE_VOID) {
        Operand value = check_operand(body, syntax);
        if (operand_failed(value)) return value.expr;
        return operand_fail(body, CODE_TYPE_MISMATCH, syntax->span,
                            "this function has no result, so 'return' takes no value")
            .expr;
    }

    bool is_tuple = body->function->result_parts.count > 0;
    if (syntax->kind == AST_EXPR_TUPLE && is_tuple) return result_tuple(body, syntax, type).expr;
    if (syntax->kind == AST_EXPR_CONDITIONAL && (is_tuple || type_is_linear(type)))
        return result_conditional(body, syntax);
    Operand value = result_value(body, syntax, type, result->qualifiers);
    if (is_tuple) require_nonnull_parts(body, value.expr);
    return value.expr;
}

void check_return(Body *body, const AstStmt *syntax) {
    const Type *type = body->function->result.type;
    if (!syntax->expression && type->kind != TYPE_VOID && type->kind != TYPE_ERROR)
        body_error(body, CODE_TYPE_MISMATCH, syntax->span, "'return' needs a value of type '%s'",
                   body_spell(body, type));
    TypedStmt *statement = NULL;
    if (syntax->expression && body->function->result.passing != PASS_VALUE && type->kind != TYPE_ERROR)
        statement = check_returned_reference(body, syntax);
    else
        statement = build_return(body->checker, syntax->expression ? check_result(body, syntax->expression) : NULL,
                                 syntax->span);
    if (body->function->result.passing != PASS_VALUE) check_stock_reference(body, statement);
    member_init_note_return(body);
    body_emit(body, statement);
}
