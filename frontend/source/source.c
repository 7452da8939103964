// The table of source files, and the lookup of positions.
#include "haft/source.h"

#include <assert.h>
#include <string.h>

#include "source/unicode.h"

Sources *sources_create(Arena *arena) {
    Sources *sources = ARENA_NEW(arena, Sources);
    sources->arena = arena;
    return sources;
}

static void find_line_starts(Arena *arena, SourceFile *file) {
    const char *end = file->text + file->length;
    for (const char *line = file->text; line;) {
        VECTOR_PUSH(arena, &file->line_starts, (uint32_t)(line - file->text));
        line = memchr(line, '\n', (size_t)(end - line));
        if (line) line++;
    }
}

static bool is_ascii(const char *text, uint32_t length) {
    uint64_t bits = 0;
    uint32_t done = 0;
    for (uint64_t word = 0; length - done >= sizeof word; done += sizeof word, bits |= word) {
        memcpy(&word, text + done, sizeof word);
    }
    while (done < length) bits |= (uint8_t)text[done++];
    return (bits & 0x8080808080808080) == 0;
}

static void find_continuations(Arena *arena, SourceFile *file) {
    if (is_ascii(file->text, file->length)) return;
    for (uint32_t offset = 0; offset < file->length;) {
        uint32_t end = offset + unicode_decode(file->text + offset).length;
        while (++offset < end) VECTOR_PUSH(arena, &file->continuations, offset);
    }
}

SourceFile *sources_add(Sources *sources, const char *path, const char *text, size_t length, SourceOrigin origin) {
    // A gap after each file gives its end a position too.
    const SourceFile *last = sources->files.count > 0 ? VECTOR_LAST(&sources->files) : NULL;
    uint32_t base = last ? last->base + last->length + 1 : 1;
    if (length >= UINT32_MAX - base) return NULL;
    SourceFile *file = ARENA_NEW(sources->arena, SourceFile);
    *file = (SourceFile){.path = arena_string(sources->arena, path, strlen(path)),
                         .text = arena_string(sources->arena, text, length),
                         .length = (uint32_t)length,
                         .base = base,
                         .index = sources->files.count,
                         .origin = origin};
    find_line_starts(sources->arena, file);
    find_continuations(sources->arena, file);
    VECTOR_PUSH(sources->arena, &sources->files, file);
    return file;
}

const SourceFile *source_file(const Sources *sources, Span span) {
    if (span_is_none(span) || sources->files.count == 0) return NULL;
    uint32_t low = 0;
    for (uint32_t high = sources->files.count; high - low > 1;) {
        uint32_t middle = low + ((high - low) / 2);
        *(sources->files.items[middle]->base <= span.start ? &low : &high) = middle;
    }
    const SourceFile *file = sources->files.items[low];
    assert(span.start - file->base <= file->length);
    return file;
}

static uint32_t count_before(const SourceOffsets *offsets, uint32_t offset) {
    uint32_t low = 0;
    for (uint32_t high = offsets->count; low < high;) {
        uint32_t middle = low + ((high - low) / 2);
        if (offsets->items[middle] < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static uint32_t characters_before(const SourceFile *file, uint32_t offset) {
    return offset - count_before(&file->continuations, offset);
}

SourcePosition source_position(const Sources *sources, Span span) {
    const SourceFile *file = source_file(sources, span);
    if (!file) return (SourcePosition){0};
    uint32_t offset = span.start - file->base;
    uint32_t line = count_before(&file->line_starts, offset + 1);
    uint32_t line_start = file->line_starts.items[line - 1];
    return (SourcePosition){file, line, 1 + characters_before(file, offset) - characters_before(file, line_start)};
}

const char *source_text(const Sources *sources, Span span, Arena *arena) {
    const SourceFile *file = source_file(sources, span);
    if (!file) return "";
    uint32_t end = span.end - file->base < file->length ? span.end - file->base : file->length;
    uint32_t start = span.start - file->base;
    return arena_string(arena, file->text + start, end - start);
}
