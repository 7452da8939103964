// fs::File: a buffered file as a resource. Every failure raises, with the path and the system's reason.
#include <string.h>

#include "core/exception.h"
#include "lib/io.h"

enum { BUFFER_SIZE = 32 * 1024 };

// A file is either read or written, so one buffer serves.
typedef struct {
    SystemFile system;
    SystemError write_error; // the first; nothing is written after a gap, and close() reports it again
    bool is_writable;
    HaftString path;
    size_t start, end; // the bytes that are yet to be read, or written
    char buffer[BUFFER_SIZE];
} File;

static _Noreturn void throw_failure(const char *verb, const HaftString *path, SystemError error, HaftSite site) {
    ErrorText reason = haft_error_text(error);
    haft_throw_formatted(site, "Cannot %s '%s': %s", verb, string_bytes(path), reason.text);
}

static File *open_file(const HaftString *path, OpenMode mode, const char *verb, HaftSite site) {
    SystemFile system;
    SystemError error = haft_system_open(path_of(path), mode, &system);
    if (error) throw_failure(verb, path, error, site);
    haft_hold_descriptor(system.descriptor);
    File *file = memset(heap_allocate(sizeof(File)), 0, offsetof(File, buffer));
    file->system = system;
    file->is_writable = mode != OPEN_READ;
    string_copy(&file->path, path);
    return file;
}

void haft_fs_open(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, OPEN_READ, "open", site);
}

void haft_fs_create(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, OPEN_WRITE, "create", site);
}

void haft_fs_append(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, OPEN_APPEND, "append to", site);
}

// Makes sure that the buffer has unread bytes. False at the end of the file.
static bool fill(File *file, HaftSite site) {
    if (file->is_writable)
        haft_throw_formatted(site, "Cannot read '%s': It is open for writing", string_bytes(&file->path));
    if (file->start < file->end) return true;
    if (!file->system.is_regular && !await_input(file->system.descriptor)) haft_throw_stop(site);
    file->start = 0;
    SystemError error = haft_system_read(file->system, file->buffer, sizeof file->buffer, &file->end);
    if (error) throw_failure("read", &file->path, error, site);
    return file->end > 0;
}

bool haft_fs_at_end(File *const *value, HaftSite site) {
    return !fill(*value, site);
}

void haft_fs_read_all(HaftString *result, File *const *value, HaftSite site) {
    File *file = *value;
    CLEANUP(string_drop) HaftString text = {0};
    for (; fill(file, site); file->start = file->end)
        haft_string_append_bytes(&text, file->buffer + file->start, file->end - file->start);
    string_copy(result, &text);
}

// A line ends in LF or CRLF.
void haft_fs_read_line(HaftString *result, File *const *value, HaftSite site) {
    File *file = *value;
    CLEANUP(string_drop) HaftString line = {0};
    const char *line_end = NULL;
    while (!line_end && fill(file, site)) {
        const char *start = file->buffer + file->start;
        line_end = memchr(start, '\n', file->end - file->start);
        size_t length = line_end ? (size_t)(line_end - start) : file->end - file->start;
        haft_string_append_bytes(&line, start, length);
        file->start += length + (line_end != NULL);
    }
    size_t length = string_length(&line);
    if (line_end && length > 0 && string_bytes(&line)[length - 1] == '\r') haft_string_reshape(&line, length - 1);
    string_copy(result, &line);
}

static void write_through(File *file, const char *bytes, size_t length) {
    if (!file->write_error) file->write_error = haft_system_write(file->system, bytes, length);
}

static void flush(File *file) {
    ASSERT(file->start <= file->end && file->end <= sizeof file->buffer);
    if (file->is_writable) write_through(file, file->buffer, file->end);
    file->end = 0;
}

void haft_fs_write(File *const *value, const HaftString *text, HaftSite site) {
    File *file = *value;
    if (!file->is_writable)
        haft_throw_formatted(site, "Cannot write '%s': It is open for reading", string_bytes(&file->path));
    size_t length = string_length(text);
    if (length > sizeof file->buffer - file->end) flush(file);
    if (length >= sizeof file->buffer) {
        write_through(file, string_bytes(text), length);
    } else {
        memcpy(file->buffer + file->end, string_bytes(text), length);
        file->end += length;
    }
    if (file->write_error) throw_failure("write", &file->path, file->write_error, site);
}

// Gives the first error, or zero.
static SystemError close_file(File *file) {
    flush(file);
    SystemError error = haft_close_descriptor(file->system.descriptor);
    if (file->write_error) error = file->write_error;
    string_drop(&file->path);
    heap_free(file, sizeof(File));
    return error;
}

void haft_fs_close(File *const *value, HaftSite site) {
    CLEANUP(string_drop) HaftString path;
    string_copy(&path, &(*value)->path);
    SystemError error = close_file(*value);
    if (error) throw_failure("write", &path, error, site);
}

void haft_fs_drop(File *const *value) {
    if (*value) close_file(*value);
}
