// Files, on the system's calls: stdio would hide which write failed, and why.
#include "command/system/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_write_all(int descriptor, const char *bytes, size_t size) {
    while (size > 0) {
        ssize_t written = write(descriptor, bytes, size);
        if (written < 0 && errno != EINTR) return false;
        if (written < 0) continue;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

// Some file systems report a full disk only when the file is closed.
static bool write_and_close(int descriptor, const char *bytes, size_t size) {
    if (descriptor < 0) return false;
    if (file_write_all(descriptor, bytes, size)) return close(descriptor) == 0;
    int error = errno;
    close(descriptor);
    errno = error;
    return false;
}

bool file_create(const char *path, const char *bytes, size_t size) {
    return write_and_close(open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600), bytes, size);
}

bool file_read(const char *path, Text *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    char block[64 << 10];
    ssize_t count = 0;
    while ((count = read(descriptor, block, sizeof block)) > 0) text_append_bytes(contents, block, (size_t)count);
    close(descriptor);
    return count == 0;
}

bool file_is_same(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && S_ISREG(one.st_mode) && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

const char *folder_create_temporary(Arena *arena) {
    const char *parent = getenv("TMPDIR");
    return mkdtemp((char *)arena_format(arena, "%s/haft-XXXXXX", parent && *parent ? parent : "/tmp"));
}

void folder_remove(const char *path) {
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!folder) return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        unlinkat(descriptor, entry->d_name, 0);
    }
    closedir(folder);
    rmdir(path);
}

bool file_is_stream(const char *path) {
    struct stat status;
    return strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

bool file_write_stream(const char *path, const char *bytes, size_t size) {
    if (strcmp(path, "-") == 0) return file_write_all(STDOUT_FILENO, bytes, size);
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes, size);
}

// A symbolic link stays, and the file that it leads to is replaced.
bool file_stage(Arena *arena, const char *path, const char *bytes, size_t size, mode_t mode, StagedFile *staged) {
    const char *resolved = realpath(path, arena_allocate(arena, PATH_MAX));
    staged->path = resolved ? resolved : path;
    const char *slash = strrchr(staged->path, '/');
    int folder_length = slash ? (int)(slash + 1 - staged->path) : 0;
    char *temporary = (char *)arena_format(arena, "%.*s.haft-XXXXXX", folder_length, staged->path);
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) return false;
    staged->temporary = temporary;
    mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, mode & ~mask);
    return write_and_close(descriptor, bytes, size);
}

bool file_commit(StagedFile *staged) {
    if (staged->temporary && rename(staged->temporary, staged->path) != 0) return false;
    staged->temporary = NULL;
    return true;
}

void file_discard(StagedFile *staged) {
    if (staged->temporary) unlink(staged->temporary);
    staged->temporary = NULL;
}
