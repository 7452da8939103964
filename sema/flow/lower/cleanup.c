// The cleanup stack, and what each entry does when its scope is left without an exception.
#include "flow/lower/cleanup.h"

#include <assert.h>
#include <string.h>

#include "flow/lower/expression.h"
#include "flow/lower/statement.h"

static bool has_ordered_variable(const Cleanup *cleanup) {
    switch (cleanup->kind) {
    case CLEANUP_VARIABLE: {
        const Type *type = cleanup->place.base->type;
        // Later variables may borrow from a resource or region, so their release cannot be put off past its end.
        if (cleanup->is_live || type->kind == TYPE_REGION) return false;
        if (type_is_counted(type) && type_drop_is_observable(type)) return true;
        break;
    }
    case CLEANUP_TEMPORARY:
    case CLEANUP_WRITE_BACK: break;
    default: return false;
    }
    return cleanup->outer && cleanup->outer->has_ordered_variable;
}

void cleanup_push(Builder *builder, Cleanup cleanup) {
    cleanup.outer = builder->cleanups;
    cleanup.has_ordered_variable = has_ordered_variable(&cleanup);
    cleanup.depth = cleanup_depth(cleanup.outer) + 1;
    memset(cleanup.unwind, 0, sizeof cleanup.unwind);
    memset(cleanup.exits, 0, sizeof cleanup.exits);
    builder->cleanups = arena_copy(builder->scratch, &cleanup, sizeof cleanup);
}

void cleanup_push_temporary(Builder *builder, FlowValue *temporary, Span span) {
    cleanup_push(builder, (Cleanup){.kind = CLEANUP_TEMPORARY, .place = place_of(temporary), .span = span});
}

FlowValue *cleanup_own(Builder *builder, FlowValue *temporary, Span span) {
    if (!type_needs_drop(temporary->type)) return temporary;
    cleanup_push_temporary(builder, temporary, span);
    state_of(builder, temporary)->is_owned = true;
    return temporary;
}

static bool is_entry_of(const Cleanup *cleanup, const FlowValue *value) {
    return cleanup->kind == CLEANUP_TEMPORARY && cleanup->place.base == value;
}

// Entries are immutable, so those above the one that goes are made again.
static void remove_entry(Builder *builder, const FlowValue *value) {
    Cleanup *top = builder->cleanups;
    assert(top && "an owned temporary is on the stack");
    builder->cleanups = top->outer;
    if (is_entry_of(top, value)) return;
    remove_entry(builder, value);
    cleanup_push(builder, *top);
}

FlowValue *cleanup_take(Builder *builder, FlowValue *value) {
    if (!flow_is_local(value) || !state_of(builder, value)->is_owned) return value;
    state_of(builder, value)->is_owned = false;
    remove_entry(builder, value);
    return value;
}

static bool is_observable(const Cleanup *top, const Cleanup *mark, const FlowValue *ignored) {
    for (const Cleanup *cleanup = top; cleanup != mark; cleanup = cleanup->outer) {
        if (is_entry_of(cleanup, ignored)) continue;
        if (cleanup->kind != CLEANUP_TEMPORARY || type_drop_is_observable(cleanup->place.base->type)) return true;
    }
    return false;
}

bool cleanup_is_observable(const Builder *builder, const Cleanup *mark, const FlowValue *ignored) {
    return is_observable(builder->cleanups, mark, ignored);
}

static void push_again(Builder *builder, const Cleanup *top, const Cleanup *mark) {
    if (top == mark) return;
    push_again(builder, top->outer, mark);
    cleanup_push(builder, *top);
}

static bool has_only_temporaries(const Cleanup *top, const Cleanup *mark) {
    while (top != mark && top->kind == CLEANUP_TEMPORARY) top = top->outer;
    return top == mark;
}

void cleanup_first_operand_first(Builder *builder, Cleanup *mark, Cleanup *middle) {
    const Cleanup *top = builder->cleanups;
    if (!is_observable(top, middle, NULL) || !is_observable(middle, mark, NULL) || !has_only_temporaries(top, mark))
        return;
    builder->cleanups = mark;
    push_again(builder, top, middle);
    push_again(builder, middle, mark);
}

void cleanup_drop(Builder *builder, const Cleanup *cleanup, DropReason reason) {
    FlowPlace place = cleanup->place;
    if (state_of(builder, place.base)->holds_keepers)
        builder_append(builder, builder_unary(builder, FLOW_RELEASE_KEEPERS, place.base, cleanup->span));
    else if (type_needs_drop(flow_place_type(place)))
        builder_drop(builder, place, cleanup->is_live, reason, cleanup->span);
}

// The call was in one arm of a `?:` if the entry has a flag.
static void write_back(Builder *builder, const Cleanup *cleanup) {
    if (!cleanup->is_live) {
        lower_effect(builder, cleanup->output->output.write_back);
        return;
    }
    FlowBlock *write = builder_block(builder, "output.write");
    FlowBlock *end = builder_block(builder, "output.end");
    builder_branch(builder, cleanup->is_live, write, end, cleanup->span);
    builder->block = write;
    lower_effect(builder, cleanup->output->output.write_back);
    builder_jump(builder, end, cleanup->span);
    builder->block = end;
}

// For the cleanups that run code of the program's, which may raise.
static void run_code(Builder *builder, const Cleanup *cleanup, FlowValue *carried) {
    builder->cleanups = cleanup->outer;
    if (carried && flow_is_local(carried) && type_needs_drop(carried->type))
        cleanup_push_temporary(builder, carried, cleanup->span);
    if (cleanup->kind == CLEANUP_WRITE_BACK)
        write_back(builder, cleanup);
    else if (cleanup->guard->guard.on_exit)
        lower_scope(builder, cleanup->guard->guard.on_exit);
}

void cleanup_run(Builder *builder, const Cleanup *cleanup, FlowValue *carried) {
    switch (cleanup->kind) {
    case CLEANUP_TEMPORARY: cleanup_drop(builder, cleanup, DROP_TEMPORARY); break;
    case CLEANUP_VARIABLE:
    case CLEANUP_PARAMETER: cleanup_drop(builder, cleanup, DROP_SCOPE_END); break;
    case CLEANUP_FIELD: cleanup_drop(builder, cleanup, DROP_FIELD_END); break;
    case CLEANUP_WRITE_BACK:
    case CLEANUP_GUARD: run_code(builder, cleanup, carried); break;
    case CLEANUP_NEW_FIELD:
    case CLEANUP_STOP_UNWIND: break;
    }
}

void cleanup_pop_to(Builder *builder, Cleanup *mark, FlowValue *kept) {
    Cleanup *top = builder->cleanups;
    assert(cleanup_depth(mark) <= cleanup_depth(top) && "a mark is an earlier state of the stack");
    Cleanup *kept_entry = NULL;
    for (Cleanup *cleanup = top; cleanup != mark; cleanup = cleanup->outer)
        if (is_entry_of(cleanup, kept)) kept_entry = cleanup;
    for (const Cleanup *cleanup = top; cleanup != mark; cleanup = cleanup->outer)
        if (cleanup != kept_entry) cleanup_run(builder, cleanup, kept_entry ? kept : NULL);
    builder->cleanups = mark;
    if (kept_entry) cleanup_push(builder, *kept_entry);
}
