// Interning types, and the questions that a type's shape answers.
#include "haft/type.h"

#include "haft/program.h"
#include "program/types.h"

static Type *new_type(Types *types, Type model) {
    Type *type = arena_copy(types->arena, &model, sizeof model);
    type->id = types->count++;
    if (!type->unqualified) type->unqualified = type;
    return type;
}

Types *types_create(Arena *arena) {
    Types *types = ARENA_NEW(arena, Types);
    types->arena = arena;
    for (TypeKind kind = TYPE_ERROR; kind <= TYPE_DOUBLE; kind++)
        types->primitives[kind] = new_type(types, (Type){.kind = kind});
    types->primitives[TYPE_REGION] = new_type(types, (Type){.kind = TYPE_REGION});
    types->primitives[TYPE_VARIANT] = new_type(types, (Type){.kind = TYPE_VARIANT});
    return types;
}

const Type *type_primitive(Types *types, TypeKind kind) {
    return types->primitives[kind];
}

const Type *type_of_new_class(Types *types, TypeKind kind, Class *class) {
    return new_type(types, (Type){.kind = kind, .class = class});
}

const Type *type_of_new_enum(Types *types, const Enum *enumeration, const Type *underlying) {
    return new_type(types, (Type){.kind = TYPE_ENUM, .enumeration = enumeration, .target = underlying});
}

// A derived type is found by the type that it is made from and by how: a kind, or this for adding `const`.
enum { DERIVE_CONST = TYPE_VOID };

static uint64_t derivation(const Type *from, unsigned how) {
    return ((uint64_t)from->id << 8) | how;
}

static const Type *derive(Types *types, TypeKind kind, const Type *target) {
    if (target->kind == TYPE_ERROR) return target;
    const Type *known = map_get(&types->derived, derivation(target, kind));
    if (known) return known;
    Type model = {.kind = kind, .target = target, .class = kind == TYPE_SLICE ? NULL : target->class};
    if (target->unqualified != target) model.unqualified = derive(types, kind, target->unqualified);
    const Type *type = new_type(types, model);
    map_put(types->arena, &types->derived, derivation(target, kind), type);
    return type;
}

const Type *type_with_const(Types *types, const Type *type, bool is_const) {
    if (type->is_const == is_const || type->kind == TYPE_ERROR) return type;
    if (!is_const)
        return type->target && type->kind != TYPE_ENUM ? derive(types, type->kind, type->target) : type->unqualified;
    const Type *known = map_get(&types->derived, derivation(type, DERIVE_CONST));
    if (known) return known;
    Type model = *type;
    model.is_const = true;
    const Type *made = new_type(types, model);
    map_put(types->arena, &types->derived, derivation(type, DERIVE_CONST), made);
    return made;
}

void type_set_underlying(Types *types, const Type *type, const Type *underlying) {
    ((Type *)type_with_const(types, type, true))->target = underlying;
    ((Type *)type)->target = underlying;
}

const Type *type_handle_to(Types *types, const Type *object) {
    return derive(types, TYPE_HANDLE, object);
}

const Type *type_slice_of(Types *types, const Type *element) {
    return derive(types, TYPE_SLICE, element);
}

const Type *type_region_handle_to(Types *types, const Type *structure) {
    return derive(types, TYPE_REGION_HANDLE, structure);
}

const Type *type_capability_of(Types *types, const Type *structure) {
    return derive(types, TYPE_CAPABILITY, structure);
}

bool type_is_linear(const Type *type) {
    return type->kind == TYPE_VALUE && (type->class->kind == CLASS_RESOURCE || type->class->kind == CLASS_AFFINE);
}

bool type_mentions_region(const Type *type) {
    if (type->kind == TYPE_VALUE) return type->class->mentions_region;
    return type->kind >= TYPE_REGION && type->kind <= TYPE_SLICE;
}

bool type_is_tuple(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->kind == CLASS_TUPLE;
}

bool type_is_wrapper(const Type *type) {
    return type->kind == TYPE_VALUE && type->class->is_wrapper;
}

bool type_needs_drop(const Type *type) {
    if (type->kind != TYPE_VALUE) return type_is_counted(type) || type->kind == TYPE_REGION;
    const Class *class = type->class;
    return class->needs_drop || class->representation.drop || class->destructor || type_is_linear(type);
}

bool type_drop_is_observable(const Type *type) {
    if (type->kind == TYPE_REGION) return true; // its type does not say what it holds
    return type_needs_drop(type) && type->class->drop_is_observable;
}
