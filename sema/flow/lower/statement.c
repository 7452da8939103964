// Statements.
//
//     for (init; test; step) body               init;  jump to loop.test
//                                       =>      loop.test:  branch test to loop.body, loop.end
//                                               loop.body:  body;  jump to loop.step
//                                               loop.step:  step;  jump to loop.test
//
// Inside a `try`, each statement starts with a FLOW_MAY_RAISE. The analyses then judge its `catch` as if any statement
// could raise, so their verdict does not change when a callee's body does.
#include "flow/lower/statement.h"

#include "flow/lower/assignment.h"
#include "flow/lower/cleanup.h"
#include "flow/lower/condition.h"
#include "flow/lower/exit.h"
#include "flow/lower/expression.h"

static void lower_statement(Builder *builder, const TypedStmt *stmt);

static Span end_of(Span span) {
    return span_is_none(span) ? span : (Span){span.end - 1, span.end};
}

static void lower_statements(Builder *builder, const TypedStmts *statements) {
    for (uint32_t i = 0; i < statements->count; i++) lower_statement(builder, statements->items[i]);
}

void lower_scope(Builder *builder, const TypedStmt *stmt) {
    Cleanup *mark = builder->cleanups;
    uint32_t outer_end = builder->scope_end;
    bool was_unsafe = builder->is_unsafe;
    bool is_block = stmt->kind == TYPED_BLOCK || stmt->kind == TYPED_UNSAFE;
    if (is_block && !span_is_none(stmt->span)) builder->scope_end = stmt->span.end;
    builder->is_unsafe |= stmt->kind == TYPED_UNSAFE;
    if (is_block)
        lower_statements(builder, &stmt->block);
    else
        lower_statement(builder, stmt);
    builder_may_reach_catch(builder, end_of(stmt->span));
    if (builder_is_dead(builder)) builder->cleanups = mark;
    cleanup_pop_to(builder, mark, NULL);
    builder->is_unsafe = was_unsafe;
    builder->scope_end = outer_end;
}

static void lower_declaration(Builder *builder, const TypedStmt *stmt) {
    const Variable *variable = stmt->declare.variable;
    const TypedExpr *initializer = stmt->declare.value;
    builder->variables[variable->index] = NULL;
    FlowOperand value = initializer ? (FlowOperand){lower_full_expression(builder, initializer), initializer->span}
                                    : (FlowOperand){builder_zero(builder, variable->type), variable->span};
    lower_variable_start(builder, variable, value)->is_implicit = !initializer;
}

static void lower_unpack(Builder *builder, const TypedStmt *stmt) {
    const TypedExpr *source = stmt->unpack.tuple;
    FlowValue *tuple = cleanup_take(builder, lower_full_expression(builder, source));
    for (uint32_t i = 0; i < stmt->unpack.variables.count; i++) {
        const Field *field = source->type->class->fields.items[i];
        FlowValue *part = builder_load(builder, FLOW_MOVE, (FlowPlace){tuple, field}, field->type, source->span);
        lower_variable_start(builder, stmt->unpack.variables.items[i], (FlowOperand){part, source->span});
    }
}

static void lower_if(Builder *builder, const TypedStmt *stmt) {
    FlowBlock *then = builder_block(builder, "if.then");
    FlowBlock *end = builder_block(builder, "if.end");
    FlowBlock *otherwise = stmt->branch.otherwise ? builder_block(builder, "if.else") : end;
    lower_condition(builder, stmt->branch.condition, then, otherwise);
    builder->block = then;
    lower_scope(builder, stmt->branch.then);
    builder_jump(builder, end, end_of(stmt->branch.then->span));
    if (stmt->branch.otherwise) {
        builder->block = otherwise;
        lower_scope(builder, stmt->branch.otherwise);
        builder_jump(builder, end, end_of(stmt->span));
    }
    builder->block = end;
}

static void lower_loop(Builder *builder, const TypedStmt *stmt) {
    FlowBlock *test = builder_block(builder, "loop.test");
    FlowBlock *body = builder_block(builder, "loop.body");
    FlowBlock *step = stmt->loop.step ? builder_block(builder, "loop.step") : test;
    FlowBlock *end = builder_block(builder, "loop.end");
    builder_jump(builder, stmt->loop.tests_last ? body : test, stmt->span);

    builder->block = test;
    if (stmt->loop.condition)
        lower_condition(builder, stmt->loop.condition, body, end);
    else
        builder_jump(builder, body, stmt->span);

    JumpTarget outer_break = builder->break_target;
    JumpTarget outer_continue = builder->continue_target;
    builder->break_target = (JumpTarget){end, builder->cleanups};
    builder->continue_target = (JumpTarget){step, builder->cleanups};
    builder->block = body;
    if (builder->is_interruptible) builder_append(builder, builder_nullary(builder, FLOW_POLL, stmt->span));
    lower_scope(builder, stmt->loop.body);
    builder_jump(builder, step, end_of(stmt->loop.body->span));
    builder->break_target = outer_break;
    builder->continue_target = outer_continue;

    if (stmt->loop.step) {
        builder->block = step;
        lower_scope(builder, stmt->loop.step);
        builder_jump(builder, test, stmt->loop.step->span);
    }
    builder->block = end;
}

