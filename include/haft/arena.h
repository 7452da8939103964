// Arenas: memory that is handed out block after block, and freed all at once.
//
// A block is zeroed, and aligned for any scalar of up to 8 bytes. No allocation returns null: when memory runs out, the
// protected call that the thread is in stops (protect.h), and that destroys the arenas which were created in it.
// One thread uses an arena at a time.
#pragma once

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define PRINTF_LIST(format_index) __attribute__((format(printf, format_index, 0)))

#if defined(__has_feature)
#define ARENA_IS_SANITIZED __has_feature(address_sanitizer)
#elif defined(__SANITIZE_ADDRESS__)
#define ARENA_IS_SANITIZED 1
#else
#define ARENA_IS_SANITIZED 0
#endif

// The bytes from `next` to `limit` are zero, and lie in the first of the chunks.
typedef struct Arena {
    char *next, *limit;
    struct ArenaChunk *chunks;
} Arena;

Arena *arena_create(void);
void arena_destroy(Arena *arena);

// A large arena prepares its next pages on a helper thread. This waits for that thread, as destroying and resetting do.
void arena_settle(Arena *arena);

// Forgets every allocation but keeps some memory, at a cost proportional to what was used.
void arena_reset(Arena *arena);

__attribute__((returns_nonnull)) void *arena_allocate_slowly(Arena *arena, size_t size);

// The room in a chunk is a multiple of 8, so a size that fits still does when it is rounded up.
__attribute__((returns_nonnull)) static inline void *arena_allocate(Arena *arena, size_t size) {
    if (ARENA_IS_SANITIZED || size > (size_t)(arena->limit - arena->next)) return arena_allocate_slowly(arena, size);
    void *block = arena->next;
    arena->next += (size + 7) & ~(size_t)7;
    return block;
}

__attribute__((returns_nonnull)) void *arena_copy(Arena *arena, const void *bytes, size_t size);

// Copies `length` bytes and adds a terminating NUL.
const char *arena_string(Arena *arena, const char *text, size_t length);
PRINTF_LIKE(2) const char *arena_format(Arena *arena, const char *format, ...);
PRINTF_LIST(2) const char *arena_format_list(Arena *arena, const char *format, va_list arguments);

// Stops as a failed allocation does.
_Noreturn void arena_exhausted(void);

#define ARENA_NEW(arena, T) ((T *)arena_allocate(arena, sizeof(T)))
#define ARENA_ARRAY(arena, T, count) ((T *)arena_allocate(arena, sizeof(T) * (size_t)(count)))
