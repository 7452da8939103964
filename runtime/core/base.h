// What every file of the runtime needs. Like all that inline/ includes, it uses no header of the C library.
#pragma once

#include "haft/abi.h"
#include "platform/processor.h"

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define NEVER_INLINE __attribute__((noinline))
#define NEVER_RAISES __attribute__((nothrow))
#define COLD __attribute__((cold))

// For a fast path of which a constant descriptor leaves next to nothing, as LLVM cannot see beforehand.
#define SPECIALIZED __attribute__((always_inline))

// Calls `function` with the variable's address when its scope ends, by an exception too.
#define CLEANUP(function) __attribute__((cleanup(function), unused))

// States an invariant. Unlike `assert` it needs no header, and is always checked: keep it off the fast paths.
#define ASSERT(condition) (LIKELY(condition) ? (void)0 : haft_assertion_failed(#condition))
COLD NEVER_RAISES _Noreturn void haft_assertion_failed(const char *condition);

static inline size_t min_size(size_t left, size_t right) {
    return left < right ? left : right;
}

static inline size_t max_size(size_t left, size_t right) {
    return left > right ? left : right;
}

// `unit` is a power of two.
static inline size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) & ~(unit - 1);
}
