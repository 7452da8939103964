#include "core/slot.h"

#include <string.h>

void haft_slots_share(void *target, const void *source, size_t count, const HaftType *type) {
    if (!type_needs_drop(type)) {
        if (count > 0) memcpy(target, source, count * type->size);
        return;
    }
    for (size_t offset = 0; offset < count * type->size; offset += type->size)
        slot_share((char *)target + offset, (const char *)source + offset, type);
}

// Plain bits are copied in runs that double, up to what the nearest cache holds.
void haft_slots_fill(void *target, const void *value, size_t count, const HaftType *type) {
    enum { LONGEST_RUN = 1024 };
    char *items = target;
    size_t done = type_needs_drop(type) ? count : min_size(count, 1);
    for (size_t i = 0; i < done; i++) slot_share(items + (i * type->size), value, type);
    while (done < count) {
        size_t run = min_size(min_size(done, LONGEST_RUN), count - done);
        memcpy(items + (done * type->size), items, run * type->size);
        done += run;
    }
}

// Each value goes to a slot that holds none, or whose own has already gone.
void haft_slots_move_each(void *target, void *source, size_t count, const HaftType *type) {
    if (target == source) return;
    bool is_upwards = (uintptr_t)target > (uintptr_t)source;
    for (size_t i = 0; i < count; i++) {
        size_t offset = (is_upwards ? count - 1 - i : i) * type->size;
        type->move((char *)target + offset, (char *)source + offset);
    }
}

void haft_slots_drop(void *items, size_t count, const HaftType *type) {
    if (type_is_counted(type)) {
        for (size_t i = 0; i < count; i++) object_release(((HaftObject **)items)[i]);
    } else if (type->kind == HAFT_KIND_STRING) {
        for (size_t i = 0; i < count; i++) string_drop((HaftString *)items + i);
    } else if (type_needs_drop(type)) {
        for (size_t i = 0; i < count; i++) slot_drop((char *)items + (i * type->size), type);
    }
}

void haft_slots_trace(void *items, size_t count, const HaftType *type, HaftTracer *tracer) {
    if (type_is_counted(type)) {
        for (HaftObject **slot = (HaftObject **)items; count > 0; slot++, count--)
            if (*slot) tracer->visit(tracer, slot);
    } else if (type->kind > HAFT_KIND_VALUE || (type->kind == HAFT_KIND_VALUE && type->trace)) {
        for (size_t i = 0; i < count; i++) haft_trace_slot(tracer, (char *)items + (i * type->size), type);
    }
}

int64_t haft_slot_load_integer(const void *slot, const HaftType *type) {
    switch (type->kind) {
    case HAFT_KIND_INT8: return *(const int8_t *)slot;
    case HAFT_KIND_INT16: return *(const int16_t *)slot;
    case HAFT_KIND_INT32: return *(const int32_t *)slot;
    case HAFT_KIND_BOOL:
    case HAFT_KIND_UINT8: return *(const uint8_t *)slot;
    case HAFT_KIND_UINT16: return *(const uint16_t *)slot;
    case HAFT_KIND_UINT32: return *(const uint32_t *)slot;
    default: return *(const int64_t *)slot;
    }
}

void haft_slot_store_integer(void *slot, const HaftType *type, int64_t value) {
    switch (type->kind) {
    case HAFT_KIND_BOOL: *(bool *)slot = value != 0; break;
    case HAFT_KIND_FLOAT: *(float *)slot = (float)value; break;
    case HAFT_KIND_DOUBLE: *(double *)slot = (double)value; break;
    default: memcpy(slot, &value, type->size); // the low bytes come first
    }
}

void haft_slot_store_real(void *slot, const HaftType *type, double value) {
    switch (type->kind) {
    case HAFT_KIND_BOOL: *(bool *)slot = value != 0; break;
    case HAFT_KIND_FLOAT: *(float *)slot = (float)value; break;
    case HAFT_KIND_DOUBLE: *(double *)slot = value; break;
    case HAFT_KIND_UINT64: *(uint64_t *)slot = real_to_unsigned(value); break;
    default: haft_slot_store_integer(slot, type, real_to_integer(value));
    }
}
