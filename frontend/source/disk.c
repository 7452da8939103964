// The file system that a compilation uses unless it is given another.
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "haft/files.h"

// A pipe has no size to ask for, so it gets room up to the limit, which costs only what is used.
static int read_open_file(int descriptor, FileSink *contents) {
    struct stat status;
    if (fstat(descriptor, &status) != 0) return errno;
    if (S_ISDIR(status.st_mode)) return EISDIR;
    if (!file_sink_expect(contents, S_ISREG(status.st_mode) ? (size_t)status.st_size : LIMIT_FILE_SIZE)) return 0;
    char block[64 << 10];
    for (;;) {
        ssize_t count = read(descriptor, block, sizeof block);
        if (count < 0 && errno != EINTR) return errno;
        if (count == 0 || (count > 0 && !file_sink_put(contents, block, (size_t)count))) return 0;
    }
}

static int read_file(__attribute__((unused)) void *context, const char *path, FileSink *contents) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return errno;
    int error = read_open_file(descriptor, contents);
    close(descriptor);
    return error;
}

// Only a regular file can be included: opening a pipe or a device could wait for ever.
static bool find_file(__attribute__((unused)) void *context, const char *path, FileId *id) {
    struct stat status;
    if (stat(path, &status) != 0) return false;
    *id = (FileId){status.st_dev, status.st_ino};
    return S_ISREG(status.st_mode);
}

static int list_folder(__attribute__((unused)) void *context, const char *path, FileSink *names) {
    DIR *folder = opendir(path);
    if (!folder) return errno;
    const struct dirent *entry = readdir(folder);
    while (entry && file_sink_put(names, entry->d_name, strlen(entry->d_name))) entry = readdir(folder);
    closedir(folder);
    return 0;
}

const FileSystem disk_files = {.read = read_file, .find = find_file, .list = list_folder};
