#include "check/expression/region.h"

#include <string.h>

#include "check/call/argument.h"
#include "check/conversion/conversion.h"
#include "check/names/resolve.h"

Operand check_typed_null(Body *body, const AstExpr *syntax) {
    Checker *checker = body->checker;
    const Type *type = resolve_type(checker, &body->scope, syntax->type);
    if (type->kind == TYPE_ERROR) return operand_error(body, syntax->span);
    if (!type_is_struct(type))
        return operand_fail(body, CODE_INVALID_TYPE, syntax->type->span, "'null[...]' takes a struct, not '%s'",
                            body_spell(body, type));
    return operand_of(body, build_zero(checker, type_region_handle_to(checker->types, type), syntax->span));
}

Operand apply_capability(Body *body, bool is_write, Operand operand, Span span) {
    Checker *checker = body->checker;
    if (operand_failed(operand)) return operand;
    if (operand.type->kind != TYPE_REGION_HANDLE && operand.type->kind != TYPE_CAPABILITY)
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "'%s' takes a region handle, not %s",
                            is_write ? "write" : "read", operand_describe(body, operand));
    if (is_write && operand.type->target->is_const)
        return operand_fail(body, CODE_CONST_OBJECT, span, "%s does not allow writing",
                            operand_describe(body, operand));
    const Type *type = type_capability_of(checker->types, body_with_const(body, operand.type->target, !is_write));
    return operand_of(body,
                      build_intrinsic(checker, INTRINSIC_CAPABILITY, type, TYPED_LIST(checker, operand.expr), span));
}

// An operation on `subject` whose other operands are the last `count` arguments, as 64-bit integers.
static Operand operate(Body *body, Intrinsic intrinsic, const Type *type, Operand subject, const Operand *numbers,
                       uint32_t count, Span span) {
    Checker *checker = body->checker;
    TypedExprs operands = TYPED_LIST(checker, subject.expr);
    bool is_whole = !operand_failed(subject);
    for (uint32_t i = 0; i < count; i++) {
        Operand number = convert(body, numbers[i], body_primitive(body, TYPE_INT64), CONVERT_IMPLICIT);
        is_whole &= !operand_failed(number);
        VECTOR_PUSH(checker->arena, &operands, number.expr);
    }
    return is_whole ? operand_of(body, build_intrinsic(checker, intrinsic, type, operands, span))
                    : operand_error(body, span);
}

Operand region_allocate(Body *body, const Type *element, Arguments arguments, Span span) {
    Checker *checker = body->checker;
    element = check_position(checker, element, POSITION_SLICE_ELEMENT, span);
    if (element->kind == TYPE_ERROR) return operand_error(body, span);
    if (arguments.count < 1 || arguments.count > 2 || arguments.syntax)
        return operand_fail(body, CODE_NO_OVERLOAD, span, "'alloc' takes a region and, for a slice, a count");
    if (arguments.count == 1 && !type_is_struct(element)) {
        Diagnostic *error =
            body_error(body, CODE_INVALID_TYPE, span, "a region handle can only lead to a struct, not to '%s'",
                       body_spell(body, element));
        diagnostic_hint(error, "add a count to make a slice");
        return operand_error(body, span);
    }
    Operand region = convert(body, arguments.items[0], type_region(checker->types), CONVERT_IMPLICIT);
    Operand made =
        arguments.count == 1
            ? operate(body, INTRINSIC_ALLOCATE, type_region_handle_to(checker->types, element), region, NULL, 0, span)
            : operate(body, INTRINSIC_ALLOCATE_SLICE, type_slice_of(checker->types, element), region,
                      &arguments.items[1], 1, span);
    if (!operand_failed(made)) made.expr->intrinsic.type = element;
    return made;
}

Operand region_destroy(Body *body, Operand region, Span span) {
    const TypedExpr *place = region.expr;
    if (place->kind == TYPED_CONDITIONAL)
        return operand_fail(body, CODE_INVALID_ARGUMENT, region.span, "'destroy' takes the name of a region");
    if (place->kind != TYPED_VARIABLE || place->variable->kind != VARIABLE_LOCAL)
        return operand_fail(body, CODE_BORROW_CONSUMED, span,
                            "this region is borrowed: only the function that declares it can destroy it");
    return operate(body, INTRINSIC_DESTROY, body->checker->void_type, region, NULL, 0, span);
}

static bool has_count(Body *body, Arguments arguments, uint32_t count, const char *usage, Span span) {
    if (arguments_failed(arguments)) return false;
    if (arguments.count == count && !arguments.syntax) return true;
    body_error(body, CODE_NO_OVERLOAD, span, "%s", usage);
    return false;
}

Operand slice_call(Body *body, Operand slice, AstName method, Arguments arguments, Span span) {
    const char *name = method.name->text;
    if (strcmp(name, "length") == 0) {
        if (!has_count(body, arguments, 0, "'length' takes no arguments", span)) return operand_error(body, span);
        return operate(body, INTRINSIC_SLICE_LENGTH, body_primitive(body, TYPE_INT64), slice, NULL, 0, span);
    }
    if (strcmp(name, "sub") == 0) {
        if (!has_count(body, arguments, 2, "'sub' takes a start and a count", span)) return operand_error(body, span);
        return operate(body, INTRINSIC_SLICE_SUB, body_with_const(body, slice.type, false), slice, arguments.items, 2,
                       span);
    }
    Diagnostic *error = body_error(body, CODE_UNKNOWN_MEMBER, method.span, "a slice has no method '%s'", name);
    diagnostic_hint(error, "its methods are 'length' and 'sub'");
    return operand_error(body, span);
}

Operand slice_index(Body *body, Operand slice, Arguments arguments, Span span) {
    if (!has_count(body, arguments, 1, "a slice takes one index", span)) return operand_error(body, span);
    Operand element = operate(body, INTRINSIC_SLICE_ELEMENT, slice.type->target, slice, arguments.items, 1, span);
    element.is_assignable = true;
    return element;
}
