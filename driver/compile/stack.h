// The stages recurse over trees that may be as deep as docs/limits.md allows, which takes more stack than a thread has.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "haft/protect.h"

// Makes a protected call on a new thread with such a stack, and waits for it. If there is no thread or stack to be had,
// that counts as a lack of memory.
ProtectedOutcome stack_call(void (*work)(void *context), void *context, const atomic_bool *cancel);

// Whether this thread's stack lets the stages recurse over a chain such as `a + b + c + ...`. Every legal chain fits,
// unless the address space is capped.
bool stack_fits_chain(uint32_t links);
