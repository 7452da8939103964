#include "check/expression/linear.h"

#include "check/conversion/conversion.h"
#include "check/expression/place.h"

static const char *text_of(Body *body, Span span) {
    return source_text(body->checker->session->sources, span, body->checker->arena);
}

static bool is_place(const TypedExpr *expr) {
    switch (expr->kind) {
    case TYPED_VARIABLE:
    case TYPED_FIELD:
    case TYPED_ASSIGN:
    case TYPED_INITIALIZE: return true;
    case TYPED_CONDITIONAL: return expr->is_place;
    case TYPED_SEQUENCE: return is_place(VECTOR_LAST(&expr->list));
    case TYPED_CALL: return expr->call.function->result.passing != PASS_VALUE;
    case TYPED_INTRINSIC: return expr->intrinsic.intrinsic == INTRINSIC_SLICE_ELEMENT;
    default: return false;
    }
}

static bool is_this(const TypedExpr *expr) {
    return expr->kind == TYPED_VARIABLE && expr->variable->kind == VARIABLE_THIS;
}

static bool is_local(const TypedExpr *expr) {
    if (expr->kind != TYPED_VARIABLE) return false;
    return expr->variable->kind == VARIABLE_LOCAL || expr->variable->kind == VARIABLE_PARAMETER;
}

static bool is_once(const TypedExpr *expr) {
    if (expr->kind == TYPED_FIELD) return expr->field.field->qualifiers & QUALIFIER_ONCE;
    return expr->kind == TYPED_VARIABLE && (expr->variable->qualifiers & QUALIFIER_ONCE);
}

// Why the body does not own what the place holds; NULL if it does.
static const char *why_borrowed(const Body *body, const TypedExpr *place) {
    if (is_this(place)) return "a method only borrows its receiver";
    if (place->kind == TYPED_VARIABLE) {
        const Variable *variable = place->variable;
        if (variable->is_lent) return "'try' only lends it, and finalizes it itself";
        bool is_owned =
            variable->kind == VARIABLE_LOCAL || (variable->qualifiers & (QUALIFIER_CONSUME | QUALIFIER_ONCE));
        return is_owned ? NULL : "it is a borrowed parameter";
    }
    if (place->kind != TYPED_FIELD) return "it is only referred to";
    const Field *field = place->field.field;
    if (field->owner->kind == CLASS_CLOSURE) return "the lambda only borrows it";
    if (field->qualifiers & QUALIFIER_BORROW) return "it is a 'borrow' field";
    return is_this(place->field.object) && body->function->is_finalizing ? NULL
                                                                         : "only its owner's finalizers may do that";
}

// A receiver that is not written, `this` or an unnamed value of `try (...)`, has the span of its method's name.
static const char *describe_place(Body *body, const TypedExpr *place) {
    Arena *arena = body->checker->arena;
    if (is_this(place)) return "'this'";
    if (place->kind == TYPED_VARIABLE && place->variable->is_lent && !place->variable->name)
        return arena_format(arena, "the unnamed '%s'", body_spell(body, type_referent(place->type)));
    return arena_format(arena, "'%s'", text_of(body, place->span));
}

static Operand refuse_borrowed(Body *body, const TypedExpr *place, const char *action, const char *reason) {
    Diagnostic *error = body_error(body, CODE_BORROW_CONSUMED, place->span, "cannot %s %s: %s", action,
                                   describe_place(body, place), reason);
    if (place->kind == TYPED_VARIABLE && place->variable->kind == VARIABLE_PARAMETER) {
        note_declaration(body->checker, error, place->variable->span, place->variable->name->text);
        diagnostic_hint(error, "declare the parameter 'consume' to take the value over");
    }
    return operand_error(body, place->span);
}

static Operand move_out(Body *body, TypedExpr *place) {
    if (place->kind == TYPED_CONDITIONAL) {
        Operand then = move_out(body, place->conditional.then);
        Operand otherwise = move_out(body, place->conditional.otherwise);
        if (operand_failed(then) || operand_failed(otherwise)) return operand_error(body, place->span);
        return operand_of(body, build_conditional(body->checker, place->conditional.condition, then.expr,
                                                  otherwise.expr, place->span));
    }
    const char *reason = why_borrowed(body, place);
    if (reason) return refuse_borrowed(body, place, "consume", reason);
    if (place->type->is_const)
        return operand_fail(body, CODE_CONST_OBJECT, place->span, "cannot consume '%s', which is const",
                            text_of(body, place->span));
    return operand_of(body, build_move(body->checker, place));
}

Operand consume(Body *body, Operand operand) {
    if (!type_is_linear(operand.type)) return take_value(body, operand);
    return is_place(operand.expr) ? move_out(body, operand.expr) : operand;
}

