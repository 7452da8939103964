// filesystem, the standard add-on. Each object has a current folder of its own, and leaves the process's alone.
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib/array.h"
#include "lib/io.h"

typedef struct {
    HaftObject header;
    HaftString folder;
} FileSystem;

// A backslash separates as a slash does, so that scripts written on Windows work.
static HaftString resolve(const FileSystem *system, const HaftString *path) {
    HaftString whole = {0};
    const char *bytes = string_bytes(path);
    if (bytes[0] != '/' && bytes[0] != '\\') {
        string_copy(&whole, &system->folder);
        size_t length = string_length(&whole);
        if (length > 0 && string_bytes(&whole)[length - 1] != '/') haft_string_append_bytes(&whole, "/", 1);
    }
    for (uint32_t i = 0; i < string_length(path); i++)
        haft_string_append_bytes(&whole, bytes[i] == '\\' ? "/" : bytes + i, 1);
    return whole;
}

static bool inspect(const FileSystem *system, const HaftString *path, int flags, struct stat *status) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return fstatat(AT_FDCWD, path_of(&whole), status, flags) == 0;
}

void haft_filesystem_construct(FileSystem *system) {
    char folder[PATH_MAX];
    haft_string_from_c(&system->folder, getcwd(folder, sizeof folder));
}

void haft_filesystem_drop(FileSystem *system) {
    string_drop(&system->folder);
}

void haft_filesystem_path(HaftString *result, const FileSystem *system) {
    string_copy(result, &system->folder);
}

bool haft_filesystem_is_directory(const FileSystem *system, const HaftString *path) {
    struct stat status;
    return inspect(system, path, 0, &status) && S_ISDIR(status.st_mode);
}

bool haft_filesystem_is_link(const FileSystem *system, const HaftString *path) {
    struct stat status;
    return inspect(system, path, AT_SYMLINK_NOFOLLOW, &status) && S_ISLNK(status.st_mode);
}

int64_t haft_filesystem_size(const FileSystem *system, const HaftString *path) {
    struct stat status;
    return inspect(system, path, 0, &status) ? status.st_size : -1;
}

bool haft_filesystem_change_path(FileSystem *system, const HaftString *path) {
    if (!haft_filesystem_is_directory(system, path)) return false;
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    size_t length = string_length(&whole);
    while (length > 1 && string_bytes(&whole)[length - 1] == '/') length--;
    haft_string_reshape(&whole, length);
    haft_string_assign(&system->folder, &whole);
    return true;
}

static int compare_names(const void *left, const void *right) {
    return haft_string_compare(left, right);
}

// Hidden names are left out, as in AngelScript. The rest are sorted, so that the order does not hang on the disk.
static HaftArray *list(const FileSystem *system, bool wants_folders, const HaftClass *result_class) {
    HaftArray *names = (HaftArray *)haft_allocate(result_class);
    DIR *folder = opendir(path_of(&system->folder));
    if (!folder) return names;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        CLEANUP(string_drop) HaftString name;
        haft_string_from_c(&name, entry->d_name);
        struct stat status;
        if (entry->d_name[0] == '.' || !inspect(system, &name, 0, &status)) continue;
        if (S_ISDIR(status.st_mode) == wants_folders) string_copy(haft_array_add_empty_string(names), &name);
    }
    (void)closedir(folder);
    if (names->length > 1) qsort(names->items, names->length, sizeof(HaftString), compare_names);
    return names;
}

HaftArray *haft_filesystem_directories(const FileSystem *system, const HaftClass *result_class) {
    return list(system, true, result_class);
}

HaftArray *haft_filesystem_files(const FileSystem *system, const HaftClass *result_class) {
    return list(system, false, result_class);
}

int32_t haft_filesystem_make_directory(FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return mkdir(path_of(&whole), 0777);
}

int32_t haft_filesystem_remove_directory(FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return rmdir(path_of(&whole));
}

int32_t haft_filesystem_delete_file(FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return unlink(path_of(&whole));
}

int32_t haft_filesystem_move(FileSystem *system, const HaftString *source, const HaftString *target) {
    CLEANUP(string_drop) HaftString from = resolve(system, source);
    CLEANUP(string_drop) HaftString to = resolve(system, target);
    return rename(path_of(&from), path_of(&to));
}

static bool copy_stream(FILE *input, const char *target) {
    FILE *output = fopen(target, "we");
    if (!output) return false;
    char block[16 * 1024];
    while (!feof(input) && !ferror(input) && !ferror(output))
        (void)fwrite(block, 1, fread(block, 1, sizeof block, input), output);
    bool is_whole = !ferror(input) && !ferror(output);
    return fclose(output) == 0 && is_whole;
}

// Opening the target empties it, so it must not be the source.
int32_t haft_filesystem_copy_file(FileSystem *system, const HaftString *source, const HaftString *target) {
    struct stat original;
    struct stat existing;
    if (!inspect(system, source, 0, &original) || S_ISDIR(original.st_mode)) return -1;
    if (inspect(system, target, 0, &existing) && existing.st_dev == original.st_dev &&
        existing.st_ino == original.st_ino)
        return -1;
    CLEANUP(string_drop) HaftString from = resolve(system, source);
    CLEANUP(string_drop) HaftString to = resolve(system, target);
    FILE *input = fopen(path_of(&from), "re");
    if (!input) return -1;
    bool is_copied = copy_stream(input, path_of(&to));
    (void)fclose(input);
    return is_copied ? 0 : -1;
}

// Where the file system does not record a birth, the last change of status stands in for it.
void haft_filesystem_created(int64_t *result, const FileSystem *system, const HaftString *path, HaftSite site) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    struct statx status;
    if (statx(AT_FDCWD, path_of(&whole), 0, STATX_BTIME | STATX_CTIME, &status) != 0)
        haft_throw_text("Failed to get file creation date/time", site);
    *result = status.stx_mask & STATX_BTIME ? status.stx_btime.tv_sec : status.stx_ctime.tv_sec;
}

void haft_filesystem_modified(int64_t *result, const FileSystem *system, const HaftString *path, HaftSite site) {
    struct stat status;
    if (!inspect(system, path, 0, &status)) haft_throw_text("Failed to get file modify date/time", site);
    *result = status.st_mtime;
}
