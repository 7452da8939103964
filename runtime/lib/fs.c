// fs::File: a buffered file as a resource. Every failure raises, with the path and the system's reason.
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/exception.h"
#include "lib/io.h"

enum { BUFFER_SIZE = 32 * 1024 };

// A file is either read or written, so one buffer serves.
typedef struct {
    int descriptor;
    int write_error; // the first; nothing is written after a gap, and close() reports it again
    bool is_writable, is_regular;
    HaftString path;
    size_t start, end; // the bytes that are yet to be read, or written
    char buffer[BUFFER_SIZE];
} File;

static _Noreturn void throw_failure(const char *verb, const HaftString *path, int error, HaftSite site) {
    haft_throw_formatted(site, "Cannot %s '%s': %s", verb, string_bytes(path), strerror(error));
}

static File *open_file(const HaftString *path, int flags, const char *verb, HaftSite site) {
    int descriptor = -1;
    do descriptor = open(path_of(path), flags | O_CLOEXEC, 0666);
    while (descriptor < 0 && errno == EINTR);
    if (descriptor < 0) throw_failure(verb, path, errno, site);
    struct stat status = {0};
    if (fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode)) {
        (void)close(descriptor);
        throw_failure(verb, path, EISDIR, site);
    }
    File *file = memset(heap_allocate(sizeof(File)), 0, offsetof(File, buffer));
    file->descriptor = descriptor;
    file->is_writable = flags != O_RDONLY;
    file->is_regular = S_ISREG(status.st_mode);
    string_copy(&file->path, path);
    return file;
}

void haft_fs_open(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, O_RDONLY, "open", site);
}

void haft_fs_create(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, O_WRONLY | O_CREAT | O_TRUNC, "create", site);
}

void haft_fs_append(File **result, const HaftString *path, HaftSite site) {
    *result = open_file(path, O_WRONLY | O_CREAT | O_APPEND, "append to", site);
}

// False at the end of the file.
static bool fill(File *file, HaftSite site) {
    if (file->is_writable)
        haft_throw_formatted(site, "Cannot read '%s': It is open for writing", string_bytes(&file->path));
    if (file->start < file->end) return true;
    ssize_t count = 0;
    do count = read(file->descriptor, file->buffer, sizeof file->buffer);
    while (count < 0 && errno == EINTR);
    if (count < 0) throw_failure("read", &file->path, errno, site);
    file->start = 0;
    file->end = (size_t)count;
    return count > 0;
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

// A pipe whose reader has gone must give an error, not end the process, and how signals are handled is the host's.
static ssize_t write_without_signal(int descriptor, const char *bytes, size_t length) {
    sigset_t broken_pipe;
    sigset_t earlier;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &earlier);
    ssize_t count = write(descriptor, bytes, length);
    int error = errno;
    if (count != (ssize_t)length && !sigismember(&earlier, SIGPIPE))
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    errno = error;
    return count;
}

static void write_through(File *file, const char *bytes, size_t length) {
    while (length > 0 && !file->write_error) {
        ssize_t count = (file->is_regular ? write(file->descriptor, bytes, length)
                                          : write_without_signal(file->descriptor, bytes, length));
        if (count < 0 && errno == EINTR) continue;
        if (count <= 0) {
            file->write_error = count < 0 ? errno : EIO;
            return;
        }
        bytes += count;
        length -= (size_t)count;
    }
}

static void flush(File *file) {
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

// Gives the first error, or zero. On Linux the descriptor is closed even after EINTR.
static int close_file(File *file) {
    flush(file);
    int error = close(file->descriptor) == 0 || errno == EINTR ? 0 : errno;
    if (file->write_error) error = file->write_error;
    string_drop(&file->path);
    heap_free(file, sizeof(File));
    return error;
}

void haft_fs_close(File *const *value, HaftSite site) {
    CLEANUP(string_drop) HaftString path;
    string_copy(&path, &(*value)->path);
    int error = close_file(*value);
    if (error) throw_failure("write", &path, error, site);
}

void haft_fs_drop(File *const *value) {
    if (*value) close_file(*value);
}
