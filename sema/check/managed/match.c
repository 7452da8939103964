// `x ~ Db`: a call of a function written for the class of `x` and the managed type.
#include "check/managed/managed.h"
#include "check/managed/type.h"
#include "check/names/member.h"
#include "check/nodes.h"

typedef struct {
    Checker *checker;
    Class *wanted;
    const Type *result; // `Db@`
    Function *function;
    Span span;
    Map *visited; // the classes whose fields have been tried
} Matcher;

static TypedExpr *match_call(Checker *checker, Class *wanted, TypedExpr *operand, Span span);

static bool is_ref(Checker *checker, const Type *type) {
    const Symbol *symbol = lookup_in(checker->global_space, check_name(checker, "ref"), ORIGIN_PRELUDE);
    return type->unqualified == symbol->type;
}

static bool could_match(Checker *checker, const Field *field, const Class *wanted) {
    if (field->type->kind == TYPE_HANDLE && field->type->target->is_const) return false;
    return field->type->class == wanted || is_ref(checker, field->type);
}

static bool has_matching_field(Checker *checker, const Class *class, const Class *wanted) {
    for (uint32_t i = 0; i < class->fields.count; i++)
        if (could_match(checker, class->fields.items[i], wanted)) return true;
    return false;
}

static TypedExpr *use(const Matcher *matcher, Variable *variable) {
    return build_variable(matcher->checker, variable, matcher->span);
}

static Variable *declare(const Matcher *matcher, TypedStmt *block, const Type *type, TypedExpr *value) {
    Variable *variable = make_variable(matcher->checker, matcher->function, VARIABLE_LOCAL, NULL, type, matcher->span);
    block_append(matcher->checker, block, build_declare(matcher->checker, variable, value));
    return variable;
}

static TypedExpr *is_set(const Matcher *matcher, Variable *variable) {
    return build_not(matcher->checker, build_is_null(matcher->checker, use(matcher, variable)));
}

static void return_if(const Matcher *matcher, TypedStmt *block, TypedExpr *condition, Variable *variable) {
    Checker *checker = matcher->checker;
    TypedExpr *value = build_convert(checker, use(matcher, variable), matcher->result);
    block_append(checker, block, build_if(checker, condition, build_return(checker, value, matcher->span), NULL));
}

static void match_handle(const Matcher *matcher, Variable *handle) {
    Checker *checker = matcher->checker;
    TypedExpr *is_live = managed_unless_null(checker, handle, managed_is_live(checker, use(matcher, handle)));
    return_if(matcher, matcher->function->body, is_live, handle);
}

static void match_ref(const Matcher *matcher, Variable *holder) {
    Checker *checker = matcher->checker;
    Variable *handle = declare(matcher, matcher->function->body, matcher->result, NULL);
    TypedExpr *output = build_expr(checker, TYPED_OUTPUT, matcher->result, matcher->span);
    output->output.variable =
        make_variable(checker, matcher->function, VARIABLE_LOCAL, NULL, matcher->result, matcher->span);
    output->output.write_back =
        build_assign(checker, use(matcher, handle), use(matcher, output->output.variable), matcher->span);
    type_require_hooks(checker, matcher->result);
    const Function *cast =
        class_member(checker, holder->type->class, check_name(checker, "opCast"))->functions.items[0];
    TypedExpr *call = build_call(checker, cast, use(matcher, holder), TYPED_LIST(checker, output), matcher->span);
    block_append(checker, matcher->function->body, build_effect(checker, call));
    match_handle(matcher, handle);
}

static TypedStmt *match_fields(const Matcher *matcher, Variable *object, const Class *class) {
    Checker *checker = matcher->checker;
    TypedStmt *block = build_stmt(checker, TYPED_BLOCK, matcher->span);
    for (uint32_t i = 0; i < class->fields.count; i++) {
        if (!could_match(checker, class->fields.items[i], matcher->wanted)) continue;
        TypedExpr *field =
            build_field(checker, build_object(checker, use(matcher, object)), class->fields.items[i], matcher->span);
        Variable *found =
            declare(matcher, block, matcher->result, match_call(checker, matcher->wanted, field, matcher->span));
        return_if(matcher, block, is_set(matcher, found), found);
    }
    return block;
}

// Tries the fields that `class` and its bases give the object, if it is of that class.
static void match_lineage(const Matcher *matcher, Variable *handle, const Class *class) {
    Checker *checker = matcher->checker;
    if (!class || class->kind != CLASS_SCRIPT || map_get(matcher->visited, class)) return;
    map_put(checker->arena, matcher->visited, class, class);
    match_lineage(matcher, handle, class->base);
    if (!has_matching_field(checker, class, matcher->wanted)) return;
    const Type *type = type_handle_to(checker->types, type_with_const(checker->types, class->type, true));
    TypedExprKind conversion = class_is_a(handle->type->class, class) ? TYPED_CONVERT : TYPED_CAST;
    TypedStmt *body = matcher->function->body;
    Variable *part = declare(matcher, body, type, build_wrapper(checker, conversion, type, use(matcher, handle)));
    block_append(checker, body, build_if(checker, is_set(matcher, part), match_fields(matcher, part, class), NULL));
}

