#include "haft/representation.h"

#include "haft/program.h"

bool class_is_native(const Class *class) {
    return class->representation.size > 0;
}

bool type_is_host_pointer(const Type *type) {
    return type_is_counted(type) && type->class->kind == CLASS_HOST;
}

const Class *class_root(const Class *class) {
    while (class->base) class = class->base;
    return class;
}
