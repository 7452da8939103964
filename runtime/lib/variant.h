// A value of any type: what `any` and each entry of a dictionary hold. Scripts know it as `dictionaryValue`.
//
//     d["a"] = 1;       // every integer and enum is held as an int64, and every real as a double
//     d["b"] = item;    // an object is copied, and the variant owns the copy
//     @d["c"] = item;   // a handle shares its object
#pragma once

#include "core/slot.h"

typedef struct {
    const HaftType *type; // NULL when empty
    union {
        int64_t integer;
        double real;
        HaftObject *object;
        char bytes[sizeof(HaftString)];
        void *box; // for a value that cannot lie in `bytes`
    };
} Variant;

extern const HaftType haft_int64_type, haft_double_type;

static inline bool variant_is_number(const Variant *variant) {
    return variant->type && (variant->type->kind == HAFT_KIND_INT64 || variant->type->kind == HAFT_KIND_DOUBLE);
}

static inline bool variant_holds_object(const Variant *variant) {
    return variant->type && variant->type->kind == HAFT_KIND_OBJECT;
}

// Copies a `?` argument. Copying an object runs script code, which may free the argument's slot, so that is read first.
Variant haft_variant_make(const void *address, const HaftType *type, HaftSite site);
// The same for what another variant holds.
Variant haft_variant_clone(const Variant *source, HaftSite site);

// Unlike cloning, this shares an object and does not copy it, so no script code runs.
NEVER_RAISES void haft_variant_copy(Variant *target, const Variant *source);
NEVER_RAISES void haft_variant_drop(Variant *variant);
void haft_variant_trace(Variant *variant, HaftTracer *tracer);

// Stores a value and then drops the old one, which may run any code.
static inline void variant_replace(Variant *variant, Variant value) {
    Variant old = *variant;
    *variant = value;
    if (old.type && old.type->kind >= HAFT_KIND_STRING) haft_variant_drop(&old);
}

// Stores a copy of an object. As in AngelScript, the old value is dropped first. Both steps run script code, which may
// free the variant: the result is the variant, or a stand-in if it is gone.
Variant *haft_variant_assign_object(Variant *variant, HaftObject *object, const HaftType *type, HaftSite site);

// Each of these reads into an `&out` argument, and gives false if the value does not fit there. `get` follows the rules
// of a dictionary, and `retrieve` the stricter ones of `any`. Both may call the opAssign of the argument's class.
bool haft_variant_get(const Variant *variant, void *address, const HaftType *type);
bool haft_variant_retrieve(const Variant *variant, void *address, const HaftType *type);

// As `get`, for a primitive type, which runs no script code.
bool haft_variant_get_number(const Variant *variant, void *address, const HaftType *type);
