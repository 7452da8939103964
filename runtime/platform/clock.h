// The time.
#pragma once

#include <stdint.h>

// Since the start of 1970 in UTC, without leap seconds.
int64_t haft_clock_seconds(void);

// Since an arbitrary moment. It never goes back, so it suits timeouts.
uint64_t haft_clock_microseconds(void);
