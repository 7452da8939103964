// A string builder in an arena: `Text text = {.arena = arena};`. It may hold NUL bytes.
#pragma once

#include "haft/arena.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const void *bytes, size_t length);
void text_append_char(Text *text, char character);
PRINTF_LIKE(2) void text_format(Text *text, const char *format, ...);
// Makes room for `extra` more bytes and no more, which saves growing by steps.
void text_reserve(Text *text, size_t extra);

// The contents, terminated by NUL and never null. The next append may change them.
const char *text_string(Text *text);
