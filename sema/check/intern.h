// Hash tables whose key is a sequence of integers, so that one thing is made only once. `array<int>` is found again
// under the key (the template `array`, the type `int`), and a function under its name and its parameters' types.
#pragma once

#include "check/checker.h"

enum { KEY_INLINE_WORDS = 16 };

// Start with `Key key = {0};`.
typedef struct {
    uint64_t hash;
    uint32_t count, capacity;
    uint64_t *spilled; // all the words, once they no longer fit in `words`
    uint64_t words[KEY_INLINE_WORDS];
} Key;

void key_add(Checker *checker, Key *key, uint64_t word);

// The place of the key's value, which is NULL at first.
void **intern_slot(Checker *checker, Map *table, const Key *key);

// NULL if the key is absent.
void *intern_find(const Map *table, const Key *key);
