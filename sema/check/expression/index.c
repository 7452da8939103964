#include "check/expression/index.h"

#include "check/call/call.h"
#include "check/expression/expression.h"
#include "check/expression/name.h"
#include "check/expression/property.h"
#include "check/expression/region.h"
#include "check/names/member.h"

static Operand index_property(Body *body, Operand property, Arguments arguments, Span span) {
    if (operand_failed(property) || arguments_failed(arguments)) return operand_error(body, span);
    if (arguments.count != 1 || arguments.syntax)
        return operand_fail(body, CODE_PROPERTY, span, "a property takes one index, without a name");
    return property_with_index(body, property, &arguments.items[0], span);
}

// The method's overload of the other const that takes the same one parameter; NULL if there is none.
static const Function *twin_of(Body *body, const Function *method) {
    const Functions *all = methods_named(body, method->owner->type, method->name->text);
    for (uint32_t i = 0; i < all->count; i++) {
        const Function *other = all->items[i];
        if (other->is_const != method->is_const && other->linkage == LINKAGE_LIBRARY && other->parameters.count == 1 &&
            other->parameters.items[0].type == method->parameters.items[0].type)
            return other;
    }
    return NULL;
}

// A reference into a string makes the string's buffer its own, which reading does not need. So the const overload is
// called, under the other's type, until call_for_writing says otherwise.
static Operand as_reading(Body *body, Operand element) {
    TypedExpr *call = element.expr;
    if (call->kind != TYPED_CALL || call->call.function->linkage != LINKAGE_LIBRARY) return element;
    // As in AngelScript, the const of a container does not reach the handles in it.
    if (call->type->kind == TYPE_HANDLE) element.type = call->type = body_with_const(body, call->type, false);
    if (!(call->call.function->effects & EFFECT_ACCESSOR)) return element;
    const Function *twin = type_is_inline(call->call.receiver->type) ? twin_of(body, call->call.function) : NULL;
    if (twin) call->call.function = twin;
    return element;
}

void call_for_writing(Body *body, TypedExpr *call) {
    const Function *function = call->call.function;
    if (function->linkage == LINKAGE_LIBRARY && type_is_primitive(call->type) && function->result.type->is_const &&
        !call->type->is_const)
        call->call.function = twin_of(body, function);
}

static Operand check_indexed(Body *body, const AstExpr *syntax) {
    if (syntax->kind == AST_EXPR_NAME) return check_name_operand(body, syntax, NAME_INDEXED);
    return syntax->kind == AST_EXPR_MEMBER ? check_member(body, syntax, NAME_INDEXED) : check_operand(body, syntax);
}

Operand check_index(Body *body, const AstExpr *syntax) {
    Span span = syntax->span;
    Arguments arguments = check_arguments(body, &syntax->call.arguments);
    Operand object = check_indexed(body, syntax->call.callee);
    if (property_takes_index(object)) return index_property(body, object, arguments, span);
    object = operand_object(body, operand_value(body, object));
    if (operand_failed(object)) return operand_error(body, span);
    if (object.type->kind == TYPE_SLICE) return slice_index(body, object, arguments, span);

    const Name *name = check_name(body->checker, "opIndex");
    const Symbol *symbol = type_has_members(object.type) ? class_member(body->checker, object.type->class, name) : NULL;
    if (symbol && symbol->functions.count > 0 && arguments.syntax)
        return operand_fail(body, CODE_INVALID_ARGUMENT, span, "an index cannot have a name");
    if (symbol && symbol->functions.count > 0)
        return as_reading(body, call_overloads(body, &symbol->functions, object, arguments, span));
    if (symbol && (symbol->getters.count > 0 || symbol->setters.count > 0))
        return index_property(body, property_operand(body, object, symbol, span), arguments, span);
    if ((symbol && symbol->is_poisoned) || operand_may_lack_operations(object)) return operand_error(body, span);
    return operand_fail(body, CODE_TYPE_MISMATCH, span, "'%s' cannot be indexed", body_spell(body, object.type));
}
