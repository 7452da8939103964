// Questions about a type that several stages ask, beyond the basic ones of type.h. Each has its one answer here.
#pragma once

#include "haft/program.h"

// Whether the type is a class of this kind, or a handle or capability to one.
static inline bool type_is_of_kind(const Type *type, ClassKind kind) {
    return type->class && type->class->kind == kind;
}

// One machine pointer to an object or struct: `T`, `T@`, `&T`, `read T` and `write T`, and the type of `null`.
static inline bool type_is_pointer(const Type *type) {
    return type_is_counted(type) || type->kind == TYPE_REGION_HANDLE || type->kind == TYPE_CAPABILITY ||
           type->kind == TYPE_NULL;
}

// A `region`, or a handle, capability or slice that points into one. To look inside structs and tuples too, ask
// `type_mentions_region`.
static inline bool type_is_regional(const Type *type) {
    return type->kind == TYPE_REGION || type->kind == TYPE_REGION_HANDLE || type->kind == TYPE_CAPABILITY ||
           type->kind == TYPE_SLICE;
}

// A region or a linear value. It has a single owner, and everyone else borrows it.
static inline bool type_has_one_owner(const Type *type) {
    return type->kind == TYPE_REGION || type_is_linear(type);
}

// What has one owner, and a struct that can live only in a region because it points into one.
static inline bool type_is_never_copied(const Type *type) {
    return type_has_one_owner(type) || (type->kind == TYPE_VALUE && type_mentions_region(type));
}

// A counted reference to a `handle` type.
static inline bool type_is_managed(const Type *type) {
    return type_is_counted(type) && type->class->kind == CLASS_MANAGED;
}

// A `resource`, or a tuple that holds one: a value that must not simply be dropped.
bool type_must_be_consumed(const Type *type);

// A resource class with a `borrow` field, at any depth. Each of its values is `local`.
bool type_has_borrow_field(const Type *type);

bool type_is_task_group(const Program *program, const Type *type);
bool type_is_job(const Type *type);

// Whether a value of the type can be, or hold, a counted object or a borrow.
bool type_can_hold(const Type *type);
