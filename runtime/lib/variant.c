// Storing in a variant and reading from it, with AngelScript's conversions.
#include "lib/variant.h"

#include <string.h>

#include "lib/elements.h"
#include "lib/ref.h"

const HaftType haft_int64_type = {.kind = HAFT_KIND_INT64, .size = sizeof(int64_t), .name = "int64"};
const HaftType haft_double_type = {.kind = HAFT_KIND_DOUBLE, .size = sizeof(double), .name = "double"};

// A variant moves by its bits and is aligned to 8. A value that is too large or cannot bear that lies on the heap.
static bool is_boxed(const HaftType *type) {
    return UNLIKELY(type->kind == HAFT_KIND_VALUE) &&
           (type->size > sizeof(HaftString) || type->move || (type->flags & HAFT_TYPE_OVERALIGNED));
}

static void *slot_of(const Variant *variant) {
    return is_boxed(variant->type) ? variant->box : (void *)variant->bytes;
}

static bool is_variant(const HaftType *type) {
    return type->kind == HAFT_KIND_VALUE && type->copy == (void (*)(void *, const void *))haft_variant_copy;
}

static ALWAYS_INLINE Variant share(const void *address, const HaftType *type) {
    Variant variant = {.type = type};
    if (is_boxed(type)) variant.box = heap_allocate(type->size);
    slot_share(slot_of(&variant), address, type);
    return variant;
}

// The texts are AngelScript's, which first tries to construct an object and then to assign to it.
static Variant clone_object(HaftObject *source, const HaftType *type, HaftSite site) {
    if (!source) haft_throw_null(NULL, site);
    if (!type->hooks.clone_object && type->hooks.create_object) haft_throw_uncopyable(site);
    if (!type->hooks.clone_object) haft_throw_text("Cannot create copy of object", site);
    CLEANUP(object_cleanup) HaftObject *held = object_retained(source);
    return (Variant){type, .object = type->hooks.clone_object(source)};
}

// Given a dictionaryValue, this copies what that holds, so variants never nest.
Variant haft_variant_make(const void *address, const HaftType *type, HaftSite site) {
    switch (type->kind) {
    case HAFT_KIND_NULL: return (Variant){0};
    case HAFT_KIND_FLOAT: return (Variant){&haft_double_type, .real = *(const float *)address};
    case HAFT_KIND_OBJECT: return clone_object(slot_object(address), type, site);
    default:
        if (type->kind >= HAFT_KIND_INT8 && type->kind <= HAFT_KIND_UINT64)
            return (Variant){&haft_int64_type, .integer = haft_slot_load_integer(address, type)};
        return is_variant(type) ? haft_variant_clone(address, site) : share(address, type);
    }
}

Variant haft_variant_clone(const Variant *source, HaftSite site) {
    return source->type ? haft_variant_make(slot_of(source), source->type, site) : (Variant){0};
}

void haft_variant_copy(Variant *target, const Variant *source) {
    *target = source->type ? share(slot_of(source), source->type) : (Variant){0};
}

void haft_variant_drop(Variant *variant) {
    Variant old = *variant;
    if (!old.type) return;
    slot_drop(slot_of(&old), old.type);
    if (is_boxed(old.type)) heap_free(old.box, old.type->size);
}

void haft_variant_trace(Variant *variant, HaftTracer *tracer) {
    if (variant->type && variant->type->kind >= HAFT_KIND_VALUE)
        haft_trace_slot(tracer, slot_of(variant), variant->type);
}

bool haft_variant_get_number(const Variant *variant, void *address, const HaftType *type) {
    if (!variant->type) return false;
    if (variant->type->kind == HAFT_KIND_DOUBLE)
        haft_slot_store_real(address, type, variant->real);
    else if (variant->type->kind == HAFT_KIND_INT64 || variant->type->kind == HAFT_KIND_BOOL)
        haft_slot_store_integer(address, type, haft_slot_load_integer(variant->bytes, variant->type));
    else
        return false;
    return true;
}

// AngelScript tests a number's bits, so -0.0 is true.
static bool is_true(const Variant *variant) {
    if (!variant->type) return false;
    if (variant->type->kind == HAFT_KIND_BOOL) return variant->bytes[0];
    return variant->integer != 0 || !(variant_is_number(variant) || type_is_pointer(variant->type));
}

// A handle to a host's object converts to one of any base class, without changing its address.
static bool host_handle_converts(const HaftType *from, const HaftType *to) {
    if (!(from->flags & to->flags & HAFT_TYPE_HOST_HANDLE) || (from->flags & ~to->flags & HAFT_TYPE_CONST_TARGET))
        return false;
    for (const HaftClass *descriptor = from->descriptor; descriptor; descriptor = descriptor->base)
        if (descriptor == to->descriptor) return true;
    return false;
}

// Reads into an object, a string or another value. An object is assigned to, from a held object or handle of its class.
static bool get_value(const Variant *variant, void *address, const HaftType *type) {
    if (type->kind == HAFT_KIND_OBJECT) {
        bool fits = type_is_counted(variant->type) && variant->type->descriptor == type->descriptor;
        if (!fits || !variant->object || !slot_object(address) || !type->hooks.assign) return false;
        haft_object_assign(slot_object(address), variant->object, type);
        return true;
    }
    bool are_strings = type->kind == HAFT_KIND_STRING && variant->type->kind == HAFT_KIND_STRING;
    if (variant->type != type && !are_strings && !host_handle_converts(variant->type, type)) return false;
    CLEANUP(haft_variant_drop) Variant held = share(slot_of(variant), type);
    slot_drop(address, type);
    slot_share(address, slot_of(&held), type);
    return true;
}