// Ends the current block with the switch, and returns the block of each case.
static FlowBlock **emit_switch(Builder *builder, const TypedStmt *stmt, FlowBlock *end) {
    const TypedExpr *subject = stmt->choice.subject;
    uint32_t count = stmt->choice.cases.count;
    FlowInstr *instr = flow_new_instr(builder->arena, FLOW_SWITCH, subject->span, count + 1);
    instr->operands[0] = (FlowOperand){lower_full_expression(builder, subject), subject->span};
    instr->operand_count = 1;
    FlowBlock *from = builder->block;
    FlowBlock **blocks = ARENA_ARRAY(builder->scratch, FlowBlock *, count);
    VECTOR_PUSH(builder->arena, &from->successors, end);
    for (uint32_t i = 0; i < count; i++) {
        const TypedCase *label = &stmt->choice.cases.items[i];
        blocks[i] = builder_block(builder, label->is_default ? "switch.default" : "switch.case");
        if (label->is_default) {
            from->successors.items[0] = blocks[i];
            continue;
        }
        FlowValue *value = builder_constant(builder, subject->type, (Constant){.integer = label->value});
        instr->operands[instr->operand_count++] = (FlowOperand){value, subject->span};
        VECTOR_PUSH(builder->arena, &from->successors, blocks[i]);
    }
    builder_append(builder, instr);
    return blocks;
}

static void lower_switch(Builder *builder, const TypedStmt *stmt) {
    FlowBlock *end = builder_block(builder, "switch.end");
    FlowBlock **blocks = emit_switch(builder, stmt, end);
    JumpTarget outer_break = builder->break_target;
    builder->break_target = (JumpTarget){end, builder->cleanups};
    uint32_t count = stmt->choice.cases.count;
    for (uint32_t i = 0; i < count; i++) {
        const TypedStmt *body = stmt->choice.cases.items[i].body;
        builder->block = blocks[i];
        if (body) lower_scope(builder, body);
        builder_jump(builder, i + 1 < count ? blocks[i + 1] : end, end_of(body ? body->span : stmt->span));
    }
    builder->break_target = outer_break;
    builder->block = end;
}

// What a try block may have consumed or assigned is in no known state at its catch, so it ends there.
static void drop_changed_resources(Builder *builder, uint32_t changes_before, Span span) {
    if (builder->linear_changes == changes_before) return;
    for (const Cleanup *cleanup = builder->cleanups; cleanup; cleanup = cleanup->outer) {
        if (!cleanup->is_live || state_of(builder, cleanup->is_live)->changed <= changes_before) continue;
        // A jump out of the block finalizes what an enclosing `try (...)` lends, but has then left the block.
        if (cleanup->place.base->variable->is_lent) continue;
        builder_drop(builder, cleanup->place, cleanup->is_live, DROP_BEFORE_CATCH, span);
        builder_set_flag(builder, cleanup->is_live, false, span);
    }
}

static void lower_try(Builder *builder, const TypedStmt *stmt) {
    FlowBlock *handler = builder_block(builder, "catch");
    FlowBlock *end = builder_block(builder, "try.end");
    Cleanup *mark = builder->cleanups;
    uint32_t changes_before = builder->linear_changes;
    cleanup_push(builder, (Cleanup){.kind = CLEANUP_STOP_UNWIND, .handler = handler});
    builder->try_depth++;
    lower_scope(builder, stmt->attempt.body);
    builder->try_depth--;
    builder->cleanups = mark;
    builder_jump(builder, end, end_of(stmt->attempt.body->span));

    builder->block = handler;
    Span start = {stmt->attempt.handler->span.start, stmt->attempt.handler->span.start + 1};
    drop_changed_resources(builder, changes_before, start);
    builder_append(builder, builder_nullary(builder, FLOW_CATCH, start));
    lower_scope(builder, stmt->attempt.handler);
    builder_jump(builder, end, end_of(stmt->span));
    builder->block = end;
}

static void lower_guard(Builder *builder, const TypedStmt *stmt) {
    Cleanup *mark = builder->cleanups;
    cleanup_push(builder, (Cleanup){.kind = CLEANUP_GUARD, .guard = stmt, .span = stmt->span});
    lower_scope(builder, stmt->guard.body);
    cleanup_pop_to(builder, mark, NULL);
}

static void lower_statement(Builder *builder, const TypedStmt *stmt) {
    builder_may_reach_catch(builder, stmt->span);
    switch (stmt->kind) {
    case TYPED_BLOCK:
    case TYPED_UNSAFE: lower_scope(builder, stmt); break;
    case TYPED_GROUP: lower_statements(builder, &stmt->block); break;
    case TYPED_EXPRESSION: lower_effect(builder, stmt->expression); break;
    case TYPED_DECLARE: lower_declaration(builder, stmt); break;
    case TYPED_UNPACK: lower_unpack(builder, stmt); break;
    case TYPED_IF: lower_if(builder, stmt); break;
    case TYPED_LOOP: lower_loop(builder, stmt); break;
    case TYPED_SWITCH: lower_switch(builder, stmt); break;
    case TYPED_BREAK: lower_jump(builder, EXIT_BREAK, stmt->span); break;
    case TYPED_CONTINUE: lower_jump(builder, EXIT_CONTINUE, stmt->span); break;
    case TYPED_RETURN: lower_return(builder, stmt->expression, stmt->span); break;
    case TYPED_TRY: lower_try(builder, stmt); break;
    case TYPED_GUARD: lower_guard(builder, stmt); break;
    }
}
