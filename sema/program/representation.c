#include "haft/representation.h"

#include <assert.h>

#include "haft/program.h"

static bool is_written_in_c(const Class *class) {
    return class->kind == CLASS_HOST || class->kind == CLASS_LIBRARY;
}

static void complete(Class *class);

static void take_on(Class *holder, Class *part) {
    complete(part);
    Representation *representation = &holder->representation;
    if (part->representation.alignment > representation->alignment)
        representation->alignment = part->representation.alignment;
    representation->is_immovable |= part->representation.is_immovable && type_is_inline(holder->type);
}

// The checker has limited how deeply classes lie inside each other, and has broken every cycle.
static void complete(Class *class) {
    if (class->kind == CLASS_HOST || class->representation.storage != STORAGE_UNSTATED) return;
    class->representation.storage = type_is_counted(class->type) ? STORAGE_COUNTED : STORAGE_INLINE;
    if (is_written_in_c(class)) return;
    if (class->base) take_on(class, class->base);
    for (uint32_t i = 0; i < class->fields.count; i++) {
        const Field *field = class->fields.items[i];
        if (field->type->kind == TYPE_VALUE && !field_borrows_value(field)) take_on(class, field->type->class);
    }
}

void program_complete_representations(Program *program) {
    for (uint32_t i = 0; i < program->classes.count; i++) complete(program->classes.items[i]);
}

static const Representation *representation_of_value(const Type *type) {
    assert(type->class->kind == CLASS_HOST || type->class->representation.storage == STORAGE_INLINE);
    return &type->class->representation;
}

bool type_is_movable(const Type *type) {
    return type->kind != TYPE_VALUE || !representation_of_value(type)->is_immovable;
}

bool type_is_overaligned(const Type *type) {
    return type->kind == TYPE_VALUE && representation_of_value(type)->alignment > WORD_ALIGNMENT;
}

bool class_is_native(const Class *class) {
    return class->representation.size > 0;
}

bool type_is_host_pointer(const Type *type) {
    return type_is_counted(type) && type->class->kind == CLASS_HOST;
}

bool type_is_immovable_host_value(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->kind == CLASS_HOST && type->class->representation.is_immovable;
}

const Class *class_root(const Class *class) {
    while (class->base) class = class->base;
    return class;
}
