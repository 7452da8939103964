// Streams on glibc. A read that a signal interrupts loses nothing and is tried again. A write cannot be, so stdio is
// only ever given bytes that fit in its buffer, and this file empties the buffer itself. That takes the fields of FILE
// which the getc and putc macros use, and which are therefore part of glibc's binary interface.
#include "platform/stream.h"

#include <errno.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <string.h>
#include <sys/single_threaded.h>
#include <unistd.h>

static FILE *file_of(Stream *stream) {
    return (FILE *)stream;
}

Stream *haft_stream_input(void) {
    return (Stream *)stdin;
}

Stream *haft_stream_output(void) {
    return (Stream *)stdout;
}

Stream *haft_stream_errors(void) {
    return (Stream *)stderr;
}

// Opening a named pipe waits for its other end.
Stream *haft_stream_open(const char *path, OpenMode mode) {
    static const char MODES[][3] = {[OPEN_READ] = "re", [OPEN_WRITE] = "we", [OPEN_APPEND] = "ae"};
    for (;;) {
        FILE *file = fopen(path, MODES[mode]);
        if (file || errno != EINTR) return (Stream *)file;
    }
}

bool haft_stream_close(Stream *stream) {
    bool is_written = haft_stream_flush(stream);
    return fclose(file_of(stream)) == 0 && is_written;
}

// Gives the file if it has to be unlocked later. Locking costs as much as a short write.
static FILE *lock(FILE *file) {
    if (__libc_single_threaded) return NULL;
    flockfile(file);
    return file;
}

static void unlock(FILE *const *file) {
    if (*file) funlockfile(*file);
}

#define UNLOCKED_ON_RETURN __attribute__((cleanup(unlock), unused))

// No signal interrupts a stream in memory, which has no descriptor, nor a file on a disk. stdio remembers an offset
// only for the latter, and would be misled by a write that it has not seen.
static bool is_left_to_stdio(FILE *file) {
    return !__fwritable(file) || __freading(file) || file->_offset >= 0 || fileno_unlocked(file) < 0;
}

static bool write_unbuffered(FILE *file, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = TEMP_FAILURE_RETRY(write(fileno_unlocked(file), bytes, length));
        if (count <= 0) {
            file->_flags |= _IO_ERR_SEEN;
            return false;
        }
        bytes += count;
        length -= (size_t)count;
    }
    return true;
}

static bool empty_buffer(FILE *file) {
    size_t pending = __fpending(file);
    if (pending == 0) return true;
    bool is_written = write_unbuffered(file, file->_IO_write_base, pending);
    __fpurge(file);
    return is_written;
}

bool haft_stream_flush(Stream *stream) {
    FILE *file = file_of(stream);
    UNLOCKED_ON_RETURN FILE *locked = lock(file);
    if (!__fwritable(file)) return true;
    return is_left_to_stdio(file) ? fflush_unlocked(file) == 0 : empty_buffer(file);
}

// Zero for a stream that is unbuffered or flushed at each line.
static size_t room_in(const FILE *file) {
    return file->_IO_write_ptr < file->_IO_write_end ? (size_t)(file->_IO_write_end - file->_IO_write_ptr) : 0;
}

static void fill_room(FILE *file, const char *bytes, size_t length) {
    if (length > 0) file->_IO_write_ptr = mempcpy(file->_IO_write_ptr, bytes, length);
}

static __attribute__((noinline)) bool write_beyond_room(FILE *file, const char *bytes, size_t length) {
    if (is_left_to_stdio(file)) return fwrite_unlocked(bytes, 1, length, file) == length;
    // With nothing pending this writes nothing: it gives a new stream its buffer, and finds out if it is a terminal.
    if (__fpending(file) == 0 && __overflow(file, EOF) == EOF) return false;
    if (__flbf(file) && length < __fbufsize(file) - __fpending(file) && !memchr(bytes, '\n', length))
        return fwrite_unlocked(bytes, 1, length, file) == length;
    size_t taken = length < room_in(file) ? length : room_in(file);
    fill_room(file, bytes, taken);
    if (taken == length) return true;
    if (!empty_buffer(file)) return false;
    if (length - taken > room_in(file)) return write_unbuffered(file, bytes + taken, length - taken);
    fill_room(file, bytes + taken, length - taken);
    return true;
}

bool haft_stream_write(Stream *stream, const char *bytes, size_t length) {
    FILE *file = file_of(stream);
    UNLOCKED_ON_RETURN FILE *locked = lock(file);
    if (length > room_in(file)) return write_beyond_room(file, bytes, length);
    fill_room(file, bytes, length);
    return true;
}

// For a read that came up short. If a signal was the cause, this forgets the failure.
static bool was_interrupted(FILE *file) {
    if (feof_unlocked(file) || errno != EINTR) return false;
    clearerr_unlocked(file);
    errno = 0;
    return true;
}

size_t haft_stream_read(Stream *stream, char *buffer, size_t size) {
    FILE *file = file_of(stream);
    UNLOCKED_ON_RETURN FILE *locked = lock(file);
    size_t count = 0;
    do count += fread_unlocked(buffer + count, 1, size - count, file);
    while (count < size && was_interrupted(file));
    return count;
}

static size_t unread_count(const FILE *file) {
    return file->_IO_read_ptr < file->_IO_read_end ? (size_t)(file->_IO_read_end - file->_IO_read_ptr) : 0;
}

size_t haft_stream_read_part_of_line(Stream *stream, char *buffer, size_t size) {
    FILE *file = file_of(stream);
    UNLOCKED_ON_RETURN FILE *locked = lock(file);
    size_t count = 0;
    while (count < size && (count == 0 || (buffer[count - 1] != '\n' && unread_count(file) > 0))) {
        int byte = getc_unlocked(file);
        if (byte != EOF)
            buffer[count++] = (char)byte;
        else if (!was_interrupted(file))
            break;
    }
    return count;
}

Descriptor haft_stream_awaited(Stream *stream) {
    FILE *file = file_of(stream);
    UNLOCKED_ON_RETURN FILE *locked = lock(file);
    return unread_count(file) > 0 || !__freadable(file) || feof_unlocked(file) ? NO_DESCRIPTOR : fileno_unlocked(file);
}

bool haft_stream_is_at_end(Stream *stream) {
    return feof(file_of(stream));
}

bool haft_stream_seek(Stream *stream, int64_t offset, SeekOrigin origin) {
    static const int ORIGINS[] = {[FROM_START] = SEEK_SET, [FROM_POSITION] = SEEK_CUR, [FROM_END] = SEEK_END};
    return haft_stream_flush(stream) && fseek(file_of(stream), offset, ORIGINS[origin]) == 0;
}

int64_t haft_stream_position(Stream *stream) {
    return ftell(file_of(stream));
}
