#include "core/keeper.h"

#include "core/heap.h"
#include "core/slot.h"

enum { KEEPER_ALIGNMENT = 16 };

struct HaftKeeper {
    HaftKeeper *earlier;
    const HaftType *type; // NULL for an object's pointer
    char value[];
};

static size_t size_of_keeper(const HaftType *type) {
    return round_up(sizeof(HaftKeeper) + (type ? type->size : sizeof(HaftObject *)), KEEPER_ALIGNMENT);
}

static void *add_keeper(const HaftType *type) {
    HaftKeeper *keeper = haft_heap_allocate_zeroed(size_of_keeper(type));
    keeper->earlier = runtime()->handed;
    keeper->type = type;
    runtime()->handed = keeper;
    return keeper->value;
}

void haft_keepers_add_object(HaftObject *object) {
    *(HaftObject **)add_keeper(NULL) = object;
}

void haft_keepers_add_all(HaftKeeper *keepers) {
    HaftKeeper **end = &runtime()->handed;
    while (*end) end = &(*end)->earlier;
    *end = keepers;
}

static bool needs_drop(const HaftType *type) {
    return type->kind == HAFT_KIND_STRING || (type->kind == HAFT_KIND_VALUE && type->drop);
}

static void drop_value(void *value, const HaftType *type) {
    if (!type)
        haft_release(*(HaftObject **)value);
    else if (type->kind == HAFT_KIND_STRING)
        haft_string_drop(value);
    else if (needs_drop(type))
        type->drop(value);
}

void *haft_hand_over_value(void *value, const HaftType *type, void *reference) {
    size_t offset = (uintptr_t)reference - (uintptr_t)value;
    bool leads_into_value = offset < type->size;
    if (!leads_into_value && !needs_drop(type)) return reference;
    char *moved = add_keeper(type);
    slots_move(moved, value, 1, type);
    return leads_into_value ? moved + offset : reference;
}

static HaftKeeper *reversed(HaftKeeper *keepers) {
    HaftKeeper *result = NULL;
    while (keepers) {
        HaftKeeper *keeper = keepers;
        keepers = keeper->earlier;
        keeper->earlier = result;
        result = keeper;
    }
    return result;
}

// They end in the order in which their function would have dropped them.
void haft_keepers_drop(HaftKeeper *keepers) {
    for (HaftKeeper *keeper = reversed(keepers), *next = NULL; keeper; keeper = next) {
        next = keeper->earlier;
        drop_value(keeper->value, keeper->type);
        haft_heap_free_slowly(keeper, size_of_keeper(keeper->type));
    }
}

void haft_lend_keepers(void) {
    HaftRuntime *state = runtime();
    haft_pass_keepers(state->lent);
    state->lent = haft_receive_keepers();
}

void haft_release_lent_keepers(void) {
    HaftRuntime *state = runtime();
    HaftKeeper *keepers = state->lent;
    state->lent = NULL;
    haft_release_keepers(keepers);
}
