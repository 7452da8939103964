// Source files, and positions in them.
//
// All files of a compilation are numbered as if they were one long text: if the first has 100 bytes, it takes the
// offsets from 1 to 101, its end included, and the second starts at 102. So a span is two numbers and names no file,
// and of two spans the one with the lower offset was read first.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "haft/vector.h"

// The bytes [start, end). The zero span means "nowhere".
typedef struct {
    uint32_t start, end;
} Span;

typedef VECTOR(uint32_t) SourceOffsets;

typedef enum { ORIGIN_SCRIPT, ORIGIN_PRELUDE, ORIGIN_HOST } SourceOrigin;

typedef struct {
    const char *path; // As the user wrote it, or as the including file's folder and the directive give it.
    const char *text; // Without a byte order mark, UTF-16 turned into UTF-8, and terminated by NUL.
    uint32_t length;
    uint32_t base;  // The offset of text[0].
    uint32_t index; // In Sources.files.
    SourceOrigin origin;
    bool strict_null;          // The file has `#pragma strict_null`.
    SourceOffsets line_starts; // Relative to `text`.
    // The offset of each UTF-8 continuation byte, from which a column follows without reading its line.
    SourceOffsets continuations;
} SourceFile;

typedef struct {
    Arena *arena;
    VECTOR(SourceFile *) files;
    // Those that a wildcard include has searched, perhaps twice: a new file in one may change the module.
    VECTOR(const char *) wildcard_folders;
} Sources;

// Lines and columns count from 1, and a column counts characters. All is zero for the zero span.
typedef struct {
    const SourceFile *file;
    uint32_t line, column;
} SourcePosition;

Sources *sources_create(Arena *arena);
// Copies `text`. Null if the space of offsets is full.
SourceFile *sources_add(Sources *sources, const char *path, const char *text, size_t length, SourceOrigin origin);

// These only read, so any thread may call them.
const SourceFile *source_file(const Sources *sources, Span span);
SourcePosition source_position(const Sources *sources, Span span);
// The text of a span, copied into `arena`.
const char *source_text(const Sources *sources, Span span, Arena *arena);

static inline bool span_is_none(Span span) {
    return span.start == 0;
}

// The least span that covers both.
static inline Span span_join(Span first, Span second) {
    if (span_is_none(first)) return second;
    if (span_is_none(second)) return first;
    return (Span){first.start < second.start ? first.start : second.start,
                  first.end > second.end ? first.end : second.end};
}