// The fields are those of the object's real class, a base's before a derived class's.
static void match_family(const Matcher *matcher, Variable *handle, const Class *class) {
    if (map_get(matcher->visited, &class->derived)) return;
    map_put(matcher->checker->arena, matcher->visited, &class->derived, class);
    match_lineage(matcher, handle, class);
    for (uint32_t i = 0; i < class->derived.count; i++) match_family(matcher, handle, class->derived.items[i]);
}

static Parameter operand_parameter(Checker *checker, const Class *class) {
    const Type *type = type_with_const(checker->types, class->type, true);
    if (type->kind == TYPE_OBJECT)
        return (Parameter){.span = class->span, .type = type_handle_to(checker->types, type)};
    if (type_is_linear(type)) return (Parameter){.span = class->span, .type = type, .qualifiers = QUALIFIER_BORROW};
    return (Parameter){.span = class->span, .type = type, .passing = PASS_IN};
}

static Function *write_matcher(Checker *checker, Class *wanted, const Class *class) {
    Map visited = {0};
    Matcher matcher = {checker, wanted, type_handle_to(checker->types, wanted->type), NULL, wanted->span, &visited};
    const char *name = arena_format(checker->arena, "%s~%s", spell_type(checker, class->type), wanted->name->text);
    matcher.function = managed_function(checker, wanted, NULL, name, matcher.result);
    function_add_parameter(checker, matcher.function, operand_parameter(checker, class));
    TypedStmt *body = managed_begin_body(checker, matcher.function);
    Variable *operand = matcher.function->parameter_variables.items[0];
    if (class == wanted) {
        match_handle(&matcher, operand);
    } else if (is_ref(checker, class->type)) {
        match_ref(&matcher, operand);
    } else if (class->type->kind == TYPE_VALUE) {
        block_append(checker, body, match_fields(&matcher, operand, class));
    } else {
        match_family(&matcher, operand, class);
    }
    block_append(checker, body, build_return(checker, build_zero(checker, matcher.result, matcher.span), matcher.span));
    return matcher.function;
}

static TypedExpr *match_call(Checker *checker, Class *wanted, TypedExpr *operand, Span span) {
    Map *matchers = &class_info(wanted)->managed->matchers;
    const Class *class = operand->type->class;
    Function *function = map_get(matchers, class);
    if (!function) {
        function = write_matcher(checker, wanted, class);
        map_put(checker->arena, matchers, class, function);
    }
    if (type_is_counted(operand->type)) operand = build_convert(checker, operand, function->parameters.items[0].type);
    return build_call(checker, function, NULL, TYPED_LIST(checker, operand), span);
}

static bool can_hold_handle(Checker *checker, const Type *type) {
    if (type->kind != TYPE_VALUE && !type_is_counted(type)) return false;
    ClassKind kind = type->class->kind;
    return kind == CLASS_MANAGED || kind == CLASS_SCRIPT || kind == CLASS_INTERFACE || kind == CLASS_STRUCT ||
           type_is_linear(type) || is_ref(checker, type);
}

TypedExpr *managed_match(Checker *checker, TypedExpr *operand, const Type *type, Span span) {
    const Type *from = operand->type;
    if (type->kind != TYPE_ERROR && !managed_of(type)) {
        Diagnostic *error = check_error(checker, CODE_INVALID_TYPE, span, "'~' needs a 'handle' type, and '%s' is none",
                                        spell_type(checker, type));
        if (type_is_counted(type))
            diagnostic_hint(error, "use 'cast<%s>(...)'", spell_type(checker, type->class->type));
    } else if (type->kind != TYPE_ERROR && from->kind == TYPE_NULL) {
        return build_zero(checker, type_handle_to(checker->types, type->class->type), span);
    } else if (type->kind != TYPE_ERROR && can_hold_handle(checker, from)) {
        TypedExpr *call = match_call(checker, type->class, operand, span);
        const Type *object = from->kind == TYPE_HANDLE ? from->target : from;
        bool stays_const = from->class == type->class && object->is_const;
        return stays_const ? build_convert(checker, call, type_handle_to(checker->types, object)) : call;
    } else if (type->kind != TYPE_ERROR && from->kind != TYPE_ERROR) {
        check_error(checker, CODE_TYPE_MISMATCH, operand->span,
                    "'~' needs a managed handle, a 'ref' or a script's object, not '%s'", spell_type(checker, from));
    }
    return build_expr(checker, TYPED_ERROR, checker->error_type, span);
}
