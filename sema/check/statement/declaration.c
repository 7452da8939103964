// Declarations of local variables.
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/host/registered.h"
#include "check/leniency.h"
#include "check/locals.h"
#include "check/names/resolve.h"
#include "check/object/initializer.h"
#include "check/statement/statement.h"
#include "check/stock.h"

// A variable hides a type of the library, but not the two that the syntax itself stands on. A host may lack even those.
static bool is_built_in_name(const Checker *checker, const Name *name) {
    const Symbol *symbol = lookup_in(checker->global_space, name, ORIGIN_SCRIPT);
    return symbol && (symbol->type == checker->program->string_type || symbol->template == checker->default_array) &&
           !host_doubts(checker, DOUBT_LIBRARY);
}

// AngelScript has this rule for a declaration statement, but not for a parameter or the variable of a `foreach`.
static void check_stock_name(Body *body, AstName name) {
    Checker *checker = body->checker;
    if (stock_lacks(checker, LIBERTY_HIDING) && !is_built_in_name(checker, name.name) &&
        type_name_is_registered(checker, body->scope.space, name.name))
        stock_check(checker, LIBERTY_HIDING, name.span);
}

static Local *declare(Body *body, const AstVariable *syntax, const Type *type) {
    Checker *checker = body->checker;
    if (is_built_in_name(checker, syntax->name.name))
        body_error(body, CODE_REDEFINITION, syntax->name.span, "'%s' names a type, so it cannot name a variable",
                   syntax->name.name->text);
    Variable *variable =
        make_variable(checker, body->function, VARIABLE_LOCAL, syntax->name.name, type, syntax->name.span);
    if (syntax->type->qualifiers)
        variable->qualifiers = resolve_qualifiers(checker, syntax->type, type, POSITION_LOCAL);
    Local *local = local_declare_variable(body, variable);
    local->is_pending = true;
    return local;
}

static void wait_for_group_at_end(Body *body, Variable *group) {
    Checker *checker = body->checker;
    Function *const *roles = checker->program->roles;
    Span span = group->span;
    TypedExpr *receiver = build_variable(checker, group, span);
    body_guard_rest(body, build_call(checker, roles[ROLE_GROUP_FINISH], receiver, (TypedExprs){0}, span),
                    build_call(checker, roles[ROLE_GROUP_CANCEL], receiver, (TypedExprs){0}, span));
}

static void initialize(Body *body, Local *local, const AstVariable *syntax, TypedExpr *value) {
    Variable *variable = local->place->variable;
    local->is_pending = false;
    if (!value && (variable->qualifiers & QUALIFIER_NONNULL))
        body_error(body, CODE_NULL_ACCESS, variable->span, "'%s' is 'nonnull', so it needs a value",
                   variable->name->text);
    if (value) value = promise_nonnull(body, value, variable->qualifiers);
    if (value && value->kind == TYPED_CONSTANT && variable->type->is_const && type_is_primitive(variable->type))
        local->constant = build_constant(body->checker, variable->type, value->constant, value->span);
    TypedStmt *statement = build_declare(body->checker, variable, value);
    statement->span = span_join(syntax->span, variable->span);
    body_emit(body, statement);
    if (type_is_task_group(body->checker->program, variable->type)) wait_for_group_at_end(body, variable);
}

// A `local` variable may hold borrows only in the object that its declaration creates.
static Initialization initialization_of(const Local *local) {
    return local->place->variable->qualifiers & QUALIFIER_LOCAL ? INITIALIZE_IN_PLACE : INITIALIZE_PLAIN;
}

static const Type *local_type(Body *body, const AstType *syntax, Operand *value) {
    Checker *checker = body->checker;
    const Type *type =
        syntax_is_auto(syntax) ? deduce_type(body, syntax, value) : resolve_type(checker, &body->scope, syntax);
    return check_position(checker, type, POSITION_LOCAL, syntax->span);
}

void declare_with_value(Body *body, const AstVariable *syntax, Operand value) {
    const Type *type = local_type(body, syntax->type, &value);
    // The variable of a `foreach` keeps the const of a value too.
    if (syntax_is_auto(syntax->type) && !type_is_counted(type) && value.type->is_const)
        type = body_with_const(body, type, true);
    Local *local = declare(body, syntax, type);
    Initialization how = initialization_for(type, syntax, initialization_of(local));
    initialize(body, local, syntax, create_initial(body, type, value, how).expr);
}

// The declarators of one statement share their type, so the first decides an `auto` for all.
void check_declarations(Body *body, const AstVariables *syntax) {
    const AstVariable *first = &syntax->items[0];
    bool is_auto = syntax_is_auto(first->type);
    Operand deduced = is_auto ? check_deduced_value(body, first) : (Operand){0};
    const Type *type = local_type(body, first->type, &deduced);
    for (uint32_t i = 0; i < syntax->count; i++) {
        const AstVariable *declarator = &syntax->items[i];
        check_stock_name(body, declarator->name);
        Local *local = declare(body, declarator, type);
        const Operand *value = is_auto && i == 0 ? &deduced : NULL;
        initialize(body, local, declarator, check_initializer(body, type, declarator, value, initialization_of(local)));
    }
}

void check_unpack(Body *body, const AstStmt *syntax) {
    Checker *checker = body->checker;
    const AstNames *names = &syntax->unpack.names;
    Operand tuple = check_value(body, syntax->unpack.value);
    if (!operand_failed(tuple) && !type_is_tuple(tuple.type))
        tuple = operand_fail(body, CODE_TYPE_MISMATCH, tuple.span, "only a tuple can be unpacked, not %s",
                             operand_describe(body, tuple));
    if (!operand_failed(tuple) && tuple.type->class->fields.count != names->count)
        tuple = operand_fail(body, CODE_TYPE_MISMATCH, tuple.span, "%s has %u parts, not %u",
                             operand_describe(body, tuple), tuple.type->class->fields.count, names->count);
    TypedStmt *statement = build_stmt(checker, TYPED_UNPACK, syntax->span);
    statement->unpack.tuple = tuple.expr;
    for (uint32_t i = 0; i < names->count; i++) {
        const Type *type = operand_failed(tuple) ? tuple.type : tuple.type->class->fields.items[i]->type;
        Variable *variable =
            make_variable(checker, body->function, VARIABLE_LOCAL, names->items[i].name, type, names->items[i].span);
        local_declare_variable(body, variable);
        VECTOR_PUSH(checker->arena, &statement->unpack.variables, variable);
    }
    body_emit(body, statement);
}
