// A returned reference must lead to something that outlasts the function.
#include "check/statement/return_reference.h"

#include "check/expression/expression.h"
#include "check/expression/place.h"

static bool is_reference_parameter(const Function *function, const Variable *variable) {
    for (uint32_t i = 0; i < function->parameter_variables.count; i++)
        if (function->parameter_variables.items[i] == variable)
            return function->parameters.items[i].passing != PASS_VALUE;
    return false;
}

// The object of a counted parameter outlasts the call, since the lowering sees to that.
static bool is_short_lived(const Function *function, const Variable *variable) {
    if (variable->kind == VARIABLE_THIS) return function->is_finalizing;
    if (variable->kind != VARIABLE_PARAMETER) return variable->kind == VARIABLE_LOCAL;
    return !type_is_counted(variable->type) && !is_reference_parameter(function, variable);
}

static bool writes_back(const TypedExpr *expr) {
    return expr->kind == TYPED_OUTPUT && expr->output.write_back;
}

// Locals end before the reference is computed, and temporaries end and outputs are written after it.
static bool spoils_reference(const TypedExpr *expr, const void *unused) {
    (void)unused;
    if (writes_back(expr)) return true;
    if (expr->kind == TYPED_NEW) return type_is_counted(expr->type);
    return expr->kind == TYPED_VARIABLE && expr->variable->kind == VARIABLE_LOCAL && expr->variable->name &&
           type_needs_drop(expr->type);
}

static bool is_null(const TypedExpr *expr) {
    return expr->kind == TYPED_CONSTANT && expr->type->kind == TYPE_HANDLE;
}

// Even a finalizer leaves such a field as it is, in its caller's memory.
static bool is_plain_field_of_this(const TypedExpr *place) {
    const TypedExpr *object = place->field.object;
    if (object->kind != TYPED_VARIABLE || object->variable->kind != VARIABLE_THIS) return false;
    return !type_needs_drop(place->type) || field_borrows_value(place->field.field);
}

static const TypedExpr *short_lived_part(const Function *function, const TypedExpr *place);

// A call's result may refer into its receiver or, in a script, into any argument that is counted or passed by
// reference.
static const TypedExpr *short_lived_operand(const Function *function, const TypedExpr *call) {
    const Function *callee = call->call.function;
    const TypedExpr *found = call->call.receiver ? short_lived_part(function, call->call.receiver) : NULL;
    for (uint32_t i = 0; i < callee->parameters.count && !found && callee->linkage == LINKAGE_SCRIPT; i++) {
        const Parameter *parameter = &callee->parameters.items[i];
        bool may_be_result = parameter->type->unqualified == call->type->unqualified &&
                             (call->type->is_const || !parameter->type->is_const);
        bool may_hold_result = type_has_members(parameter->type) || may_be_result;
        const TypedExpr *argument = call->call.arguments.items[i];
        bool is_lent = parameter->passing != PASS_VALUE || type_is_counted(parameter->type);
        if (!is_lent || !may_hold_result || writes_back(argument) || is_null(argument)) continue;
        bool gets_copy =
            parameter->passing != PASS_VALUE && parameter->passing != PASS_INOUT && !parameter->type->is_const;
        found = gets_copy ? argument : short_lived_part(function, argument);
    }
    return found;
}

// What the place may lie in that does not outlast the function; NULL if there is no such thing.
static const TypedExpr *short_lived_part(const Function *function, const TypedExpr *place) {
    switch (place->kind) {
    case TYPED_CONSTANT: return type_is_inline(place->type) ? NULL : place;
    case TYPED_VARIABLE: return is_short_lived(function, place->variable) ? place : NULL;
    case TYPED_FIELD:
        if (is_plain_field_of_this(place)) return NULL;
        return short_lived_part(function, place->field.object);
    case TYPED_NONNULL:
    case TYPED_DEREFERENCE: return short_lived_part(function, place->operand);
    case TYPED_CONVERT: return type_is_counted(place->type) ? short_lived_part(function, place->operand) : place;
    case TYPED_SEQUENCE: return short_lived_part(function, VECTOR_LAST(&place->list));
    case TYPED_CALL:
        return place->call.function->result.passing == PASS_VALUE ? place : short_lived_operand(function, place);
    case TYPED_CONDITIONAL: {
        if (!place->is_place && !type_is_counted(place->type)) return place;
        const TypedExpr *found = short_lived_part(function, place->conditional.then);
        return found ? found : short_lived_part(function, place->conditional.otherwise);
    }
    default: return place;
    }
}

