// Whether the end of an object runs a destructor on it. If so, that end is a use of whatever the object borrows.
#pragma once

#include "haft/program.h"

// Start with `Destructors destructors = {.arena = arena};`. It remembers its answers, since a class with n members of
// a class with n members has n * n parts.
typedef struct {
    Arena *arena;
    Map with, without; // sets of classes
} Destructors;

// Counts the destructors of the class's bases, and of the members that it holds by value at any depth.
bool class_runs_destructor(Destructors *destructors, const Class *class);
