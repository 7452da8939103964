#include "flow/borrow/destructors.h"

#include "haft/traits.h"

// A class that contains itself has been refused, but its functions are still analysed. Members that are nested more
// deeply than this are taken to have a destructor.
enum { DEEPEST_PART = 256 };

static bool is_part(const Field *field) {
    return (field->type->kind == TYPE_OBJECT || type_has_borrow_field(field->type)) && !field_borrows_value(field);
}

static bool runs_destructor(Destructors *destructors, const Class *class, unsigned depth) {
    if (map_get(&destructors->without, class)) return false;
    if (depth > DEEPEST_PART || map_get(&destructors->with, class)) return true;
    for (const Class *owner = class; owner; owner = owner->base) {
        if (owner->destructor) return true;
        for (uint32_t i = 0; i < owner->fields.count; i++) {
            const Field *field = owner->fields.items[i];
            if (is_part(field) && runs_destructor(destructors, field->type->class, depth + 1)) return true;
        }
    }
    map_put(destructors->arena, &destructors->without, class, class);
    return false;
}

bool class_runs_destructor(Destructors *destructors, const Class *class) {
    bool runs = runs_destructor(destructors, class, 0);
    if (runs) map_put(destructors->arena, &destructors->with, class, class);
    return runs;
}
