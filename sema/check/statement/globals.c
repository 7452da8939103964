// The initializers of globals.
//
// The interpreter compiles them in passes, primitives first. One that names a global which is not compiled yet waits
// for a further pass, and they run in the order in which they were compiled. Here each is checked once, and its pass
// is computed from those of the globals that it names.
#include "check/statement/globals.h"

#include <stdlib.h>

#include "check/bodies.h"
#include "check/conversion/conversion.h"
#include "check/expression/expression.h"
#include "check/leniency.h"
#include "check/names/resolve.h"
#include "check/object/initializer.h"

typedef struct Initializer {
    Variable *global;
    TypedExpr *value; // NULL for zero
    GlobalUses uses;
    VECTOR(struct Initializer *) users;
    uint32_t waiting_count; // of uses whose turn is not known yet
    uint32_t pass;
    bool is_late; // it comes after all the primitives that can do without objects
} Initializer;

static bool is_scripts(const Variable *global) {
    return global->origin == ORIGIN_SCRIPT;
}

static Function *initializer_function(Checker *checker) {
    Program *program = checker->program;
    if (program->initializer) return program->initializer;
    Scope scope = {.space = checker->global_space};
    program->initializer =
        make_function(checker, &scope, FUNCTION_FREE, NULL, check_name(checker, "initialize.globals"), (Span){0});
    program->initializer->provenance = PROVENANCE_GENERATED;
    return program->initializer;
}

static TypedExpr *check_deduced(Body *body, Variable *global, const AstVariable *syntax) {
    Operand value = check_deduced_value(body, syntax);
    global->type =
        check_position(body->checker, deduce_type(body, syntax->type, &value), POSITION_GLOBAL, global->span);
    return create_initial(body, global->type, value, INITIALIZE_ADOPTING).expr;
}

static void check_global(Checker *checker, Variable *global) {
    GlobalInfo *info = global_info(global);
    Initializer *initializer = ARENA_NEW(checker->arena, Initializer);
    *initializer = (Initializer){.global = global, .is_late = global->type && !type_is_primitive(global->type)};
    Body body = body_create(checker, initializer_function(checker), &info->scope);
    body.global_uses = &initializer->uses;
    info->progress = PROGRESS_STARTED;
    if (!global->type)
        initializer->value = check_deduced(&body, global, info->syntax);
    else if (info->syntax && (is_scripts(global) || (info->syntax->initializer && type_is_primitive(global->type))))
        initializer->value = check_initializer(&body, global->type, info->syntax, NULL, INITIALIZE_ADOPTING);
    info->progress = PROGRESS_DONE;

    const TypedExpr *value = initializer->value;
    if (value && value->kind == TYPED_CONSTANT && type_is_primitive(global->type) && global->type->is_const) {
        global->constant = &value->constant;
        initializer->value = NULL;
    }
    if (is_scripts(global)) map_put(checker->arena, &checker->bodies->initializers, global, initializer);
}

static Operand report_cycle(Body *body, const Variable *global, Span span) {
    return operand_fail(body, CODE_CONSTANT, span, "the initializer of '%s' depends on '%s' itself", global->name->text,
                        global->name->text);
}

Operand global_operand(Body *body, Variable *global, Span span) {
    Checker *checker = body->checker;
    const GlobalInfo *info = global_info(global);
    bool needs_initializer = !global->type || (global->type->is_const && type_is_primitive(global->type));
    if (needs_initializer && info->progress == PROGRESS_NONE) {
        if (!definition_enter(checker, span)) return operand_error(body, span);
        check_global(checker, global);
        definition_leave(checker);
    }
    if (needs_initializer && info->progress == PROGRESS_STARTED && (!global->type || !body->enclosing))
        return report_cycle(body, global, span);
    if (body->global_uses && is_scripts(global))
        VECTOR_PUSH(checker->arena, body->global_uses, (GlobalUse){global, span});
    if (!global->type) return operand_error(body, span);
    if (global->constant && global->type->is_const)
        return operand_of(body, build_constant(checker, global->type, *global->constant, span));
    if (body->wants_constant && needs_initializer && scope_doubts(&info->scope, DOUBT_VALUES)) {
        checker->bodies->last_unknown = span;
        check_guess(checker, span, "the value of this constant");
        return operand_of(body, build_zero(checker, global->type, span));
    }
    if (body->scope.is_shared && is_scripts(global))
        return operand_fail(body, CODE_SHARED, span, "shared code cannot use the global '%s'", global->name->text);
    return operand_place(body, build_variable(checker, global, span));
}

bool body_constant(Checker *checker, const Scope *scope, const AstExpr *syntax, const Type *type, Constant *value,
                   bool *is_unknown) {
    Body body = body_create(checker, initializer_function(checker), scope);
    body.wants_constant = true;
    Operand operand = check_value(&body, syntax);
    if (operand_failed(operand)) return false;
    *is_unknown = operand_is_unknown(&body, operand);
    operand = convert(&body, operand, type, type_is_real(operand.type) ? CONVERT_IMPLICIT : CONVERT_NO_OBJECT);
    if (operand_failed(operand)) return false;
    if (!operand_is_constant(operand)) {
        body_error(&body, CODE_CONSTANT, syntax->span, "an enum's value must be a constant");
        return false;
    }
    *value = operand.expr->constant;
    return true;
}

