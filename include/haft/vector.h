// Growable arrays in an arena.
//
//     VECTOR(Function *) pending = {0};
//     VECTOR_PUSH(arena, &pending, function);
//
// Growing moves the items, so hold an index across a push, never an address.
// Two VECTOR(T) are distinct types: to pass one around, name it with `typedef VECTOR(T) Ts;`.
#pragma once

#include <stdint.h>

#include "haft/arena.h"

#define VECTOR(T)                                                                                                      \
    struct {                                                                                                           \
        T *items;                                                                                                      \
        uint32_t count, capacity;                                                                                      \
    }

// Returns a larger copy of the first `count` items, and stores its capacity.
__attribute__((returns_nonnull)) void *vector_grow(Arena *arena, const void *items, uint32_t count, uint32_t *capacity,
                                                   size_t item_size);

// The value is computed first, so computing it may itself push to the vector. `vector` is evaluated once.
#define VECTOR_PUSH(arena, vector, ...)                                                                                \
    __extension__({                                                                                                    \
        __typeof__(*(vector)->items) pushed_ = (__VA_ARGS__);                                                          \
        __typeof__(vector) into_ = (vector);                                                                           \
        if (into_->count >= into_->capacity)                                                                           \
            into_->items = (__typeof__(into_->items))vector_grow(arena, (const void *)into_->items, into_->count,      \
                                                                 &into_->capacity, sizeof(__typeof__(pushed_)));       \
        (void)(into_->items[into_->count++] = pushed_);                                                                \
    })

#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])

#define COUNT_OF(array) (sizeof(array) / sizeof(__typeof__((array)[0])))
