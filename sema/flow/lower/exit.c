// Jumps out of scopes.
//
//     while (...) {                     drop %item
//         Item item;                    jump to loop.end
//         if (done) break;      =>
//
// A jump gets its own copy of the cleanups that it passes, which keeps the facts of its path apart from those of the
// others. Many jumps past many variables would make that quadratic, so long ways out share their blocks.
#include "flow/lower/exit.h"

#include "flow/lower/expression.h"
#include "flow/lower/hazard.h"
#include "flow/lower/reference_result.h"
#include "flow/lower/value.h"

enum { MOST_COPIED_CLEANUPS = 24 };

typedef struct {
    ExitKind kind;
    JumpTarget target; // all zero for a return
    FlowOperand result;
    Span span;
} Exit;

static void arrive(Builder *builder, const Exit *exit) {
    if (exit->kind != EXIT_RETURN) {
        builder_jump(builder, exit->target.block, exit->span);
        return;
    }
    FlowInstr *leave = flow_new_instr(builder->arena, FLOW_RETURN, exit->span, exit->result.value != NULL);
    if (exit->result.value) leave->operands[0] = exit->result;
    builder_append(builder, leave);
}

static void leave_alone(Builder *builder, const Exit *exit) {
    for (const Cleanup *cleanup = builder->cleanups; cleanup != exit->target.cleanups; cleanup = cleanup->outer)
        cleanup_run(builder, cleanup, exit->result.value);
    arrive(builder, exit);
}

// All jumps of one kind that pass an entry have the same target: the innermost that encloses the entry's scope.
static void leave_together(Builder *builder, Exit exit) {
    if (exit.result.value) {
        if (!builder->shared_result)
            builder->shared_result = builder_temporary(builder, builder->function->function->result.type);
        builder_store(builder, FLOW_STORE, place_of(builder->shared_result), exit.result, exit.span);
        exit.result.value = builder->shared_result;
    }
    for (Cleanup *cleanup = builder->cleanups; cleanup != exit.target.cleanups; cleanup = cleanup->outer) {
        bool exists = cleanup->exits[exit.kind];
        if (!exists) cleanup->exits[exit.kind] = builder_block(builder, "leave");
        builder_jump(builder, cleanup->exits[exit.kind], exit.span);
        if (exists) return;
        builder->block = cleanup->exits[exit.kind];
        cleanup_run(builder, cleanup, exit.result.value);
    }
    arrive(builder, &exit);
}

static void leave(Builder *builder, Exit exit) {
    if (cleanup_depth(builder->cleanups) - cleanup_depth(exit.target.cleanups) > MOST_COPIED_CLEANUPS)
        leave_together(builder, exit);
    else
        leave_alone(builder, &exit);
}

void lower_jump(Builder *builder, ExitKind kind, Span span) {
    Cleanup *stack = builder->cleanups;
    JumpTarget target = kind == EXIT_BREAK ? builder->break_target : builder->continue_target;
    leave(builder, (Exit){.kind = kind, .target = target, .span = span});
    builder->cleanups = stack;
    builder_begin_dead_code(builder);
}

static FlowOperand lower_result(Builder *builder, const TypedExpr *expr) {
    if (!expr) return (FlowOperand){0};
    if (builder->function->function->result.type->kind == TYPE_VOID) {
        lower_effect(builder, expr);
        return (FlowOperand){0};
    }
    FlowValue *value = lower_full_expression(builder, expr);
    // A guard's code may assign the variable that is being returned.
    if (builder->cleanups) value = value_protect(builder, value, HAZARD_ASSIGNS_LOCAL, expr->span);
    return (FlowOperand){cleanup_take(builder, value), expr->span};
}

void lower_return(Builder *builder, const TypedExpr *expr, Span span) {
    Cleanup *stack = builder->cleanups;
    if (builder->function->function->result.passing != PASS_VALUE)
        lower_reference_result(builder, expr, span);
    else
        leave(builder, (Exit){.kind = EXIT_RETURN, .result = lower_result(builder, expr), .span = span});
    builder->cleanups = stack;
    builder_begin_dead_code(builder);
}
