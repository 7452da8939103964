// file, the standard add-on. It reports failures by its results, which are AngelScript's.
#include <string.h>

#include "lib/io.h"

typedef struct {
    HaftObject header;
    bool is_big_endian; // mostSignificantByteFirst
    Stream *stream;     // NULL unless it is open
} File;

int32_t haft_file_close(File *file) {
    if (!file->stream) return -1;
    bool is_written = haft_close_stream(file->stream);
    file->stream = NULL;
    return is_written ? 0 : -1;
}

void haft_file_drop(File *file) {
    haft_file_close(file);
}

int32_t haft_file_open(File *file, const HaftString *path, const HaftString *mode) {
    haft_file_close(file);
    static const char LETTERS[] = {[OPEN_READ] = 'r', [OPEN_WRITE] = 'w', [OPEN_APPEND] = 'a'};
    const char *letter = string_length(mode) == 1 ? memchr(LETTERS, mode->text[0], sizeof LETTERS) : NULL;
    if (!letter) return -1;
    file->stream = haft_open_stream(path_of(path), (OpenMode)(letter - LETTERS));
    return file->stream ? 0 : -1;
}

int32_t haft_file_position(const File *file) {
    return file->stream ? (int32_t)haft_stream_position(file->stream) : -1;
}

int32_t haft_file_set_position(File *file, int32_t position) {
    return file->stream && haft_stream_seek(file->stream, position, FROM_START) ? 0 : -1;
}

int32_t haft_file_move_position(File *file, int32_t delta) {
    return file->stream && haft_stream_seek(file->stream, delta, FROM_POSITION) ? 0 : -1;
}

int32_t haft_file_size(const File *file) {
    int64_t position = file->stream ? haft_stream_position(file->stream) : -1;
    if (position < 0 || !haft_stream_seek(file->stream, 0, FROM_END)) return -1;
    int64_t size = haft_stream_position(file->stream);
    return haft_stream_seek(file->stream, position, FROM_START) ? (int32_t)size : -1;
}

bool haft_file_is_at_end(const File *file) {
    return !file->stream || haft_stream_is_at_end(file->stream);
}

void haft_file_read_string(HaftString *result, File *file, uint32_t length) {
    haft_read_bytes(result, file->stream, file->stream ? length : 0);
}

void haft_file_read_line(HaftString *result, File *file) {
    *result = (HaftString){0};
    if (file->stream) haft_read_line(result, file->stream);
}

// Exchanges the order of the low `size` bytes if the file asks for it. `size` is from 1 to 8.
static uint64_t in_file_order(const File *file, uint64_t bits, size_t size) {
    return file->is_big_endian ? __builtin_bswap64(bits) >> (64 - (8 * size)) : bits;
}

uint64_t haft_file_read_uint(File *file, uint32_t byte_count) {
    uint64_t bits = 0;
    size_t size = min_size(byte_count, sizeof bits);
    if (!file->stream || size == 0 || haft_stream_read(file->stream, (char *)&bits, size) != size) return 0;
    return in_file_order(file, bits, size);
}

int64_t haft_file_read_int(File *file, uint32_t byte_count) {
    size_t unused = byte_count == 0 ? 0 : 64 - (8 * min_size(byte_count, sizeof(int64_t)));
    return (int64_t)(haft_file_read_uint(file, byte_count) << unused) >> unused;
}

float haft_file_read_float(File *file) {
    return __builtin_bit_cast(float, (uint32_t)haft_file_read_uint(file, sizeof(float)));
}

double haft_file_read_double(File *file) {
    return __builtin_bit_cast(double, haft_file_read_uint(file, sizeof(double)));
}

int32_t haft_file_write_string(File *file, const HaftString *text) {
    if (!file->stream) return -1;
    return haft_stream_write(file->stream, string_bytes(text), string_length(text)) ? (int32_t)string_length(text) : 0;
}

int32_t haft_file_write_integer(File *file, uint64_t value, uint32_t byte_count) {
    size_t size = min_size(byte_count, sizeof value);
    if (!file->stream || size == 0) return 0;
    uint64_t bits = in_file_order(file, value, size);
    return haft_stream_write(file->stream, (const char *)&bits, size);
}

int32_t haft_file_write_float(File *file, float value) {
    return haft_file_write_integer(file, __builtin_bit_cast(uint32_t, value), sizeof value);
}

int32_t haft_file_write_double(File *file, double value) {
    return haft_file_write_integer(file, __builtin_bit_cast(uint64_t, value), sizeof value);
}
