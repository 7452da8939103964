// What lookup falls back on when an `as.predefined` file leaves something out. host/assume.c makes it on demand, so
// lookup, which otherwise lies below host/, calls up into it through this header.
#pragma once

#include "check/entity.h"

// The type for a path that names none: a host's type of that name in another namespace, or else a new class.
const Type *assume_type(Checker *checker, const Scope *scope, const AstPath *path);

// That class: it has no members of its own, and scripts can name it if the name is free.
const Type *assume_class(Checker *checker, const Scope *scope, AstName name);

// The SDK's containers have second names for some methods, such as `size` for `length`, if the host enables them. If a
// file evidently lists only part of `class`, this gives the library's name for such a `name`; else NULL.
const Name *assume_library_name(Checker *checker, const Class *class, const Name *name);
