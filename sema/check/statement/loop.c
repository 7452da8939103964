// Loops. A `foreach` becomes a `for` over its container's `opFor...` methods, or over a slice's indexes.
#include "check/call/call.h"
#include "check/expression/assignment.h"
#include "check/expression/expression.h"
#include "check/expression/linear.h"
#include "check/expression/name.h"
#include "check/expression/region.h"
#include "check/locals.h"
#include "check/object/copy.h"
#include "check/statement/statement.h"

static TypedStmt *check_steps(Body *body, const AstExprs *steps) {
    if (steps->count == 0) return NULL;
    TypedStmt *group =
        build_stmt(body->checker, TYPED_GROUP, span_join(steps->items[0]->span, VECTOR_LAST(steps)->span));
    for (uint32_t i = 0; i < steps->count; i++)
        block_append(body->checker, group, build_effect(body->checker, check_effect(body, steps->items[i])));
    return group;
}

void check_loop(Body *body, const AstStmt *syntax) {
    Block block = block_begin(body, TYPED_BLOCK, syntax->span);
    if (syntax->loop.start) check_statement(body, syntax->loop.start);
    Breakable breakable = {.is_loop = true, .outer = body->breakable};
    body->breakable = &breakable;
    TypedStmt *loop = build_stmt(body->checker, TYPED_LOOP, syntax->span);
    loop->loop.tests_last = syntax->kind == AST_STMT_DO_WHILE;
    if (syntax->loop.condition) loop->loop.condition = check_condition(body, syntax->loop.condition);
    loop->loop.step = check_steps(body, &syntax->loop.steps);
    // The parser makes a broken loop of any block whose head it has lost, which may have been `unsafe`.
    bool was_unsafe = body->is_unsafe;
    body->is_unsafe |= syntax->is_broken;
    loop->loop.body = check_scope(body, syntax->loop.body, NULL);
    body->is_unsafe = was_unsafe;
    body->breakable = breakable.outer;
    body_emit(body, loop);
    TypedStmt *whole = block_end(body, &block);
    body_emit(body, whole);
}

// What a `foreach` holds while it runs.
typedef struct {
    Operand container, iterator;
    TypedExpr *condition, *step;
} Iteration;

static Operand hold(Body *body, Operand value) {
    if (operand_failed(value)) return value;
    Variable *variable = body_temporary(body, value.type, value.span);
    body_emit(body, build_declare(body->checker, variable, value.expr));
    return operand_place(body, build_variable(body->checker, variable, value.span));
}

// A resource is only borrowed from its variable. Anything else is evaluated once and kept.
static Operand hold_container(Body *body, Operand container) {
    container = operand_object(body, container);
    if (type_is_linear(container.type) && container.expr->kind == TYPED_VARIABLE) return container;
    return hold(body, take_value(body, container));
}

static void begin_over_slice(Body *body, Iteration *iteration) {
    Checker *checker = body->checker;
    TypedExpr *slice = iteration->container.expr;
    Span span = slice->span;
    iteration->iterator = hold(body, operand_of(body, build_integer(checker, TYPE_INT64, 0, span)));
    TypedExpr *index = iteration->iterator.expr;
    TypedExpr *length = build_intrinsic(checker, INTRINSIC_SLICE_LENGTH, index->type, TYPED_LIST(checker, slice), span);
    iteration->condition = build_operation(checker, OPERATOR_LESS, index, length, span);
    iteration->step = build_update(checker, OPERATOR_ADD, index, build_integer(checker, TYPE_INT64, 1, span), span);
}

static Operand slice_value(Body *body, Iteration *iteration, uint32_t position, Span span) {
    if (position == 0) return slice_index(body, iteration->container, (Arguments){&iteration->iterator, NULL, 1}, span);
    if (position == 1) return operand_of(body, iteration->iterator.expr);
    return operand_fail(body, CODE_INVALID_STATEMENT, span, "a slice gives only a value and an index");
}

static bool takes_exactly(const Function *method, const Type *iterator) {
    return method->parameters.count == 1 && method->parameters.items[0].type->unqualified == iterator->unqualified;
}

