#include "core/object.h"

#include "core/exception.h"
#include "core/heap.h"
#include "core/string.h"
#include "core/weak.h"

// A chain of objects may be ended link by link through script code:
//
//     class Link { Link@ next; ~Link() { @next = null; } }
//
// When that has used up the stack, the next link is postponed until the outermost destructor returns. So every
// destructor runs, however long the chain.
//
// An object that was made during a destructor is never postponed. It may be `local`, and borrow a region, a resource or
// a task group that ends before the outermost destructor does. An older object cannot, since a variable takes only
// borrows that were declared before it. The same rule lets destructors that make new objects for ever overflow.
typedef struct Destruction {
    ObjectList postponed;
} Destruction;

enum { DESTRUCTOR_STACK_RESERVE = 64 * 1024 };

static ALWAYS_INLINE void run_destructors(Context *context, HaftObject *object) {
    uint32_t drop_depth = context->drop_depth;
    context->drop_depth = 0;
    object->flags |= OBJECT_IS_DESTRUCTED;
    // As in AngelScript, the destructors that an exception runs do not see its text.
    if (UNLIKELY(context->exception)) haft_string_reshape(&context->caught, 0);
    for (const HaftClass *descriptor = object->descriptor; descriptor; descriptor = descriptor->base)
        if (descriptor->destructor && !haft_try((Attempt *)descriptor->destructor, object)) haft_discard();
    context->drop_depth = drop_depth;
}

static NEVER_INLINE void run_postponed(Context *context, ObjectList *postponed) {
    for (size_t i = 0; i < postponed->count; i++) {
        if (object_awaits_destructor(postponed->items[i])) run_destructors(context, postponed->items[i]);
        haft_release(postponed->items[i]);
    }
    haft_system_free((void *)postponed->items);
}

static ALWAYS_INLINE void destruct(HaftRuntime *state, HaftObject *object) {
    Context *context = &state->context;
    if (context->destruction) {
        run_destructors(context, object);
        return;
    }
    Destruction destruction = {0};
    context->destruction = &destruction;
    state->destruction_count++;
    run_destructors(context, object);
    if (UNLIKELY(destruction.postponed.items)) run_postponed(context, &destruction.postponed);
    state->destruction_count--;
    context->destruction = NULL;
    if (UNLIKELY(state->ending)) state->ending->attend();
}

void haft_object_destruct(HaftObject *object) {
    destruct(runtime(), object);
}

static bool postpone_if_stack_is_full(const Context *context, HaftObject *object) {
    if (!context->destruction || stack_pointer() >= context->stack_limit + DESTRUCTOR_STACK_RESERVE) return false;
    if (object->flags & OBJECT_WAS_MADE_BY_DESTRUCTOR) return false;
    object_list_push(&context->destruction->postponed, object);
    return true;
}

bool haft_object_finalize(HaftObject *object) {
    if (object->flags & OBJECT_HAS_WEAK_CELL) haft_weak_clear(object);
    if (!object_awaits_destructor(object)) return true;
    object->count = 1;
    HaftRuntime *state = runtime();
    if (postpone_if_stack_is_full(&state->context, object)) return false;
    destruct(state, object);
    if (--object->count > 0) return false;
    if (object->flags & OBJECT_HAS_WEAK_CELL) haft_weak_clear(object);
    return true;
}

// Holds the references that have been taken out of dead objects and not yet released, the next on top. Counts thus
// fall in the very order that recursion would give.
typedef struct {
    HaftTracer tracer;
    ObjectList pending;
} Dismantler;

static void take_reference(HaftTracer *tracer, HaftObject **slot) {
    object_list_push(&((Dismantler *)tracer)->pending, *slot);
    *slot = NULL;
}

static ALWAYS_INLINE void dismantle(Dismantler *dismantler, HaftObject *object) {
    const HaftClass *descriptor = object->descriptor;
    size_t low = dismantler->pending.count;
    if (descriptor->trace) descriptor->trace(object, &dismantler->tracer);
    HaftObject **items = dismantler->pending.items;
    for (size_t high = dismantler->pending.count; low + 1 < high; low++, high--) {
        HaftObject *first = items[low];
        items[low] = items[high - 1];
        items[high - 1] = first;
    }
    if (descriptor->drop) descriptor->drop(object);
    heap_free_object(object, descriptor);
}

void haft_object_take_apart(HaftObject *object) {
    ASSERT(object->count == 0);
    Dismantler dismantler = {.tracer.visit = take_reference};
    dismantle(&dismantler, object);
    while (dismantler.pending.count > 0) {
        HaftObject *next = dismantler.pending.items[--dismantler.pending.count];
        if (--next->count > 0) continue;
        if (!object_needs_finalizing(next, next->descriptor) || haft_object_finalize(next))
            dismantle(&dismantler, next);
    }
    haft_system_free((void *)dismantler.pending.items);
}

void haft_destroy(HaftObject *object) {
    haft_destroy_as(object, object->descriptor);
}

bool haft_object_is_a(const HaftObject *object, const HaftClass *ancestor) {
    for (const HaftClass *const *interface = object->descriptor->interfaces; interface && *interface; interface++)
        if (*interface == ancestor) return true;
    for (const HaftClass *descriptor = object->descriptor; descriptor; descriptor = descriptor->base)
        if (descriptor == ancestor) return true;
    return false;
}

void haft_trace(HaftTracer *tracer, HaftObject **slot) {
    if (*slot) tracer->visit(tracer, slot);
}

void haft_trace_slot(HaftTracer *tracer, void *address, const HaftType *type) {
    const struct {
        char *items;
        uint64_t count;
    } *view = address;
    switch (type->kind) {
    case HAFT_KIND_OBJECT:
    case HAFT_KIND_HANDLE: haft_trace(tracer, (HaftObject **)address); break;
    case HAFT_KIND_VALUE:
        if (type->trace) type->trace(address, tracer);
        break;
    case HAFT_KIND_POINTER:
    case HAFT_KIND_SLICE:
        if (tracer->follow && view->items)
            tracer->follow(tracer, view->items, type->kind == HAFT_KIND_SLICE ? view->count : 1, type->target);
        break;
    default: break;
    }
}
