// Handles whose class is known only at run time, as in a `ref`, an `any` or a dictionary.
#pragma once

#include "core/base.h"

// The object that a `?` argument refers to, be it as an object, a handle or a `ref`. NULL for anything else.
HaftObject *haft_object_in(const void *address, const HaftType *type);

// Assigns the object to a handle of the given type, or null if it is of another class.
void haft_handle_convert(HaftObject **target, HaftObject *object, const HaftType *type);
