#include "check/statement/function.h"

#include <assert.h>

#include "check/bodies.h"
#include "check/generated/copy_members.h"
#include "check/object/member_init.h"
#include "check/statement/statement.h"

void body_begin(Checker *checker) {
    assert(!checker->bodies);
    checker->bodies = ARENA_NEW(checker->arena, BodyChecker);
}

FunctionBlock function_begin(Body *body, Span span) {
    Checker *checker = body->checker;
    Function *function = body->function;
    FunctionBlock block = {.mark = diagnostics_mark(checker->diagnostics),
                           .failure_count = checker->bodies->failure_count};
    block.block = block_begin(body, TYPED_BLOCK, span);
    function_make_variables(checker, function);
    if (function->receiver && function->owner->kind != CLASS_CLOSURE)
        body->self = build_variable(checker, function->receiver, function->span);
    if (function->result.type->kind == TYPE_ERROR) operand_error(body, span);
    for (uint32_t i = 0; i < function->parameter_variables.count; i++) {
        Variable *parameter = function->parameter_variables.items[i];
        if (parameter->type->kind == TYPE_ERROR) operand_error(body, span);
        // Two parameters of one name are reported with the signature, which a lambda does not have.
        if (parameter->name && (body->enclosing || !local_find(body, parameter->name)))
            local_declare_variable(body, parameter);
    }
    return block;
}

void function_check_statements(Body *body, const AstStmt *syntax) {
    const Function *function = body->function;
    const Type *result = function->result.type;
    bool returns = check_statements(body, &syntax->block);
    if (syntax->is_broken) operand_error(body, syntax->span);
    if (returns || syntax->is_broken || body->has_broken_statement || result->kind == TYPE_VOID ||
        result->kind == TYPE_ERROR)
        return;
    Diagnostic *error = body_error(body, CODE_MISSING_RETURN, function->span, "not every path returns a '%s'",
                                   body_spell(body, result));
    diagnostic_note(error, (Span){syntax->span.end - 1, syntax->span.end}, "the end is reached without a 'return'");
    const AstStmt *last = syntax->block.count > 0 ? VECTOR_LAST(&syntax->block) : syntax;
    if (last->kind == AST_STMT_WHILE || last->kind == AST_STMT_FOR || last->kind == AST_STMT_DO_WHILE)
        diagnostic_hint(error, "a loop never counts as returning, so add a 'return' after it");
}

void function_end(Body *body, const FunctionBlock *block) {
    Checker *checker = body->checker;
    TypedStmt *statement = block_end(body, &block->block);
    assert(body->depth == 0 && !body->breakable);
    leave_out_returned_copies(body);
    bool has_errors = checker->bodies->failure_count != block->failure_count ||
                      diagnostics_failed_since(checker->diagnostics, block->mark);
    *(has_errors ? &body->function->partial_body : &body->function->body) = statement;
}

// What the prologue holds depends on the statements, so it is checked after them and takes a place kept before them.
static void check_constructor(Body *body, const AstStmt *syntax) {
    TypedStmt *prologue = build_stmt(body->checker, TYPED_GROUP, body->function->span);
    body_emit(body, prologue);
    member_init_begin(body);
    const Local *parameters = body->locals;
    if (syntax) function_check_statements(body, syntax);
    local_forget_after(body, parameters);
    *prologue = *member_init_prologue(body);
}

void body_check_function(Checker *checker, Function *function) {
    const FunctionInfo *info = function_info(function);
    const AstStmt *syntax = info->generated || !info->syntax ? NULL : info->syntax->body;
    if (!syntax && !info->generated) return;
    Body body = body_create(checker, function, &info->scope);
    FunctionBlock block = function_begin(&body, syntax ? syntax->span : function->span);
    if (info->generated == GENERATED_COPY_CONSTRUCTOR)
        write_copy_constructor(&body);
    else if (info->generated == GENERATED_ASSIGNMENT)
        write_assignment(&body);
    else if (function->kind == FUNCTION_CONSTRUCTOR)
        check_constructor(&body, syntax);
    else if (syntax)
        function_check_statements(&body, syntax);
    function_end(&body, &block);
}
