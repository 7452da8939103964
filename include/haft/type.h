// Types. They are interned, so two types are equal exactly when their pointers are.
//
// How a value is moved, copied and dropped depends on its class: see representation.h.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "haft/arena.h"

typedef struct Class Class;
typedef struct Enum Enum;

typedef enum {
    TYPE_ERROR, // poison: already reported, converts to and from everything
    TYPE_VOID,
    TYPE_NULL, // of the literal, until it is converted
    TYPE_BOOL,
    TYPE_INT8,
    TYPE_INT16,
    TYPE_INT32,
    TYPE_INT64,
    TYPE_UINT8,
    TYPE_UINT16,
    TYPE_UINT32,
    TYPE_UINT64,
    TYPE_FLOAT,
    TYPE_DOUBLE,
    TYPE_ENUM,          // `enumeration`; `target` is the underlying integer type
    TYPE_OBJECT,        // `T` for a reference class: a counted pointer that is never rebound
    TYPE_HANDLE,        // `T@`: a counted pointer or null; `target` is the TYPE_OBJECT, with its own const
    TYPE_VALUE,         // a class held inline: string, struct, resource, tuple
    TYPE_REGION,        // a value like TYPE_VALUE, whose drop ends the region
    TYPE_REGION_HANDLE, // `&T`; `target` is the struct
    TYPE_CAPABILITY,    // `write T`, or `read T` when `target` is const: a region handle that is never null
    TYPE_SLICE,         // `target` is the element
    TYPE_TOKEN,         // a `capability` declaration's type; has no run-time size
    TYPE_VARIANT,       // `?`: only as a parameter's type; each argument keeps its own
} TypeKind;

typedef struct Type Type;
struct Type {
    TypeKind kind;
    uint32_t id; // dense, in order of creation
    bool is_const;
    const Type *target;
    Class *class; // of an object, value or token; of the target for a handle, region handle or capability
    const Enum *enumeration;
    const Type *unqualified; // without const, also on the target of a handle: what a value looks like in memory
};

typedef struct Types Types;

Types *types_create(Arena *arena);

// A type that its kind alone describes: also void, null, `region`, `?` and the error type.
const Type *type_primitive(Types *types, TypeKind kind);

// Each of these gives the error type when it is given that.
const Type *type_with_const(Types *types, const Type *type, bool is_const);
const Type *type_handle_to(Types *types, const Type *object);
const Type *type_slice_of(Types *types, const Type *element);
const Type *type_region_handle_to(Types *types, const Type *structure);
// `read T` if the struct is const, else `write T`.
const Type *type_capability_of(Types *types, const Type *structure);

static inline const Type *type_region(Types *types) {
    return type_primitive(types, TYPE_REGION);
}

// The type of a new declaration.
const Type *type_of_new_class(Types *types, TypeKind kind, Class *class);
const Type *type_of_new_enum(Types *types, const Enum *enumeration, const Type *underlying);
// For an enum whose underlying type is named by a later declaration.
void type_set_underlying(Types *types, const Type *type, const Type *underlying);

// The type as a program would spell it.
const char *type_name(Types *types, const Type *type);

static inline bool type_is_signed(const Type *type) {
    if (type->kind == TYPE_ENUM) type = type->target;
    return type->kind >= TYPE_INT8 && type->kind <= TYPE_INT64;
}

static inline bool type_is_integer(const Type *type) {
    return type->kind >= TYPE_INT8 && type->kind <= TYPE_UINT64;
}

static inline bool type_is_real(const Type *type) {
    return type->kind == TYPE_FLOAT || type->kind == TYPE_DOUBLE;
}

static inline bool type_is_primitive(const Type *type) {
    return type->kind >= TYPE_BOOL && type->kind <= TYPE_ENUM;
}

static inline bool type_is_counted(const Type *type) {
    return type->kind == TYPE_OBJECT || type->kind == TYPE_HANDLE;
}

static inline bool type_can_be_null(const Type *type) {
    return type->kind == TYPE_HANDLE || type->kind == TYPE_REGION_HANDLE;
}

// Lives in memory and is passed by address; everything else fits in registers.
static inline bool type_is_inline(const Type *type) {
    return type->kind == TYPE_VALUE || type->kind == TYPE_REGION;
}

// A `resource` or `affine` class or wrapper.
bool type_is_linear(const Type *type);
bool type_is_wrapper(const Type *type);
bool type_is_tuple(const Type *type);

// A region, a region handle, a capability or a slice, or a struct or tuple that holds one at any depth.
bool type_mentions_region(const Type *type);

// Whether a value owns something: it is counted, linear, a region, or holds such a thing or memory of the library's.
bool type_needs_drop(const Type *type);

// Whether a program can tell when a value of this type is dropped: the drop may, at any depth and through any derived
// class, run a destructor or cleanup, clear a weak reference or close a file. Known once checking has ended.
bool type_drop_is_observable(const Type *type);

// Whether an object of exactly this class can be part of a cycle. Known once checking has ended.
bool class_can_be_in_cycle(const Class *class);
