// ref, weakref and const_weakref.
#include "lib/ref.h"

#include "core/slot.h"
#include "core/weak.h"

// As in AngelScript, two refs are equal only if they got their object through handles of the same class.
typedef struct {
    HaftObject *object;
    const HaftClass *seen_as;
} Ref;

void haft_ref_copy(Ref *target, const Ref *source) {
    *target = (Ref){object_retained(source->object), source->seen_as};
}

void haft_ref_drop(Ref *ref) {
    object_release(ref->object);
}

void haft_ref_trace(Ref *ref, HaftTracer *tracer) {
    haft_trace(tracer, &ref->object);
}

// What a `?` argument refers to. The result is not counted.
static Ref ref_of(const void *address, const HaftType *type) {
    if (type_is_counted(type)) return (Ref){slot_object(address), type->descriptor};
    bool is_ref = type->kind == HAFT_KIND_VALUE && type->copy == (void (*)(void *, const void *))haft_ref_copy;
    return is_ref ? *(const Ref *)address : (Ref){0};
}

HaftObject *haft_object_in(const void *address, const HaftType *type) {
    return ref_of(address, type).object;
}

void haft_handle_convert(HaftObject **target, HaftObject *object, const HaftType *type) {
    HaftObject *old = *target;
    *target = object && haft_object_is_a(object, type->descriptor) ? object_retained(object) : NULL;
    object_release(old);
}

void haft_ref_construct(Ref *ref, const void *address, const HaftType *type) {
    Ref source = ref_of(address, type);
    haft_ref_copy(ref, &source);
}

// As in AngelScript, a ref that already holds the object also keeps the class that it saw it as. Otherwise the old
// object's destructor may run, and free whatever holds the ref.
Ref *haft_ref_assign(Ref *ref, const Ref *other) {
    HaftObject *old = ref->object;
    if (old == other->object) return ref;
    haft_ref_copy(ref, other);
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, ref);
    object_release(old);
    return pin.is_freed ? haft_discarded_value() : ref;
}

Ref *haft_ref_assign_handle(Ref *ref, const void *address, const HaftType *type) {
    Ref source = ref_of(address, type);
    return haft_ref_assign(ref, &source);
}

bool haft_ref_equals(const Ref *ref, const Ref *other) {
    return ref->object == other->object && (!ref->object || ref->seen_as == other->seen_as);
}

bool haft_ref_equals_handle(const Ref *ref, const void *address, const HaftType *type) {
    return ref->object == haft_object_in(address, type);
}

void haft_ref_cast(const Ref *ref, void *address, const HaftType *type) {
    if (type->kind == HAFT_KIND_HANDLE) haft_handle_convert((HaftObject **)address, ref->object, type);
}

// All the weak references to one object share a cell, which outlives the object and is cleared when that dies.
typedef struct {
    WeakCell *cell;
} WeakRef;

static HaftObject *target_of(const WeakRef *ref) {
    return ref->cell ? ref->cell->object : NULL;
}

void haft_weakref_copy(WeakRef *target, const WeakRef *source) {
    if (source->cell) source->cell->count++;
    *target = *source;
}

void haft_weakref_drop(WeakRef *ref) {
    haft_weak_release(ref->cell);
}

WeakRef *haft_weakref_assign(WeakRef *ref, const WeakRef *other, const HaftType *type) {
    (void)type;
    CLEANUP(haft_weakref_drop) WeakRef old = *ref;
    haft_weakref_copy(ref, other);
    return ref;
}

WeakRef *haft_weakref_assign_handle(WeakRef *ref, HaftObject *object, const HaftType *type) {
    (void)type;
    CLEANUP(haft_weakref_drop) WeakRef old = *ref;
    ref->cell = haft_weak_acquire(object);
    return ref;
}

void haft_weakref_construct(WeakRef *ref, HaftObject *object, const HaftType *type) {
    haft_weakref_assign_handle(ref, object, type);
}

bool haft_weakref_equals(const WeakRef *ref, const WeakRef *other, const HaftType *type) {
    (void)type;
    return ref->cell == other->cell;
}

// As in AngelScript, a weakref whose object has died is still not null itself. Only what `get` gives is.
bool haft_weakref_equals_handle(const WeakRef *ref, const HaftObject *object, const HaftType *type) {
    (void)type;
    return object ? target_of(ref) == object : !ref->cell;
}

HaftObject *haft_weakref_get(const WeakRef *ref, const HaftType *type) {
    (void)type;
    return object_retained(target_of(ref));
}