static Operand refuse_region_copy(Body *body, Operand operand) {
    if (operand.type->kind == TYPE_REGION)
        return operand_fail(body, CODE_REGION_ESCAPE, operand.span, "a region cannot be copied, moved or assigned");
    return operand_fail(body, CODE_REGION_ESCAPE, operand.span, "'%s' holds region handles, so it cannot be copied",
                        body_spell(body, operand.type->unqualified));
}

static bool lives_in_place(const Type *type) {
    return type->kind == TYPE_REGION || (type_is_struct(type) && type_mentions_region(type));
}

Operand take_value(Body *body, Operand operand) {
    if (operand_failed(operand)) return operand;
    if (lives_in_place(operand.type)) return refuse_region_copy(body, operand);
    if (type_is_task_group(body->checker->program, operand.type))
        return operand_fail(body, CODE_BORROW_ESCAPE, operand.span, "a task group can be passed down, but not copied");
    if (!type_is_linear(operand.type) || !is_place(operand.expr)) return operand;
    Diagnostic *error = body_error(body, CODE_RESOURCE_ALIAS, operand.span, "'%s' is a resource, and cannot be copied",
                                   text_of(body, operand.span));
    if (!why_borrowed(body, operand.expr))
        diagnostic_hint(error, "write 'move %s' to take it over", text_of(body, operand.span));
    return operand_error(body, operand.span);
}

static Operand move_handle(Body *body, Operand operand, Span span) {
    const char *text = text_of(body, operand.span);
    if (!is_local(operand.expr))
        return operand_fail(body, CODE_INVALID_EXPRESSION, span,
                            "only a local variable or a parameter can be moved from, and '%s' is neither", text);
    const Variable *variable = operand.expr->variable;
    if (!operand_may_be_assigned(body, operand) || !may_be_shared(body, operand.expr)) return operand_error(body, span);
    if (variable->is_lent) return refuse_borrowed(body, operand.expr, "move", why_borrowed(body, operand.expr));
    if (variable->qualifiers & QUALIFIER_NONNULL)
        return operand_fail(body, CODE_NULL_ACCESS, span, "moving would leave '%s' null, but it is 'nonnull'", text);
    return operand_of(body, build_move(body->checker, operand.expr));
}

Operand apply_move(Body *body, Operand operand, Span span) {
    if (operand_failed(operand)) return operand;
    if (lives_in_place(operand.type)) return refuse_region_copy(body, operand);
    Operand moved;
    if (type_is_linear(operand.type))
        moved = consume(body, operand);
    else if (is_once(operand.expr))
        moved = move_out(body, operand.expr);
    else if (operand.type->kind == TYPE_HANDLE || operand.type->kind == TYPE_REGION_HANDLE ||
             operand.type->kind == TYPE_SLICE)
        moved = move_handle(body, operand, span);
    else
        return operand_fail(body, CODE_TYPE_MISMATCH, span, "'move' takes a handle or a resource, not %s",
                            operand_describe(body, operand));
    moved.span = span;
    return moved;
}

Operand hand_over(Body *body, Operand operand, unsigned qualifiers) {
    if (operand.kind != OPERAND_VALUE) return operand;
    if ((qualifiers & QUALIFIER_ONCE) && is_once(operand.expr)) return move_out(body, operand.expr);
    TypedExpr *source = operand.expr->kind == TYPED_CONVERT && operand.is_handle ? operand.expr->operand : operand.expr;
    if (!(qualifiers & QUALIFIER_DEDICATED) || !is_local(source) || !type_is_counted(source->type)) return operand;
    if (source->variable->is_lent) return refuse_borrowed(body, source, "consume", why_borrowed(body, source));
    return operand_of(body, build_move(body->checker, source));
}

bool may_be_shared(Body *body, const TypedExpr *value) {
    value = place_find_qualified(value, QUALIFIER_ONCE);
    if (!value) return true;
    body_error(body, CODE_RESOURCE_ALIAS, value->span,
               "'%s' is 'once', so it can only be called or passed on as 'once'", text_of(body, value->span));
    return false;
}

// Reports why the place cannot be assigned, and gives true, if that is so.
static bool refuse_replacing(const TypedExpr *place, const void *context) {
    Body *body = (Body *)context;
    if (!may_be_shared(body, place)) return true;
    bool is_lent = place->kind == TYPED_VARIABLE && place->variable->is_lent;
    bool is_borrow_field = place->kind == TYPED_FIELD && (place->field.field->qualifiers & QUALIFIER_BORROW);
    bool is_own_field = place->kind == TYPED_FIELD && !is_borrow_field;
    const char *reason = NULL;
    if (is_lent || (type_is_linear(place->type) && !is_own_field)) reason = why_borrowed(body, place);
    if (is_borrow_field && type_is_inline(place->type)) reason = "a 'borrow' field is set once, by a constructor";
    if (reason) refuse_borrowed(body, place, "assign to", reason);
    return reason != NULL;
}

