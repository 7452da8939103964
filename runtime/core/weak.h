// Weak references. All those to one object point to one cell, which points to the object until that ends. A table finds
// the cell from the object's address, so an object that has no weak references pays only one bit of its flags.
#pragma once

#include "core/base.h"

typedef struct WeakCell {
    HaftObject *object; // NULL once it is gone
    struct WeakCell *next;
    size_t count;
} WeakCell;

// Gives a count of the object's cell. Both take NULL.
WeakCell *haft_weak_acquire(HaftObject *object);
void haft_weak_release(WeakCell *cell);

// For an object that has OBJECT_HAS_WEAK_CELL.
void haft_weak_clear(HaftObject *object);
