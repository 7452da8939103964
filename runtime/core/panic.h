// Panics: faults that a script cannot catch, such as running out of memory.
//
// One may strike anywhere, also in code that promises not to raise, so nothing is unwound. By default the process ends.
// If the host has chosen that a panic ends only its call, the runtime *abandons* the call: it jumps back to where the
// host entered, and is *broken* from then on. A broken runtime runs no more scripts, and can only be destroyed.
#pragma once

#include "core/base.h"

enum { EXIT_PANIC = 101, EXIT_LEAK = 102, EXIT_UNCAUGHT = 255 };

// They need <inttypes.h>.
#define BOUNDS_FORMAT "index %" PRId64 " out of bounds for length %" PRId64
#define RANGE_FORMAT "%" PRId64 " elements from index %" PRId64 " out of bounds for length %" PRId64

// `site` may be NULL in all of these.
COLD NEVER_RAISES _Noreturn __attribute__((format(printf, 2, 3))) void haft_panic(HaftSite site, const char *format,
                                                                                  ...);
COLD NEVER_RAISES _Noreturn void haft_panic_out_of_memory(void);

// Ends the process whatever the host has chosen. It is for the host's own mistakes, never for a script's.
COLD NEVER_RAISES _Noreturn void haft_panic_fatally(HaftSite site, const char *message);

// Only tells the host's handler, or standard error.
COLD NEVER_RAISES void haft_panic_report(const char *message, HaftSite site);

// Runs `work`, which must not raise, and gives false if a panic abandoned it. A jump never leaves its stack or skips a
// host's frames, so every stack and every call from the host starts with this.
NEVER_RAISES bool haft_contain_panics(void (*work)(void *), void *argument);

// In a broken runtime: leaves the innermost haft_contain_panics.
COLD NEVER_RAISES _Noreturn void haft_abandon(void);
