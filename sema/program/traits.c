#include "haft/traits.h"

bool type_must_be_consumed(const Type *type) {
    if (!type_is_of_kind(type, CLASS_TUPLE)) return type_is_of_kind(type, CLASS_RESOURCE);
    for (uint32_t i = 0; i < type->class->fields.count; i++)
        if (type_must_be_consumed(type->class->fields.items[i]->type)) return true;
    return false;
}

bool type_has_borrow_field(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->is_borrowed && type_is_linear(type);
}

bool type_is_task_group(const Program *program, const Type *type) {
    const Function *finish = program->roles[ROLE_GROUP_FINISH];
    return finish && type->class == finish->owner;
}

bool type_is_job(const Type *type) {
    return type_is_of_kind(type, CLASS_LIBRARY) && type->class->is_borrowed &&
           type->class->template_arguments.count > 0;
}

bool type_can_hold(const Type *type) {
    if (type->kind != TYPE_VALUE) return type_is_counted(type);
    const Class *class = type->class;
    if (type_is_linear(type) || class->kind == CLASS_TUPLE) return true;
    if (class->kind != CLASS_LIBRARY) return class->kind == CLASS_STRUCT && type_needs_drop(type);
    return class->representation.holds_anything || class->representation.is_weak || class->is_borrowed;
}
