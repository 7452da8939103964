#include "check/expression/assignment.h"

#include "check/call/call.h"
#include "check/conversion/conversion.h"
#include "check/expression/arithmetic.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/expression/operator.h"
#include "check/expression/place.h"
#include "check/expression/property.h"
#include "check/expression/unary.h"
#include "check/leniency.h"
#include "check/names/member.h"
#include "check/object/construct.h"
#include "check/object/copy.h"
#include "check/object/member_init.h"
#include "check/recovery.h"
#include "check/stock.h"

const Function *assignment_of(Body *body, const Type *type) {
    if (class_info(type->class)->generated_assignment) return class_info(type->class)->generated_assignment;
    Operand source = {.kind = OPERAND_PROPERTY, .type = type->unqualified};
    Overloads overloads = {.candidates = methods_named(body, type, "opAssign"), .arguments = {&source, NULL, 1}};
    overloads.mode = CONVERT_NO_OBJECT;
    overloads.is_operator = true;
    const Function *function = overload_choose(body, &overloads).function;
    const Type *parameter = function ? function->parameters.items[0].type : NULL;
    return parameter && type_has_members(parameter) && class_is_a(type->class, parameter->class) ? function : NULL;
}

TypedExpr *build_object_assignment(Body *body, const Function *assignment, TypedExpr *target, TypedExpr *source) {
    Checker *checker = body->checker;
    const Parameter *parameter = &assignment->parameters.items[0];
    if (parameter->type->kind == TYPE_HANDLE) source = build_handle(checker, source);
    bool wants_copy = parameter->type->kind == TYPE_OBJECT && parameter->passing == PASS_VALUE;
    if (wants_copy && class_copy_constructor(checker, source->type->class) && type_can_be_copied(body, source->type) &&
        class_copy_constructor(checker, source->type->class)->parameters.items[0].passing != PASS_VALUE)
        source = create_copy(body, operand_of(body, source)).expr;
    return build_call(checker, assignment, target, TYPED_LIST(checker, source), span_join(target->span, source->span));
}

// Whether a host's handle may really be one to a const object: see loosen_variable.
static bool may_hold_const(const TypedExpr *place) {
    if (place->type->kind != TYPE_HANDLE) return false;
    if (place->kind == TYPED_FIELD) return class_doubts(place->field.field->owner, DOUBT_CONST);
    return place->kind == TYPED_VARIABLE && place->variable->kind == VARIABLE_GLOBAL &&
           scope_doubts(&global_info(place->variable)->scope, DOUBT_CONST);
}

// Replaces what a place holds: anything but an object.
static Operand replace(Body *body, Operand target, Operand value, Span span) {
    if (!operand_may_be_assigned(body, target) || !may_be_replaced(body, target)) return operand_error(body, span);
    value = take_value(body, convert(body, value, target.type,
                                     CONVERT_COPIED | (may_hold_const(target.expr) ? CONVERT_ANY_CONST : 0)));
    TypedExpr *place = operand_target(body, target);
    if (operand_failed(value) || place->kind == TYPED_ERROR) return operand_error(body, span);
    TypedExpr *checked =
        promise_nonnull(body, value.expr, place_find_qualified(place, QUALIFIER_NONNULL) ? QUALIFIER_NONNULL : 0);
    Operand result = operand_place(body, build_assign(body->checker, place, checked, span));
    result.is_handle = target.is_handle;
    return result;
}

static Operand assign_primitive(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    if (op == AST_OP_NONE) return replace(body, target, value, span);
    if (!operand_may_be_assigned(body, target)) return operand_error(body, span);
    return number_update(body, op, target, operand_value(body, value), span);
}

static Operand assign_handle_stand_in(Body *body, Operand target, Operand value, Span span) {
    if (!operand_may_be_assigned(body, target)) return operand_error(body, span);
    value = operand_read(body, value);
    if (value.kind == OPERAND_VALUE && value.type->kind != TYPE_NULL && !value.is_handle &&
        !type_acts_as_handle(value.type))
        value = apply_handle_of(body, value, value.span);
    if (operand_failed(value)) return value;
    Operand result;
    if (try_operator(body, "opHndlAssign", target, value, TYPE_ERROR, span, &result)) return result;
    return replace(body, target, value, span);
}

