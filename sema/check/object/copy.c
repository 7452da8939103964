// An object is copied by its copy constructor, or else by default construction and `opAssign`.
#include "check/object/copy.h"

#include "check/expression/assignment.h"
#include "check/expression/name.h"
#include "check/names/member.h"
#include "check/object/construct.h"
#include "check/recovery.h"
#include "check/stock.h"

// One that takes its argument by value would need itself to make that.
const Function *copy_constructor_for(Body *body, Operand object) {
    const Function *constructor = class_copy_constructor(body->checker, object.type->class);
    if (!constructor || !class_is_instantiable(object.type->class)) return NULL;
    const Parameter *parameter = &constructor->parameters.items[0];
    return parameter->type->kind == TYPE_OBJECT && parameter->passing == PASS_VALUE ? NULL : constructor;
}

// The source goes as it is, even to a parameter that is not const: a copy for that would never end.
Operand copy_with(Body *body, const Function *constructor, Operand object) {
    Checker *checker = body->checker;
    const Class *class = constructor->owner;
    require_access(body, constructor, object.span);
    TypedExpr *source = object.expr;
    if (constructor->parameters.items[0].type->kind == TYPE_HANDLE) source = build_handle(checker, source);
    return operand_created(body, build_new(checker, class, constructor, TYPED_LIST(checker, source), object.span));
}

bool type_can_be_copied(Body *body, const Type *type) {
    if (type->kind != TYPE_OBJECT) return !type_is_linear(type);
    Operand object = {.kind = OPERAND_PROPERTY, .type = type};
    return copy_constructor_for(body, object) || (type_has_default(body, type) && assignment_of(body, type));
}

Operand create_copy(Body *body, Operand object) {
    const Type *type = object.type;
    if (type->class->is_borrowed) return object;
    const Function *constructor = copy_constructor_for(body, object);
    const char *name = body_spell(body, type->unqualified);
    if (constructor && function_info(constructor)->is_explicit && !body->is_generated)
        return operand_fail(body, CODE_NO_OVERLOAD, object.span,
                            "the copy constructor of '%s' is explicit, so write the copy as '%s(...)'", name, name);
    if (constructor) return copy_with(body, constructor, object);
    if (!type_can_be_copied(body, type) && !class_may_lack_operations(type->class)) {
        Diagnostic *error = body_error(body, CODE_NO_OVERLOAD, object.span, "cannot copy a '%s'", name);
        diagnostic_hint(error, "it needs a copy constructor, or a default constructor and 'opAssign'; or use a handle");
        return operand_error(body, object.span);
    }
    Operand made = create_default(body, type, object.span);
    const Function *assignment = assignment_of(body, type);
    if (operand_failed(made) || !assignment) return operand_error(body, object.span);
    require_access(body, assignment, object.span);
    Checker *checker = body->checker;
    Variable *variable = body_temporary(body, type->unqualified, object.span);
    TypedExpr *target = build_variable(checker, variable, object.span);
    TypedExprs steps = TYPED_LIST(checker, build_object_assignment(body, assignment, target, object.expr), target);
    return operand_created(body, build_let(checker, variable, made.expr, build_sequence(checker, steps, object.span)));
}

bool type_is_copied_unseen(const Type *type) {
    if (type->kind != TYPE_OBJECT) return !type_acts_as_handle(type);
    const Class *class = type->class;
    if (class->kind != CLASS_LIBRARY || class->template_arguments.count == 0) return false;
    for (uint32_t i = 0; i < class->template_arguments.count; i++)
        if (!type_is_copied_unseen(class->template_arguments.items[i])) return false;
    return true;
}

void check_stock_copy(Body *body, Operand operand) {
    if (type_acts_as_handle(operand.type) && !operand.is_handle && !methods_named(body, operand.type, "opAssign"))
        stock_check(body->checker, LIBERTY_REF_COPIED, operand.span);
}
