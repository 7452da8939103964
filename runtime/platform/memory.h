// Memory from the operating system, and hints to it about large blocks.
#pragma once

#include <stddef.h>

// From this size on, what a huge page wastes is small beside the block.
enum { MEMORY_HUGE_SIZE = 8 << 20 };

// Gives zeroed memory that is aligned to at least 16, or NULL.
void *haft_memory_map(size_t size);
void haft_memory_unmap(void *start, size_t size);

// Asks for huge pages under a block from `malloc`, which spares it most of its page faults and TLB misses.
void haft_memory_advise_huge(void *block);

// Stops the C library from returning each large block to the system. Only for a process that is the script's own.
void haft_memory_keep_freed(void);
