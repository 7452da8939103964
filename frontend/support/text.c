// The string builder. Its buffer always has room for a terminating NUL.
#include "haft/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static bool has_room(const Text *text, size_t extra) {
    return text->length + extra < text->capacity;
}

void text_reserve(Text *text, size_t extra) {
    if (has_room(text, extra)) return;
    char *grown = arena_allocate(text->arena, text->length + extra + 1);
    if (text->length > 0) memcpy(grown, text->bytes, text->length);
    text->bytes = grown;
    text->capacity = text->length + extra + 1;
}

// Doubles when it must grow, so that appending takes constant time on average.
static char *reserve(Text *text, size_t extra) {
    if (!has_room(text, extra)) text_reserve(text, text->length + (2 * extra) + 31);
    return text->bytes + text->length;
}

void text_append_bytes(Text *text, const void *bytes, size_t length) {
    if (length == 0) return;
    memcpy(reserve(text, length), bytes, length);
    text->length += length;
}

void text_append(Text *text, const char *string) {
    text_append_bytes(text, string, strlen(string));
}

void text_append_char(Text *text, char character) {
    *reserve(text, 1) = character;
    text->length++;
}

PRINTF_LIST(2) static void text_format_list(Text *text, const char *format, va_list arguments) {
    char *end = reserve(text, 0);
    size_t room = text->capacity - text->length;
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(end, room, format, copy);
    va_end(copy);
    if (length < 0) arena_exhausted();
    if ((size_t)length >= room) vsnprintf(reserve(text, (size_t)length), (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, format, arguments);
    va_end(arguments);
}

const char *text_string(Text *text) {
    *reserve(text, 0) = '\0';
    return text->bytes;
}
