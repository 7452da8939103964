// Arenas as lists of zeroed chunks. Chunks double in size, so a small arena stays small and a large one has few.
#include "haft/arena.h"

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "haft/protect.h"
#include "haft/thread.h"

// Under AddressSanitizer, what is not allocated is poisoned, and a gap follows each block.
#if ARENA_IS_SANITIZED
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 8, FIRST_CHUNK_SIZE = 16 << 10, HUGE_PAGE_SIZE = 2 << 20, LARGEST_CHUNK_SIZE = 16 << 20 };
enum { POPULATING_STACK_SIZE = 256 << 10 };

typedef struct ArenaChunk {
    struct ArenaChunk *next;
    size_t size; // With this header.
    char bytes[];
} Chunk;

// What the inline part of allocation need not see. An `Arena *` points to one of these.
typedef struct {
    Arena arena;
    StopHandler destruction;
    Thread populator;
} WholeArena;

void arena_exhausted(void) {
    protected_stop(PROTECTED_OUT_OF_MEMORY);
}

static size_t round_up(size_t size, size_t unit) {
    return (size + unit - 1) & ~(unit - 1);
}

static bool is_mapped(size_t size) {
    return size >= HUGE_PAGE_SIZE && !ARENA_IS_SANITIZED;
}

// With ordinary pages, their faults are a third of the time that checking a large module takes.
static void *map_huge_pages(size_t size) {
    char *mapping = mmap(NULL, size + HUGE_PAGE_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) return NULL;
    size_t skipped = round_up((uintptr_t)mapping, HUGE_PAGE_SIZE) - (uintptr_t)mapping;
    if (skipped > 0) munmap(mapping, skipped);
    munmap(mapping + skipped + size, HUGE_PAGE_SIZE - skipped);
    madvise(mapping + skipped, size, MADV_HUGEPAGE);
    return mapping + skipped;
}

static Chunk *create_chunk(size_t size, Chunk *next) {
    protected_poll();
    if (is_mapped(size)) size = round_up(size, HUGE_PAGE_SIZE);
    Chunk *chunk = is_mapped(size) ? map_huge_pages(size) : calloc(1, size);
    if (!chunk) arena_exhausted();
    chunk->next = next;
    chunk->size = size;
    ASAN_POISON_MEMORY_REGION(chunk->bytes, size - sizeof(Chunk));
    return chunk;
}

static void free_chunks(Chunk *chunk) {
    while (chunk) {
        Chunk *next = chunk->next;
        if (is_mapped(chunk->size)) {
            munmap(chunk, chunk->size);
        } else {
            free(chunk);
        }
        chunk = next;
    }
}

// The kernel clears each page at its first use. Another core can have that done while the chunk's first page fills.
static void populate_rest(void *chunk) {
    madvise((char *)chunk + HUGE_PAGE_SIZE, LARGEST_CHUNK_SIZE - HUGE_PAGE_SIZE, MADV_POPULATE_WRITE);
}

void arena_settle(Arena *arena) {
    thread_join(&((WholeArena *)arena)->populator);
}

static void start_chunk(Arena *arena, size_t size) {
    arena->chunks = create_chunk(size, arena->chunks);
    arena->next = arena->chunks->bytes;
    arena->limit = (char *)arena->chunks + size;
    assert((size_t)(arena->limit - arena->next) % ALIGNMENT == 0);
    if (size < LARGEST_CHUNK_SIZE || !is_mapped(size)) return;
    arena_settle(arena);
    // If no thread starts, only time is lost.
    thread_start(&((WholeArena *)arena)->populator, POPULATING_STACK_SIZE, populate_rest, arena->chunks);
}

static void destroy(void *arena) {
    arena_settle(arena);
    free_chunks(((Arena *)arena)->chunks);
    free(arena);
}

Arena *arena_create(void) {
    WholeArena *whole = calloc(1, sizeof(WholeArena));
    if (!whole) arena_exhausted();
    stop_handler_add(&whole->destruction, destroy, whole);
    start_chunk(&whole->arena, FIRST_CHUNK_SIZE);
    return &whole->arena;
}

void arena_destroy(Arena *arena) {
    if (arena) stop_handler_run(&((WholeArena *)arena)->destruction);
}

void arena_reset(Arena *arena) {
    protected_poll();
    arena_settle(arena);
    Chunk *kept = arena->chunks;
    free_chunks(kept->next);
    kept->next = NULL;
    size_t used = (size_t)(arena->next - kept->bytes);
    ASAN_UNPOISON_MEMORY_REGION(kept->bytes, used);
    memset(kept->bytes, 0, used);
    ASAN_POISON_MEMORY_REGION(kept->bytes, used);
    arena->next = kept->bytes;
}

static void *take(Arena *arena, size_t size) {
    Chunk *current = arena->chunks;
    if (size > (size_t)(arena->limit - arena->next)) {
        size_t grown = current->size < LARGEST_CHUNK_SIZE ? current->size * 2 : LARGEST_CHUNK_SIZE;
        if (size > grown / 2) {
            // A large block gets a chunk of its own, and the rest of the current one stays in use.
            current->next = create_chunk(sizeof(Chunk) + size, current->next);
            return current->next->bytes;
        }
        start_chunk(arena, grown);
    }
    arena->next += size;
    return arena->next - size;
}

void *arena_allocate_slowly(Arena *arena, size_t size) {
    if (size > PTRDIFF_MAX / 2) arena_exhausted();
    void *block = take(arena, round_up(size, ALIGNMENT) + GAP);
    ASAN_UNPOISON_MEMORY_REGION(block, size);
    return block;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    if (size > 0) memcpy(copy, bytes, size);
    return copy;
}

const char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    if (length > 0) memcpy(copy, text, length);
    return copy;
}

const char *arena_format_list(Arena *arena, const char *format, va_list arguments) {
    char attempt[256];
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(attempt, sizeof attempt, format, copy);
    va_end(copy);
    if (length < 0) arena_exhausted();
    if ((size_t)length < sizeof attempt) return arena_string(arena, attempt, (size_t)length);
    char *text = arena_allocate(arena, (size_t)length + 1);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

const char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_format_list(arena, format, arguments);
    va_end(arguments);
    return text;
}
