// How an object ends once its count is zero: its weak references are cleared, its destructors run, and then its fields
// are dropped. A destructor may store `this`; the object then lives on, and its destructors never run again.
#pragma once

#include "core/base.h"
#include "core/flags.h"

// Dropping an object drops its fields, which may drop further objects. That recursion goes this deep, and then
// haft_object_take_apart goes on with a list, so that a long chain cannot overflow the stack.
enum { DROP_DEPTH_LIMIT = 200 };

// A visitor of the counted pointers in a value, which a descriptor's `trace` calls for each.
struct HaftTracer {
    void (*visit)(HaftTracer *tracer, HaftObject **slot); // which is not NULL
    // Optional: values that the one being traced points to and does not own.
    void (*follow)(HaftTracer *tracer, char *items, uint64_t count, const HaftType *type);
};

static inline bool object_awaits_destructor(const HaftObject *object) {
    return (object->descriptor->flags & HAFT_CLASS_DESTRUCTS) && !(object->flags & OBJECT_IS_DESTRUCTED);
}

// Runs the destructors of an object that the caller holds.
NEVER_RAISES void haft_object_destruct(HaftObject *object);

// For an object whose count is zero: clears its weak references and runs its destructors. False if it lives on.
NEVER_RAISES bool haft_object_finalize(HaftObject *object);

static inline bool object_needs_finalizing(const HaftObject *object, const HaftClass *descriptor) {
    return (descriptor->flags & HAFT_CLASS_DESTRUCTS) || UNLIKELY(object->flags);
}

// Drops the fields of a finalized object and frees it, without recursion.
NEVER_RAISES void haft_object_take_apart(HaftObject *object);

bool haft_object_is_a(const HaftObject *object, const HaftClass *ancestor);

static inline HaftObject *object_retained(HaftObject *object) {
    if (object) object->count++;
    return object;
}

NEVER_RAISES static inline void object_release(HaftObject *object) {
    if (object && --object->count == 0) object->descriptor->destroy(object);
}

// For CLEANUP.
static inline void object_cleanup(HaftObject *const *slot) {
    object_release(*slot);
}
