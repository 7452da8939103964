// Reading stdio streams into strings.
#pragma once

#include <stdio.h>

#include "core/string.h"

// With its line end, if it has one. Empty at the end of the stream or after an error.
void haft_read_line(HaftString *result, FILE *stream);

// Up to `limit` bytes. Memory is taken as they come, so the limit may be far beyond the stream's end.
void haft_read_bytes(HaftString *result, FILE *stream, size_t limit);

// Whether the next read may have to ask the system.
static inline bool stream_is_drained(const FILE *stream) {
#ifdef __GLIBC__
    return stream->_IO_read_ptr >= stream->_IO_read_end;
#else
    return stream != NULL;
#endif
}

static inline bool string_has_nul(const HaftString *string) {
    return __builtin_strlen(string_bytes(string)) != string_length(string);
}

// A path for the system. One with a NUL in it would name another file, and becomes the empty path, which names none.
static inline const char *path_of(const HaftString *path) {
    return string_has_nul(path) ? "" : string_bytes(path);
}
