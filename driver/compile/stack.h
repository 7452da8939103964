// The stages recurse over trees that may be as deep as docs/limits.md allows, which takes more stack than a thread has.
#pragma once

#include "haft/protect.h"

// Makes a protected call on a new thread with such a stack, and waits for it. If there is no thread or stack to be had,
// that counts as a lack of memory.
ProtectedOutcome stack_call(void (*work)(void *context), void *context, const atomic_bool *cancel);
