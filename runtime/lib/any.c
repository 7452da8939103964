// any: a counted object that holds one Variant.
#include "lib/variant.h"

typedef struct {
    HaftObject header;
    Variant value;
} Any;

void haft_any_drop(Any *any) {
    haft_variant_drop(&any->value);
}

void haft_any_trace(Any *any, HaftTracer *tracer) {
    haft_variant_trace(&any->value, tracer);
}

Any *haft_any_assign(Any *any, const Any *other, HaftSite site) {
    if (variant_holds_object(&other->value))
        haft_variant_assign_object(&any->value, other->value.object, other->value.type, site);
    else
        variant_replace(&any->value, haft_variant_clone(&other->value, site));
    return any;
}

void haft_any_store(Any *any, const void *address, const HaftType *type, HaftSite site) {
    if (type->kind == HAFT_KIND_OBJECT)
        haft_variant_assign_object(&any->value, slot_object(address), type, site);
    else
        variant_replace(&any->value, haft_variant_make(address, type, site));
}

void haft_any_store_int64(Any *any, const int64_t *value) {
    variant_replace(&any->value, (Variant){&haft_int64_type, .integer = *value});
}

void haft_any_store_double(Any *any, const double *value) {
    variant_replace(&any->value, (Variant){&haft_double_type, .real = *value});
}

bool haft_any_retrieve(const Any *any, void *address, const HaftType *type) {
    return haft_variant_retrieve(&any->value, address, type);
}

bool haft_any_retrieve_int64(const Any *any, int64_t *value) {
    return variant_is_number(&any->value) && haft_variant_get_number(&any->value, value, &haft_int64_type);
}

bool haft_any_retrieve_double(const Any *any, double *value) {
    return variant_is_number(&any->value) && haft_variant_get_number(&any->value, value, &haft_double_type);
}
