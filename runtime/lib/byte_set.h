// A set of byte values.
#pragma once

#include "core/base.h"

typedef struct {
    uint64_t words[4];
} ByteSet;

static inline void byte_set_add(ByteSet *set, uint8_t byte) {
    set->words[byte / 64] |= UINT64_C(1) << (byte % 64);
}

static inline bool byte_set_has(const ByteSet *set, uint8_t byte) {
    return (set->words[byte / 64] >> (byte % 64)) & 1;
}