static Operand assign_handle(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    if (op != AST_OP_NONE)
        return operand_fail(body, CODE_INVALID_EXPRESSION, span, "'%s=' does not apply to a handle",
                            ast_operator_spelling(op));
    if (type_acts_as_handle(target.type)) return assign_handle_stand_in(body, target, value, span);
    if (target.expr->kind == TYPED_CONVERT && target.expr->operand->type->kind == TYPE_OBJECT) {
        Diagnostic *error =
            body_error(body, CODE_NOT_ASSIGNABLE, target.span, "only a handle can be rebound, and this is a '%s'",
                       body_spell(body, target.expr->operand->type));
        diagnostic_hint(error, "declare it with '@', or leave out the '@' here to copy the object");
        return operand_error(body, span);
    }
    return replace(body, target, value, span);
}

static Operand report_no_assignment(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    const Type *type = target.type;
    const char *name = body_spell(body, type->unqualified);
    bool is_behind_handle = target.expr->kind == TYPED_DEREFERENCE;
    if (class_may_lack_operations(type->class)) return operand_error(body, span);
    if (op != AST_OP_NONE)
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "'%s=' does not apply to '%s' and %s",
                            ast_operator_spelling(op), name, operand_describe(body, value));
    const Type *wanted = body_with_const(body, type, true);
    Diagnostic *error = NULL;
    if (!conversion_find(body, value, wanted, CONVERT_COPIED).kind)
        error = report_conversion(body, value, type, CONVERT_COPIED);
    else if (generated_is_deleted(type, GENERATED_ASSIGNMENT))
        error = body_error(body, CODE_DELETED, span, "the 'opAssign' of '%s' is deleted", name);
    else
        error = body_error(body, CODE_NO_OVERLOAD, span, "'%s' has no 'opAssign' that takes %s", name,
                           operand_describe(body, value));
    bool could_rebind = is_behind_handle
                            ? conversion_find(body, value, target.expr->operand->type, CONVERT_NO_OBJECT).kind
                            : type_acts_as_handle(type);
    if (error && could_rebind) diagnostic_hint(error, "to rebind the handle, write '@' before it");
    return operand_error(body, span);
}

// Whether the value's bits are copied, with no call of `opAssign`.
static bool is_replaced_whole(Body *body, const Type *type, Operand value) {
    if (type->kind != TYPE_VALUE) return false;
    if (type_is_linear(type)) return true;
    if (!methods_named(body, type, "opAssign")) return !type_acts_as_handle(type);
    bool is_same = value.type->unqualified == type->unqualified && value.kind != OPERAND_TYPE;
    return is_same && type->class->kind != CLASS_HOST && !type_acts_as_handle(type);
}

static Operand replace_temporary(Body *body, Operand target, Operand value, Span span) {
    Variable *variable = body_temporary(body, target.type, target.span);
    Operand place = operand_place(body, build_variable(body->checker, variable, target.span));
    return operand_of(body, build_let(body->checker, variable, target.expr, replace(body, place, value, span).expr));
}

// No `opAssign` takes the value as it is, so it is made into one of the target's own type first.
static Operand assign_converted(Body *body, Operand target, Operand value, Span span) {
    const Type *type = body_with_const(body, target.type, true);
    const Function *assignment = assignment_of(body, target.type);
    if (type_acts_as_handle(type)) return report_no_assignment(body, AST_OP_NONE, target, value, span);
    if (!assignment && type->kind == TYPE_VALUE) return replace(body, target, value, span);
    Conversion conversion = conversion_find(body, value, type, CONVERT_IMPLICIT);
    if (!assignment || !conversion.kind || conversion.kind == CONVERSION_SAME)
        return report_no_assignment(body, AST_OP_NONE, target, value, span);
    value = conversion_apply(body, value, type, conversion);
    return call_function(body, assignment, target, (Arguments){&value, NULL, 1}, span);
}