typedef VECTOR(Initializer *) Initializers;

static Initializer *initializer_of(const Checker *checker, const Variable *global) {
    return map_get(&checker->bodies->initializers, global);
}

// All the globals that it names have their turns.
static void find_turn(const Checker *checker, Initializer *initializer) {
    for (uint32_t i = 0; i < initializer->uses.count; i++)
        initializer->is_late |= initializer_of(checker, initializer->uses.items[i].global)->is_late;
    for (uint32_t i = 0; i < initializer->uses.count; i++) {
        const Initializer *used = initializer_of(checker, initializer->uses.items[i].global);
        uint32_t pass = used->pass + (used->global->index > initializer->global->index);
        if (used->is_late == initializer->is_late && pass > initializer->pass) initializer->pass = pass;
    }
}

// Gives the turns that can be found; the others wait for a cycle.
static Initializers find_turns(Checker *checker, const Initializers *all) {
    Initializers ready = {0};
    for (uint32_t i = 0; i < all->count; i++) {
        Initializer *initializer = all->items[i];
        initializer->waiting_count = initializer->uses.count;
        for (uint32_t use = 0; use < initializer->uses.count; use++)
            VECTOR_PUSH(checker->arena, &initializer_of(checker, initializer->uses.items[use].global)->users,
                        initializer);
        if (initializer->waiting_count == 0) VECTOR_PUSH(checker->arena, &ready, initializer);
    }
    for (uint32_t i = 0; i < ready.count; i++) {
        Initializer *initializer = ready.items[i];
        find_turn(checker, initializer);
        for (uint32_t user = 0; user < initializer->users.count; user++)
            if (--initializer->users.items[user]->waiting_count == 0)
                VECTOR_PUSH(checker->arena, &ready, initializer->users.items[user]);
    }
    return ready;
}

static const GlobalUse *first_waiting_use(const Checker *checker, const Initializer *initializer) {
    const GlobalUse *use = initializer->uses.items;
    while (initializer_of(checker, use->global)->waiting_count == 0) use++;
    return use;
}

// Follows what each waiting initializer waits for. A walk that meets itself has found a cycle of its own.
static void report_cycles(Checker *checker, const Initializers *all) {
    Body body = body_create(checker, NULL, &(Scope){0});
    for (uint32_t walk = 1; walk <= all->count; walk++) {
        Initializer *initializer = all->items[walk - 1];
        const GlobalUse *use = NULL;
        for (; initializer->waiting_count > 0 && initializer->pass == 0;
             initializer = initializer_of(checker, use->global)) {
            initializer->pass = walk;
            use = first_waiting_use(checker, initializer);
        }
        if (use && initializer->pass == walk) report_cycle(&body, use->global, use->span);
    }
}

static int compare_turns(const void *first, const void *second) {
    const Initializer *one = *(Initializer *const *)first;
    const Initializer *other = *(Initializer *const *)second;
    if (one->is_late != other->is_late) return one->is_late ? 1 : -1;
    if (one->pass != other->pass) return one->pass < other->pass ? -1 : 1;
    return one->global->index < other->global->index ? -1 : 1;
}

// Until some code has run, a constant can as well be there from the start.
static TypedStmt *write_initializers(Checker *checker, const Initializers *ordered) {
    TypedStmt *block = build_stmt(checker, TYPED_BLOCK, (Span){0});
    for (uint32_t i = 0; i < ordered->count; i++) {
        Variable *global = ordered->items[i]->global;
        TypedExpr *value = ordered->items[i]->value;
        if (!value) continue;
        if (block->block.count == 0 && value->kind == TYPED_CONSTANT && type_is_primitive(global->type)) {
            global->constant = &value->constant;
            continue;
        }
        TypedExpr *target = build_variable(checker, global, global->span);
        block_append(checker, block, build_effect(checker, build_initialize(checker, target, value, global->span)));
    }
    return block;
}

void body_check_globals(Checker *checker) {
    const Program *program = checker->program;
    Function *function = initializer_function(checker);
    Initializers all = {0};
    for (uint32_t i = 0; i < program->globals.count; i++) {
        Variable *global = program->globals.items[i];
        if (global_info(global)->progress == PROGRESS_NONE) check_global(checker, global);
        if (is_scripts(global)) VECTOR_PUSH(checker->arena, &all, initializer_of(checker, global));
    }
    Initializers ordered = find_turns(checker, &all);
    if (ordered.count < all.count) report_cycles(checker, &all);
    if (ordered.count > 1) qsort((void *)ordered.items, ordered.count, sizeof(Initializer *), compare_turns);
    TypedStmt *block = write_initializers(checker, &ordered);
    if (checker->bodies->failure_count == 0 && checker->diagnostics->error_count == 0) function->body = block;
}
