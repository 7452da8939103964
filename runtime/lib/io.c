#include "lib/io.h"

enum { READ_STEP = 4096 };

static void release_descriptor(uintptr_t descriptor) {
    (void)haft_system_close((Descriptor)descriptor);
}

void haft_hold_descriptor(Descriptor descriptor) {
    haft_hold(release_descriptor, (uintptr_t)descriptor);
}

SystemError haft_close_descriptor(Descriptor descriptor) {
    haft_unhold(release_descriptor, (uintptr_t)descriptor);
    return haft_system_close(descriptor);
}

static void release_stream(uintptr_t stream) {
    haft_stream_close((Stream *)stream); // NOLINT(performance-no-int-to-ptr): it was one when it was held
}

Stream *haft_open_stream(const char *path, OpenMode mode) {
    Stream *stream = haft_stream_open(path, mode);
    if (stream) haft_hold(release_stream, (uintptr_t)stream);
    return stream;
}

bool haft_close_stream(Stream *stream) {
    haft_unhold(release_stream, (uintptr_t)stream);
    return haft_stream_close(stream);
}

static bool await_stream(Stream *stream) {
    return !haft_can_be_stopped() || await_input(haft_stream_awaited(stream));
}

void haft_read_line(HaftString *result, Stream *stream) {
    *result = (HaftString){0};
    char part[256];
    while (await_stream(stream)) {
        size_t length = haft_stream_read_part_of_line(stream, part, sizeof part);
        haft_string_append_bytes(result, part, length);
        if (length == 0 || part[length - 1] == '\n') return;
    }
}

void haft_read_bytes(HaftString *result, Stream *stream, size_t limit) {
    *result = (HaftString){0};
    for (size_t length = 0; length < limit && await_stream(stream);) {
        size_t wanted = min_size(max_size(length, READ_STEP), limit - length);
        size_t count = haft_stream_read(stream, haft_string_reshape(result, length + wanted) + length, wanted);
        length += count;
        if (count == wanted) continue;
        haft_string_reshape(result, length);
        return;
    }
}