// Of the parameters themselves, only a primitive that is passed by reference can be returned.
static bool is_whole_parameter(const TypedExpr *place) {
    if (place->kind == TYPED_SEQUENCE) return is_whole_parameter(VECTOR_LAST(&place->list));
    if (place->kind == TYPED_CONDITIONAL)
        return is_whole_parameter(place->conditional.then) || is_whole_parameter(place->conditional.otherwise);
    return place->kind == TYPED_VARIABLE && place->variable->kind == VARIABLE_PARAMETER &&
           !type_is_primitive(place->type);
}

static bool is_referred_to(const Function *function, const TypedExpr *place) {
    return place->kind == TYPED_VARIABLE && is_reference_parameter(function, place->variable);
}

// A conditional makes handles of its objects. Whether the expression is no more than such a choice, or one object.
static bool chooses_among_objects(const TypedExpr *expr) {
    if (expr->kind == TYPED_CONVERT) return chooses_among_objects(expr->operand);
    if (expr->kind != TYPED_CONDITIONAL) return expr->type->kind == TYPE_OBJECT;
    return chooses_among_objects(expr->conditional.then) && chooses_among_objects(expr->conditional.otherwise);
}

static bool has_type_of_reference(Body *body, Operand value, const Type *type) {
    // Through such a reference, a handle to a const object could be stored in one that is not.
    bool adds_const = type->kind == TYPE_HANDLE && type->target->is_const && !type_referent(value.type)->is_const;
    bool drops_const = (value.type->is_const && !type->is_const) ||
                       (type_referent(value.type)->is_const && !type_referent(type)->is_const);
    if (value.type->unqualified != type->unqualified || adds_const)
        body_error(body, CODE_TYPE_MISMATCH, value.span, "cannot return %s as a reference to '%s'",
                   operand_describe(body, value), body_spell(body, type));
    else if (drops_const)
        body_error(body, CODE_CONST_OBJECT, value.span, "returning %s as a reference to '%s' would drop 'const'",
                   operand_describe(body, value), body_spell(body, type));
    else
        return true;
    return false;
}

static const TypedExpr *escaping_part(const Body *body, Operand value, const TypedExpr *place) {
    if (value.type->kind == TYPE_HANDLE && !value.is_assignable) return place;
    bool may_be_parameter = body->checker->options->allow_unsafe_references && is_referred_to(body->function, place);
    return is_whole_parameter(place) && !may_be_parameter ? place : short_lived_part(body->function, place);
}

static Operand check_reference(Body *body, const AstExpr *syntax, const Type *type) {
    Operand value = check_value(body, syntax);
    if (operand_failed(value)) return value;
    if (type->kind == TYPE_OBJECT && value.expr->kind == TYPED_CONDITIONAL && chooses_among_objects(value.expr))
        value = operand_object(body, value);
    if (!has_type_of_reference(body, value, type)) return operand_error(body, value.span);
    if (value.expr->kind == TYPED_UPDATE && value.expr->assignment.result != UPDATE_GIVES_OLD_VALUE)
        value.is_assignable = true;
    TypedExpr *place = operand_target(body, value);
    const TypedExpr *part = escaping_part(body, value, place);
    if (part)
        return operand_fail(body, CODE_REFERENCE_ESCAPE, part->span, "cannot return a reference %s %s",
                            part == place ? "to" : "that may lead into",
                            part->kind == TYPED_VARIABLE ? "a local variable or a parameter" : "a temporary value");
    part = tree_find(place, spoils_reference, NULL);
    if (!part) return operand_of(body, place);
    return operand_fail(body, CODE_REFERENCE_ESCAPE, part->span, "a returned reference cannot be computed with %s",
                        part->kind == TYPED_OUTPUT ? "an '&out' argument" : "a local or temporary object");
}

// A handle would have to be released, so each object of a choice is returned by itself.
static TypedStmt *return_chosen(Checker *checker, TypedExpr *choice, const Type *type, Span span) {
    while (choice->kind == TYPED_CONVERT) choice = choice->operand;
    if (choice->kind != TYPED_CONDITIONAL) return build_return(checker, build_convert(checker, choice, type), span);
    TypedStmt *then = return_chosen(checker, choice->conditional.then, type, span);
    TypedStmt *otherwise = return_chosen(checker, choice->conditional.otherwise, type, span);
    return build_if(checker, choice->conditional.condition, then, otherwise);
}

TypedStmt *check_returned_reference(Body *body, const AstStmt *syntax) {
    const Type *type = body->function->result.type;
    TypedExpr *place = check_reference(body, syntax->expression, type).expr;
    if (place->kind == TYPED_DEREFERENCE && chooses_among_objects(place->operand))
        return return_chosen(body->checker, place->operand, type, syntax->span);
    return build_return(body->checker, place, syntax->span);
}
