// Copying, moving and dropping a value whose type is known only at run time, such as an element of an `array<T>`.
//
// A *slot* is the memory that holds one value: the value itself, or the pointer to an object. A HaftType describes it.
// Where these functions are inlined with a constant type, only the branch for that type is left.
#pragma once

#include "core/object.h"
#include "core/string.h"

static inline bool type_is_counted(const HaftType *type) {
    return type->kind == HAFT_KIND_OBJECT || type->kind == HAFT_KIND_HANDLE;
}

// A script's object or handle, or a host's.
static inline bool type_is_pointer(const HaftType *type) {
    return type_is_counted(type) || (type->flags & HAFT_TYPE_HOST_HANDLE);
}

static inline bool type_is_primitive(const HaftType *type) {
    return type->kind >= HAFT_KIND_BOOL && type->kind <= HAFT_KIND_DOUBLE;
}

// Whether dropping a value may run a destructor, and so any script code.
static inline bool type_drop_may_run_code(const HaftType *type) {
    return type_is_counted(type) || (type->kind == HAFT_KIND_VALUE && type->drop);
}

static inline bool type_needs_drop(const HaftType *type) {
    return type->kind == HAFT_KIND_STRING || type_drop_may_run_code(type);
}

static inline HaftObject *slot_object(const void *slot) {
    return *(HaftObject *const *)slot;
}

// Copies into uninitialized memory. An object is shared like a handle, so no script code runs.
static ALWAYS_INLINE void slot_share(void *target, const void *source, const HaftType *type) {
    if (type->kind == HAFT_KIND_STRING) {
        string_copy(target, source);
    } else if (type_is_counted(type)) {
        *(HaftObject **)target = object_retained(slot_object(source));
    } else if (type->kind == HAFT_KIND_VALUE && type->copy) {
        type->copy(target, source);
    } else {
        __builtin_memcpy(target, source, type->size);
    }
}

static ALWAYS_INLINE void slot_drop(void *slot, const HaftType *type) {
    if (type->kind == HAFT_KIND_STRING)
        string_drop(slot);
    else if (type_is_counted(type))
        object_release(slot_object(slot));
    else if (type->kind == HAFT_KIND_VALUE && type->drop)
        type->drop(slot);
}

// The same for a run of slots, first to last.
NEVER_RAISES void haft_slots_share(void *target, const void *source, size_t count, const HaftType *type);
NEVER_RAISES void haft_slots_fill(void *target, const void *value, size_t count, const HaftType *type);
NEVER_RAISES void haft_slots_move_each(void *target, void *source, size_t count, const HaftType *type);
NEVER_RAISES void haft_slots_drop(void *items, size_t count, const HaftType *type);
void haft_slots_trace(void *items, size_t count, const HaftType *type, HaftTracer *tracer);

// Moves a run of slots, as `memmove` would if every type could move by its bits. The runs may overlap.
static ALWAYS_INLINE void slots_move(void *target, void *source, size_t count, const HaftType *type) {
    if (UNLIKELY(type->move))
        haft_slots_move_each(target, source, count, type);
    else
        __builtin_memmove(target, source, count * type->size);
}

// A bool, an integer or an enum, extended as its type says.
int64_t haft_slot_load_integer(const void *slot, const HaftType *type);
// Any primitive. Conversions are those of the language.
void haft_slot_store_integer(void *slot, const HaftType *type, int64_t value);
void haft_slot_store_real(void *slot, const HaftType *type, double value);

// Truncates as the language does: what does not fit gives the least value.
static inline int64_t real_to_integer(double value) {
    return value >= -0x1p63 && value < 0x1p63 ? (int64_t)value : INT64_MIN;
}

// The same for a `uint64`, which also holds the reals from 2^63 up to 2^64.
static inline uint64_t real_to_unsigned(double value) {
    return value >= 0x1p63 && value < 0x1p64 ? (uint64_t)value : (uint64_t)real_to_integer(value);
}