// Anything but a primitive may be asked for a handle, and gives null if it is of another class.
static bool get_handle(const Variant *variant, HaftObject **target, const HaftType *type) {
    const HaftType *held = variant->type;
    if (type_is_primitive(held) || (held->flags & ~type->flags & HAFT_TYPE_CONST_TARGET)) return false;
    haft_handle_convert(target, haft_object_in(slot_of(variant), held), type);
    return true;
}

bool haft_variant_get(const Variant *variant, void *address, const HaftType *type) {
    if (variant->type == type && type->kind == HAFT_KIND_HANDLE && !slot_object(address)) {
        *(HaftObject **)address = object_retained(variant->object);
        return true;
    }
    if (type->kind == HAFT_KIND_BOOL) {
        *(bool *)address = is_true(variant);
        return true;
    }
    if (is_variant(type)) {
        Variant copy;
        haft_variant_copy(&copy, variant);
        variant_replace(address, copy);
        return true;
    }
    if (!variant->type || type->kind == HAFT_KIND_NULL) return false;
    if (type_is_primitive(type)) return haft_variant_get_number(variant, address, type);
    if (type->kind == HAFT_KIND_HANDLE) return get_handle(variant, (HaftObject **)address, type);
    return get_value(variant, address, type);
}

bool haft_variant_retrieve(const Variant *variant, void *address, const HaftType *type) {
    const HaftType *held = variant->type;
    if (!held || (type->flags & HAFT_TYPE_ENUM)) return false; // an enum is stored as an int64, and only read as one
    if (type_is_pointer(type) && type->kind != HAFT_KIND_OBJECT)
        return haft_variant_get(variant, address, type) && slot_object(address);
    bool are_numbers = variant_is_number(variant) && type_is_primitive(type) && type->kind != HAFT_KIND_BOOL;
    return (are_numbers || held->kind == type->kind) && haft_variant_get(variant, address, type);
}

// The methods of dictionaryValue. Their receiver may lie in a dictionary, and the constructors and destructors that
// they run may empty that. A Pin tells them whether the receiver's memory was freed meanwhile.

static Variant *assign_pinned(const Pin *pin, Variant value) {
    Variant *variant = (Variant *)pin->address;
    if (pin->is_freed)
        haft_variant_drop(&value);
    else
        variant_replace(variant, value);
    return pin->is_freed ? haft_discarded_value() : variant;
}

Variant *haft_variant_assign_object(Variant *variant, HaftObject *object, const HaftType *type, HaftSite site) {
    CLEANUP(object_cleanup) HaftObject *held = object_retained(object);
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, variant);
    variant_replace(variant, (Variant){0});
    return assign_pinned(&pin, clone_object(held, type, site));
}

Variant *haft_variant_assign(Variant *variant, const void *address, const HaftType *type, HaftSite site) {
    bool drops_quietly = !variant->type || !type_drop_may_run_code(variant->type);
    if (drops_quietly && (type->kind == HAFT_KIND_STRING || type->kind == HAFT_KIND_HANDLE)) {
        variant_replace(variant, share(address, type));
        return variant;
    }
    if (type->kind == HAFT_KIND_OBJECT) return haft_variant_assign_object(variant, slot_object(address), type, site);
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, variant);
    return assign_pinned(&pin, haft_variant_make(address, type, site));
}

Variant *haft_variant_assign_variant(Variant *variant, const Variant *other, HaftSite site) {
    if (variant_holds_object(other)) return haft_variant_assign_object(variant, other->object, other->type, site);
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, variant);
    return assign_pinned(&pin, haft_variant_clone(other, site));
}

static NEVER_INLINE Variant *replace_by_number(Variant *variant, Variant number) {
    CLEANUP(haft_unpin) Pin pin;
    haft_pin(&pin, variant);
    return assign_pinned(&pin, number);
}

static ALWAYS_INLINE Variant *assign_number(Variant *variant, Variant number) {
    if (variant->type && !variant_is_number(variant)) return replace_by_number(variant, number);
    *variant = number;
    return variant;
}

Variant *haft_variant_assign_int64(Variant *variant, int64_t value) {
    return assign_number(variant, (Variant){&haft_int64_type, .integer = value});
}

Variant *haft_variant_assign_double(Variant *variant, double value) {
    return assign_number(variant, (Variant){&haft_double_type, .real = value});
}

void haft_variant_convert(const Variant *variant, void *address, const HaftType *type) {
    haft_variant_get(variant, address, type);
}

int64_t haft_variant_to_int64(const Variant *variant) {
    if (LIKELY(variant->type == &haft_int64_type)) return variant->integer;
    int64_t value = 0;
    haft_variant_get_number(variant, &value, &haft_int64_type);
    return value;
}

double haft_variant_to_double(const Variant *variant) {
    if (LIKELY(variant->type == &haft_double_type)) return variant->real;
    double value = 0;
    haft_variant_get_number(variant, &value, &haft_double_type);
    return value;
}
