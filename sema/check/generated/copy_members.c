#include "check/generated/copy_members.h"

#include "check/call/argument.h"
#include "check/expression/assignment.h"
#include "check/locals.h"
#include "check/names/member.h"
#include "check/object/copy.h"

static TypedExpr *source_of(Body *body) {
    return build_variable(body->checker, body->function->parameter_variables.items[0], body->function->span);
}

static TypedStmt *call_on_self(Body *body, const Function *function, TypedExprs arguments) {
    TypedExpr *call = build_call(body->checker, function, body->self, arguments, body->function->span);
    call->call.is_virtual = false;
    return build_effect(body->checker, call);
}

static TypedExpr *argument_for(Body *body, const Function *function, TypedExpr *object) {
    return function->parameters.items[0].type->kind == TYPE_HANDLE ? build_handle(body->checker, object) : object;
}

static void assign_members(Body *body, const Class *class, TypedStmt *block);

// The part of the object that is of a base class, by that class's `opAssign` if it declares one.
static void assign_base(Body *body, const Class *base, TypedStmt *block) {
    const Function *assignment = base->kind == CLASS_SCRIPT ? assignment_of(body, base->type) : NULL;
    if (!assignment || function_info(assignment)->generated) {
        assign_members(body, base, block);
        return;
    }
    TypedExpr *source = build_convert(body->checker, source_of(body), body_with_const(body, base->type, true));
    TypedExpr *call = build_object_assignment(body, assignment, body->self, source);
    call->call.is_virtual = false;
    block_append(body->checker, block, build_effect(body->checker, call));
}

// A member that has no assignment keeps its value, as in the interpreter.
static void assign_members(Body *body, const Class *class, TypedStmt *block) {
    Checker *checker = body->checker;
    Span span = body->function->span;
    if (class->base) assign_base(body, class->base, block);
    for (uint32_t i = 0; i < class->fields.count && class->kind == CLASS_SCRIPT; i++) {
        const Field *field = class->fields.items[i];
        TypedExpr *target = build_field(checker, body->self, field, span);
        TypedExpr *source = build_field(checker, source_of(body), field, span);
        if (operand_failed(operand_of(body, target))) continue;
        const Function *assignment = field->type->kind == TYPE_OBJECT ? assignment_of(body, field->type) : NULL;
        if (assignment)
            block_append(checker, block,
                         build_effect(checker, build_object_assignment(body, assignment, target, source)));
        else if (field->type->kind != TYPE_OBJECT)
            block_append(checker, block, build_effect(checker, build_assign(checker, target, source, span)));
    }
}

static void copy_base(Body *body, Class *base) {
    Checker *checker = body->checker;
    const Function *copy = class_copier_of_base(checker, base);
    if (copy) {
        body_emit(body, call_on_self(body, copy, TYPED_LIST(checker, argument_for(body, copy, source_of(body)))));
        return;
    }
    const Function *constructor = class_default_constructor(checker, base);
    TypedExprs defaults;
    if (constructor && arguments_bind(body, constructor, NULL, (Arguments){0}, body->function->span, &defaults))
        body_emit(body, call_on_self(body, constructor, defaults));
    assign_base(body, base, body->block);
}

void write_copy_constructor(Body *body) {
    Checker *checker = body->checker;
    const Class *class = body->function->owner;
    Span span = body->function->span;
    body->is_generated = true;
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        Operand source = operand_of(body, build_field(checker, source_of(body), field, field->span));
        if (source.type->kind == TYPE_OBJECT) source = create_copy(body, source);
        TypedExpr *target = build_field(checker, body->self, field, span);
        body_emit(body, build_effect(checker, build_initialize(checker, target, source.expr, span)));
    }
    if (class->base && class->base->kind == CLASS_SCRIPT) copy_base(body, class->base);
}

static TypedExpr *cast_to(Body *body, TypedExpr *object, const Class *class) {
    Checker *checker = body->checker;
    return build_wrapper(checker, TYPED_CAST, type_handle_to(checker->types, class->type),
                         build_handle(checker, object));
}

// The assignment works on the target's real class: if that is `derived` or below, its own assignment takes over.
static void defer_to_derived(Body *body, const Class *derived) {
    Checker *checker = body->checker;
    Span span = body->function->span;
    TypedStmt *then = build_stmt(checker, TYPED_BLOCK, span);
    TypedExpr *source = cast_to(body, source_of(body), derived);
    TypedStmt *mismatch = build_throw(checker, "Mismatching types in value assignment", span);
    block_append(checker, then, build_if(checker, build_is_null(checker, source), mismatch, NULL));
    const Function *assignment = assignment_of(body, derived->type);
    if (assignment && assignment != body->function) {
        TypedExpr *target = build_convert(checker, body->self, derived->type);
        TypedExpr *same = build_convert(checker, source_of(body), derived->type);
        block_append(checker, then, build_effect(checker, build_object_assignment(body, assignment, target, same)));
    } else {
        assign_members(body, derived, then);
    }
    block_append(checker, then, build_return(checker, body->self, span));
    TypedExpr *is_derived = build_not(checker, build_is_null(checker, cast_to(body, body->self, derived)));
    body_emit(body, build_if(checker, is_derived, then, NULL));
}

static bool has_object_member(const Class *class) {
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (class->fields.items[i]->type->kind == TYPE_OBJECT) return true;
    return false;
}

void write_assignment(Body *body) {
    Checker *checker = body->checker;
    const Class *class = body->function->owner;
    Span span = body->function->span;
    body->is_generated = true;
    // Assigning an object to itself calls no `opAssign`.
    if (class->base || class->derived.count > 0 || has_object_member(class)) {
        TypedExpr *is_same = build_operation(checker, OPERATOR_EQUAL, build_handle(checker, body->self),
                                             build_handle(checker, source_of(body)), span);
        body_emit(body, build_if(checker, is_same, build_return(checker, body->self, span), NULL));
    }
    for (uint32_t i = 0; i < class->derived.count; i++) defer_to_derived(body, class->derived.items[i]);
    assign_members(body, class, body->block);
    body_emit(body, build_return(checker, body->self, span));
}
