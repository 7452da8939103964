// What the library's input and output share: it joins the platform's files and streams to strings and to the runtime.
#pragma once

#include "core/stop.h"
#include "core/string.h"
#include "platform/stream.h"

// Whatever is open is listed in the runtime, which closes it if a host destroys the runtime first.
void haft_hold_descriptor(Descriptor descriptor);
NEVER_RAISES SystemError haft_close_descriptor(Descriptor descriptor);
Stream *haft_open_stream(const char *path, OpenMode mode);
NEVER_RAISES bool haft_close_stream(Stream *stream);

// Comes before a read that may block, so that a host can stop the script meanwhile. False if it has.
static inline bool await_input(Descriptor descriptor) {
    return !haft_can_be_stopped() || descriptor == NO_DESCRIPTOR ||
           haft_wait_blocking(descriptor, WAIT_READ, -1) == WAIT_READY;
}

// With its line end, if it has one. Empty at the end of the stream or after an error.
void haft_read_line(HaftString *result, Stream *stream);

// Up to `limit` bytes. Memory is taken as they come, so the limit may be far beyond the stream's end.
void haft_read_bytes(HaftString *result, Stream *stream, size_t limit);

static inline bool string_has_nul(const HaftString *string) {
    return __builtin_strlen(string_bytes(string)) != string_length(string);
}

// A path for the system. One with a NUL in it would name another file, so it becomes the empty path, which names none.
static inline const char *path_of(const HaftString *path) {
    return string_has_nul(path) ? "" : string_bytes(path);
}
