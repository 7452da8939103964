// A runtime's settings, which come from the environment: HAFT_STACK_SIZE and HAFT_CHECK_MEMORY.
#pragma once

enum { DEFAULT_STACK_SIZE = 64 << 20, LEAST_STACK_SIZE = 256 << 10 };

// Reads the environment into the current runtime. It comes before any allocation, and does nothing the second time.
void haft_initialize(void);