// Calls a method of the protocol, with the iterator if there is one yet.
static Operand call_protocol(Body *body, Iteration *iteration, const char *name, Span span) {
    Operand container = iteration->container;
    bool has_iterator = iteration->iterator.type != NULL;
    if (operand_failed(container) || (has_iterator && operand_failed(iteration->iterator)))
        return operand_error(body, span);
    const Functions *all = methods_named(body, container.type, name);
    Functions methods = {0};
    for (uint32_t i = 0; all && i < all->count; i++)
        if (!has_iterator || takes_exactly(all->items[i], iteration->iterator.type))
            VECTOR_PUSH(body->checker->arena, &methods, all->items[i]);
    if (methods.count > 0)
        return call_overloads(body, &methods, container, (Arguments){&iteration->iterator, NULL, has_iterator}, span);
    iteration->container = operand_error(body, span);
    if (operand_may_lack_operations(container)) return iteration->container;
    return operand_fail(body, CODE_INVALID_STATEMENT, span, "'foreach' needs '%s' to have the method '%s(%s)'",
                        body_spell(body, container.type->unqualified), name,
                        has_iterator ? body_spell(body, iteration->iterator.type) : "");
}

static TypedExpr *expect_result(Body *body, Operand result, const Type *type, const char *method) {
    if (operand_failed(result) || result.type->unqualified == type->unqualified) return result.expr;
    return operand_fail(body, CODE_TYPE_MISMATCH, result.span, "'%s' must return '%s'", method, body_spell(body, type))
        .expr;
}

static void begin_over_object(Body *body, Iteration *iteration) {
    Checker *checker = body->checker;
    Span span = iteration->container.span;
    Operand first = call_protocol(body, iteration, "opForBegin", span);
    if (first.type->kind == TYPE_VOID)
        first = operand_fail(body, CODE_TYPE_MISMATCH, span, "'opForBegin' must return an iterator");
    first.type = body_with_const(body, first.type, false);
    if (first.type->kind == TYPE_OBJECT && !first.is_temporary) first = create_copy(body, first);
    iteration->iterator = hold(body, first);
    Operand is_done = call_protocol(body, iteration, "opForEnd", span);
    iteration->condition = build_not(checker, expect_result(body, is_done, checker->bool_type, "opForEnd"));
    TypedExpr *next = expect_result(body, call_protocol(body, iteration, "opForNext", span), first.type, "opForNext");
    Operand target = iteration->iterator;
    target.is_handle = target.type->kind == TYPE_HANDLE;
    iteration->step = apply_assignment(body, AST_OP_NONE, target, operand_of(body, next), span).expr;
}

static Operand object_value(Body *body, Iteration *iteration, uint32_t position, uint32_t count, Span span) {
    if (count == 1 && methods_named(body, iteration->container.type, "opForValue"))
        return call_protocol(body, iteration, "opForValue", span);
    return call_protocol(body, iteration, arena_format(body->checker->arena, "opForValue%u", position), span);
}

void check_foreach(Body *body, const AstStmt *syntax) {
    const AstVariables *variables = &syntax->foreach.variables;
    Block outer = block_begin(body, TYPED_BLOCK, syntax->span);
    Operand container = check_value(body, syntax->foreach.container);
    bool is_slice = container.type->kind == TYPE_SLICE;
    if (!is_slice && !type_has_members(container.type) && !operand_failed(container))
        container = operand_fail(body, CODE_TYPE_MISMATCH, container.span, "'foreach' cannot go through %s",
                                 operand_describe(body, container));
    Iteration iteration = {.container = hold_container(body, container)};
    if (is_slice)
        begin_over_slice(body, &iteration);
    else
        begin_over_object(body, &iteration);

    Breakable breakable = {.is_loop = true, .outer = body->breakable};
    body->breakable = &breakable;
    Block round = block_begin(body, TYPED_BLOCK, syntax->span);
    for (uint32_t i = 0; i < variables->count; i++) {
        Span span = variables->items[i].name.span;
        Operand value = is_slice ? slice_value(body, &iteration, i, span)
                                 : object_value(body, &iteration, i, variables->count, span);
        declare_with_value(body, &variables->items[i], value);
    }
    TypedStmt *statement = check_scope(body, syntax->foreach.body, NULL);
    body_emit(body, statement);
    TypedStmt *loop = build_stmt(body->checker, TYPED_LOOP, syntax->span);
    loop->loop.body = block_end(body, &round);
    loop->loop.condition = iteration.condition;
    loop->loop.step = build_effect(body->checker, iteration.step);
    body->breakable = breakable.outer;
    body_emit(body, loop);
    TypedStmt *whole = block_end(body, &outer);
    body_emit(body, whole);
}
