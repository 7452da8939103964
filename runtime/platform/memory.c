#include "platform/memory.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

void *haft_memory_map(size_t size) {
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) return NULL;
    if (size >= MEMORY_HUGE_SIZE) (void)madvise(start, size, MADV_HUGEPAGE);
    return start;
}

void haft_memory_unmap(void *start, size_t size) {
    (void)munmap(start, size);
}

// The advice covers all of malloc's mapping, which could not be resized in one piece otherwise.
void haft_memory_advise_huge(void *block) {
    size_t offset = (uintptr_t)block % (size_t)getpagesize();
    (void)madvise((char *)block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
}

// glibc keeps twice as much as the largest mapped block that it has seen freed. Unlike `mallopt`, this leaves it free
// to go higher still.
void haft_memory_keep_freed(void) {
    enum { KEPT_BLOCK_SIZE = 2 << 20 };
    void *volatile block = malloc(KEPT_BLOCK_SIZE);
    free(block);
}
