// The C library's buffered streams, made safe against signals.
//
// Scripts print through the same `stdout` as their host, so that the two keep their order. But when a signal handler
// interrupts stdio, a read comes back short and a write throws away the whole buffer. These functions go on instead.
#pragma once

#include <stdint.h>

#include "platform/file.h"

typedef struct Stream Stream;

Stream *haft_stream_input(void);
Stream *haft_stream_output(void);
Stream *haft_stream_errors(void);

// NULL on failure.
Stream *haft_stream_open(const char *path, OpenMode mode);
// False if the last bytes could not be written. The stream is gone either way.
bool haft_stream_close(Stream *stream);

// Each gives false on failure, and leaves `ferror` and `errno` set.
bool haft_stream_write(Stream *stream, const char *bytes, size_t length);
bool haft_stream_flush(Stream *stream);

// Gives fewer than `size` bytes only at the end of the stream or after an error.
size_t haft_stream_read(Stream *stream, char *buffer, size_t size);

// Reads the next part of a line: up to `size` bytes, stopping after a '\n'. It waits for the first byte only, and gives
// zero at the end of the stream or after an error.
size_t haft_stream_read_part_of_line(Stream *stream, char *buffer, size_t size);

// What the next read may have to wait for, or NO_DESCRIPTOR if the buffer still holds bytes.
Descriptor haft_stream_awaited(Stream *stream);

// Whether a read has met the end.
bool haft_stream_is_at_end(Stream *stream);

typedef enum { FROM_START, FROM_POSITION, FROM_END } SeekOrigin;

bool haft_stream_seek(Stream *stream, int64_t offset, SeekOrigin origin);
int64_t haft_stream_position(Stream *stream); // -1 on failure
