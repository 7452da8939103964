// The bits of HaftObject.flags.
#pragma once

enum {
    OBJECT_HAS_WEAK_CELL = 1 << 0,
    OBJECT_IS_DESTRUCTED = 1 << 1,
    OBJECT_WAS_MADE_BY_DESTRUCTOR = 1 << 2, // only noted for a class that has a destructor itself: see object.c
    OBJECT_LASTING_FLAGS = OBJECT_HAS_WEAK_CELL | OBJECT_IS_DESTRUCTED | OBJECT_WAS_MADE_BY_DESTRUCTOR,
    // The rest is zero outside a collection.
    OBJECT_IS_REACHED = 1 << 3,
    OBJECT_IS_SUSPECT = 1 << 4,
    OBJECT_INNER_REFERENCE = 1 << 5, // the unit of a counter in the remaining bits
};
