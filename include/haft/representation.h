// How the values of a class are kept in memory: where they live, how large they are, and how they are copied, moved,
// counted and dropped.
//
// For a class that is written in C, the metadata of the prelude or of a host's file says so:
//
//     [counted] class Actor {}
//     [value, size=32, align=16, immovable, copy=text_copy, drop=text_drop] class Text {}
//
// A script's class takes its representation from its kind and its fields.
//
// Most values are *movable*: copying their bits to a new place moves them, and all-zero bits are a value too (0, null,
// ""). An *immovable* one, such as a C++ `std::string` that points into itself, is only ever made, moved and ended by
// calling its host, and so is anything that holds one inline. Haft keeps a flag beside the host's bytes that says
// whether a value is there. So one rule holds for every type that is not linear: a slot that is all zero owns nothing,
// and dropping it does nothing.
#pragma once

#include "haft/type.h"

typedef struct Program Program;

// Where the values of a class live, and who ends them.
typedef enum {
    STORAGE_UNSTATED,     // a host's file does not say; such a class can be checked against, but not built
    STORAGE_INLINE,       // in the variable, field or element itself
    STORAGE_COUNTED,      // behind a pointer, with a count in Haft's object header
    STORAGE_HOST_COUNTED, // behind a pointer, counted by the host's functions
    STORAGE_HOST_OWNED,   // behind a pointer, not counted: the host keeps the object alive
} Storage;

enum {
    WORD_ALIGNMENT = 8,      // no type of Haft's own needs more
    GREATEST_ALIGNMENT = 16, // what the stack and `malloc` give on every target
};

typedef struct {
    Storage storage;
    // In bytes, of a class that is written in C, with the header if it has one. Zero for a script's class, whose
    // fields the generator lays out.
    uint32_t size;
    uint32_t alignment; // zero unless it is more than WORD_ALIGNMENT
    bool is_immovable;

    // The C functions of a class that is written in C, each NULL where the bits are all there is to it. For
    // STORAGE_HOST_COUNTED, `copy` retains and `drop` releases. An immovable class without `move` is copied instead.
    const char *copy, *move, *drop, *trace;

    // What the analyses cannot see inside a class of the library's.
    bool holds_anything; // may hold objects of any class, as a dictionary does
    bool is_weak;        // refers to its template argument without keeping it alive
    bool is_observable;  // a program can tell when it is dropped, as with a file
} Representation;

// Gives each class that is not a host's its storage, and the alignment and immovability of what it holds inline. The
// questions below need this, so they are for the stages after checking.
void program_complete_representations(Program *program);

// Whether copying the bits moves a value of this type. False for an immovable class and for what holds one inline.
bool type_is_movable(const Type *type);
// Whether a slot of this type must be aligned to more than WORD_ALIGNMENT.
bool type_is_overaligned(const Type *type);

// Whether C code, the library's or a host's, is what knows the contents of the class and copies, drops and traces them.
bool class_is_native(const Class *class);
// An object of a host's, or a handle to one: a pointer with no object header behind it.
bool type_is_host_pointer(const Type *type);
// A host's value that is itself declared immovable, as opposed to a tuple or a resource that holds one.
bool type_is_immovable_host_value(const Type *type);
// The first of the class's ancestors. A host's class is counted as that one is, and has the same pointer.
const Class *class_root(const Class *class);