static Operand assign_object(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    target = operand_object(body, target);
    if (op == AST_OP_NONE && is_replaced_whole(body, target.type, value)) {
        // As a call of `opAssign`, this also applies to a part of a temporary.
        target.is_assignable |= target.expr->kind == TYPED_FIELD && methods_named(body, target.type, "opAssign");
        bool is_temporary = target.is_temporary && !target.type->is_const && !type_is_linear(target.type);
        return is_temporary ? replace_temporary(body, target, value, span) : replace(body, target, value, span);
    }
    if (target.type->kind == TYPE_OBJECT && body->checker->options->disallow_value_assign_for_ref_type &&
        !class_doubts(target.type->class, DOUBT_VALUE_TYPE))
        return operand_fail(body, CODE_NOT_ASSIGNABLE, span,
                            "this engine does not allow value assignment to a reference type");
    Operand writable = target;
    Operand result;
    writable.is_assignable = true;
    if (place_is_capture(target.expr) && !operand_may_be_assigned(body, writable)) return operand_error(body, span);
    if (try_operator(body, assignment_method(op), target, value, TYPE_ERROR, span, &result)) return result;
    if (!operand_may_be_assigned(body, writable)) return operand_error(body, span);
    if (op == AST_OP_NONE) return assign_converted(body, target, value, span);
    return report_no_assignment(body, op, target, value, span);
}

// `property = value` on a handle assigns to the object that the get accessor gives.
static bool goes_through_accessors(Operand target) {
    const Function *setter = target.property->setter;
    if (setter && VECTOR_LAST(&setter->parameters).type->kind != TYPE_HANDLE) return true;
    return target.type->kind != TYPE_HANDLE || target.is_handle || !target.property->getter;
}

// Hosts that allow implicit handles also let `=` rebind a handle to a class that cannot be assigned: one of theirs
// without `opAssign`, or, on Urho3D's patched engine, a script's that has neither that nor a default constructor.
bool assignment_rebinds(Body *body, const Type *type) {
    Checker *checker = body->checker;
    if (type->kind != TYPE_HANDLE) return false;
    if (class_info(type->class)->handles == HANDLES_IMPLICIT) return true;
    if (!checker->options->allow_implicit_handle_types) return false;
    const Functions *assignments = methods_named(body, type, "opAssign");
    const Function *first = assignments ? assignments->items[0] : NULL;
    if (type->class->kind == CLASS_HOST) return !first || first->provenance == PROVENANCE_ASSUMED;
    return type->class->kind == CLASS_SCRIPT && host_doubts(checker, DOUBT_ENGINE_OPTIONS) &&
           (!first || first->provenance == PROVENANCE_GENERATED) && !class_default_constructor(checker, type->class);
}

Operand apply_assignment(Body *body, AstOperator op, Operand target, Operand value, Span span) {
    if (operand_failed(target) || operand_failed(value)) return operand_error(body, span);
    if (op == AST_OP_NONE && assignment_rebinds(body, target.type)) target.is_handle = true;
    if (target.kind == OPERAND_PROPERTY && goes_through_accessors(target))
        return op == AST_OP_NONE ? property_write(body, target, value, span)
                                 : property_update(body, target, op, value, span);
    if (target.kind == OPERAND_FUNCTIONS)
        return operand_fail(body, CODE_NOT_ASSIGNABLE, target.span, "cannot assign to %s",
                            operand_describe(body, target));
    target = operand_value(body, target);
    if (operand_failed(target)) return target;
    if (type_is_primitive(target.type)) return assign_primitive(body, op, target, value, span);
    if (target.is_handle) return assign_handle(body, op, target, value, span);
    if (op == AST_OP_NONE && value.kind == OPERAND_PROPERTY && value.type->kind == TYPE_HANDLE && !value.is_handle &&
        type_is_counted(target.type) && target.type->class->kind == CLASS_SCRIPT &&
        class_info(target.type->class)->generated_assignment)
        stock_check(body->checker, LIBERTY_OBJECT_FROM_HANDLE_PROPERTY, value.span);
    if (type_has_members(target.type)) return assign_object(body, op, target, value, span);
    if (op == AST_OP_NONE) return replace(body, target, value, span);
    return report_operands(body, op, target, value, span);
}

Operand check_assignment(Body *body, const AstExpr *syntax) {
    Operand value = check_operand(body, syntax->binary.right);
    Operand result;
    if (member_init_check_assignment(body, syntax, value, &result)) return result;
    Operand target = check_operand(body, syntax->binary.left);
    if (target.is_handle && syntax->binary.left->kind == AST_EXPR_CONDITIONAL)
        stock_check(body->checker, LIBERTY_CHOICE_OF_HANDLES_ASSIGNED, target.span);
    return apply_assignment(body, syntax->binary.op, target, value, syntax->span);
}
