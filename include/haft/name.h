// Interned names. Each spelling is stored once, so two names are equal exactly if their pointers are.
#pragma once

#include <stdint.h>

#include "haft/arena.h"

typedef struct {
    uint32_t id; // Dense from 0, in order of first appearance: an index for tables of names.
    uint32_t length;
    uint32_t hash;
    char text[]; // Terminated by NUL.
} Name;

typedef struct Names Names;

Names *names_create(Arena *arena);
// One more than the greatest id so far.
uint32_t names_count(const Names *names);

const Name *name_intern(Names *names, const char *text, size_t length);
const Name *name_of(Names *names, const char *text);
const Name *name_with_id(const Names *names, uint32_t id);