bool may_be_replaced(Body *body, Operand target) {
    if (lives_in_place(target.type) || type_is_task_group(body->checker->program, target.type))
        return !operand_failed(take_value(body, target));
    // The analyses follow a resource by its variable, so a choice of resources is no place to assign to.
    if (type_is_linear(target.type)) return !refuse_replacing(target.expr, body);
    return !place_find(target.expr, refuse_replacing, body);
}

static const TypedExpr *without_conversions(const TypedExpr *expr) {
    while (expr->kind == TYPED_CONVERT || expr->kind == TYPED_DEREFERENCE || expr->kind == TYPED_NONNULL ||
           expr->kind == TYPED_CAST || expr->kind == TYPED_MOVE)
        expr = expr->operand;
    return expr;
}

// Whether the two are one variable, or one path of fields from one variable.
static bool is_same_path(const TypedExpr *expr, const void *path) {
    const TypedExpr *other = path;
    while (expr->kind == TYPED_FIELD && other->kind == TYPED_FIELD && expr->field.field == other->field.field) {
        expr = without_conversions(expr->field.object);
        other = without_conversions(other->field.object);
    }
    return expr->kind == TYPED_VARIABLE && other->kind == TYPED_VARIABLE && expr->variable == other->variable;
}

static bool is_exclusive(const Function *function, uint32_t position) {
    if (position >= function->parameters.count) return false;
    const Parameter *parameter = &function->parameters.items[position];
    return (parameter->qualifiers & QUALIFIER_INPLACE) ||
           (parameter->type->class && parameter->type->class->is_inplace);
}

typedef struct {
    Body *body;
    const TypedExpr *receiver;
    const TypedExprs *arguments;
    uint32_t position; // of the `inplace` argument
} ExclusiveUse;

// Reports, and gives true, if the call names again a place that its `inplace` argument may be.
static bool refuse_alias(const TypedExpr *place, const void *context) {
    const ExclusiveUse *use = context;
    const TypedExpr *path = without_conversions(place);
    if (path != place) return place_find(path, refuse_alias, use) != NULL;
    const TypedExpr *alias = tree_find(use->receiver, is_same_path, path);
    for (uint32_t other = 0; other < use->arguments->count && !alias; other++)
        if (other != use->position) alias = tree_find(use->arguments->items[other], is_same_path, path);
    if (!alias) return false;
    Diagnostic *error =
        body_error(use->body, CODE_INPLACE_ALIAS, alias->span,
                   "'%s' is passed 'inplace', so this call cannot name it again", text_of(use->body, path->span));
    diagnostic_note(error, path->span, "it is passed 'inplace' here");
    return true;
}

bool arguments_are_exclusive(Body *body, const Function *function, const TypedExpr *receiver,
                             const TypedExprs *arguments) {
    for (uint32_t i = 0; i < arguments->count; i++)
        if (is_exclusive(function, i) &&
            place_find(arguments->items[i], refuse_alias, &(ExclusiveUse){body, receiver, arguments, i}))
            return false;
    return true;
}

TypedExpr *promise_nonnull(Body *body, TypedExpr *value, unsigned qualifiers) {
    if (!(qualifiers & QUALIFIER_NONNULL) || value->kind == TYPED_ERROR) return value;
    return build_wrapper(body->checker, TYPED_NONNULL, value->type, value);
}

bool require_unsafe(Body *body, const char *what, Span span) {
    if (body->is_unsafe) return true;
    Diagnostic *error = body_error(body, CODE_UNSAFE_REQUIRED, span, "%s needs an 'unsafe' block", what);
    diagnostic_hint(error, "put the statement in 'unsafe { }'");
    return false;
}

Operand wrapper_create(Body *body, const Type *type, Arguments arguments, Span span) {
    const Type *wrapped = type->class->fields.items[0]->type;
    if (arguments.count != 1 || arguments.syntax)
        return operand_fail(body, CODE_INVALID_ARGUMENT, span, "'%s' is made of one '%s'", body_spell(body, type),
                            body_spell(body, wrapped));
    Operand value = convert(body, arguments.items[0], wrapped, CONVERT_IMPLICIT);
    if (operand_failed(value) || !require_unsafe(body, "wrapping a value", span)) return operand_error(body, span);
    TypedExpr *wrapper = build_expr(body->checker, TYPED_AGGREGATE, type->unqualified, span);
    wrapper->list = TYPED_LIST(body->checker, value.expr);
    return operand_of(body, wrapper);
}

bool group_may_be_made(Body *body, const Type *type, Span span) {
    if (!type_is_task_group(body->checker->program, type)) return true;
    body_error(body, CODE_INVALID_EXPRESSION, span, "a task group can only be made by declaring a variable");
    return false;
}
