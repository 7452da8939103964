// What the runtime's tests share.
#pragma once

#include <stdint.h>

#include "core/settings.h"
#include "core/state.h"
#include "unit.h"

// SplitMix64, so that a failure can be repeated.
static inline uint64_t next_random(uint64_t *state) {
    uint64_t bits = *state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

// Check reports each assertion that holds to its parent process, which is too slow for a loop of millions.
#define REQUIRE(condition, ...) ((condition) ? (void)0 : ck_abort_msg(__VA_ARGS__))
