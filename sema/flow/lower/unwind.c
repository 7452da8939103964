// The blocks that an exception runs through: one for each entry of the cleanup stack, made when first needed.
//
//     Noisy a;                          unwind.2:  drop unwind_deferred %b;  jump to unwind.1
//     Noisy b;                  =>      unwind.1:  drop unwind %a;  drop_deferred;  resume
//     fail();
//
// A chain that shares its tails meets the latest entry first. That is right for temporaries and resources, but
// AngelScript releases a frame's variables in the order of their declaration. So each variable whose release can be
// seen, except the earliest, is only handed to the runtime, which releases those in reverse when told.
#include "flow/lower/cleanup.h"
#include "flow/lower/statement.h"

static FlowBlock *unwind_from(Builder *builder, Cleanup *cleanup, bool has_deferred);

static void continue_unwinding(Builder *builder, Cleanup *rest, bool has_deferred, Span span) {
    FlowBlock *next = unwind_from(builder, rest, has_deferred);
    if (next)
        builder_jump(builder, next, span);
    else
        builder_append(builder, builder_nullary(builder, FLOW_RESUME, span));
}

static void unwind_drop(Builder *builder, const Cleanup *cleanup, bool has_deferred) {
    const Type *type = flow_place_type(cleanup->place);
    bool is_ordered = cleanup->kind == CLEANUP_VARIABLE && !cleanup->is_live && type_is_counted(type) &&
                      type_drop_is_observable(type);
    bool has_earlier = cleanup->outer && cleanup->outer->has_ordered_variable;
    DropReason reason = is_ordered && has_earlier ? DROP_UNWIND_DEFERRED : DROP_UNWIND;
    cleanup_drop(builder, cleanup, reason);
    if (has_deferred && !has_earlier)
        builder_append(builder, builder_nullary(builder, FLOW_DROP_DEFERRED, cleanup->span));
    continue_unwinding(builder, cleanup->outer, has_earlier && (has_deferred || is_ordered), cleanup->span);
}

static void unwind_guard(Builder *builder, const Cleanup *cleanup) {
    FlowBlock *failed = builder_block(builder, "unwind.failed");
    FlowBlock *done = builder_block(builder, "unwind");
    builder->cleanups = cleanup->outer;
    cleanup_push(builder, (Cleanup){.kind = CLEANUP_STOP_UNWIND, .handler = failed});
    uint32_t try_depth = builder->try_depth;
    builder->try_depth = 0;
    lower_scope(builder, cleanup->guard->guard.on_unwind);
    builder->try_depth = try_depth;
    builder_jump(builder, done, cleanup->span);

    builder->block = failed;
    builder_append(builder, builder_nullary(builder, FLOW_DISCARD, cleanup->span));
    builder_jump(builder, done, cleanup->span);

    builder->block = done;
    continue_unwinding(builder, cleanup->outer, false, cleanup->span);
}

static bool is_skipped(const Cleanup *cleanup) {
    return cleanup->kind == CLEANUP_WRITE_BACK || (cleanup->kind == CLEANUP_GUARD && !cleanup->guard->guard.on_unwind);
}

static FlowBlock *unwind_from(Builder *builder, Cleanup *cleanup, bool has_deferred) {
    while (cleanup && is_skipped(cleanup)) cleanup = cleanup->outer;
    if (!cleanup) return NULL;
    if (cleanup->kind == CLEANUP_STOP_UNWIND) return cleanup->handler;
    if (cleanup->unwind[has_deferred]) return cleanup->unwind[has_deferred];

    FlowBlock *interrupted = builder->block;
    Cleanup *stack = builder->cleanups;
    bool was_under_reference = builder->is_under_reference;
    builder->is_under_reference = false;
    builder->block = cleanup->unwind[has_deferred] = builder_block(builder, "unwind");
    if (cleanup->kind == CLEANUP_GUARD)
        unwind_guard(builder, cleanup);
    else
        unwind_drop(builder, cleanup, has_deferred);
    builder->block = interrupted;
    builder->cleanups = stack;
    builder->is_under_reference = was_under_reference;
    return cleanup->unwind[has_deferred];
}

FlowBlock *cleanup_unwind_block(Builder *builder) {
    return unwind_from(builder, builder->cleanups, false);
}
