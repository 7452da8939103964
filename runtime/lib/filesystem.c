// filesystem, the standard add-on. Each object has a current folder of its own, and leaves the process's alone.
#include <stdlib.h>

#include "lib/array.h"
#include "lib/io.h"
#include "platform/directory.h"

enum { COPY_STEP = 64 * 1024 };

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

static bool inspect(const FileSystem *system, const HaftString *path, PathStatus *status) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return haft_path_inspect(path_of(&whole), status);
}

void haft_filesystem_construct(FileSystem *system) {
    char *folder = heap_allocate(PATH_ROOM);
    haft_path_current_folder(folder);
    haft_string_from_c(&system->folder, folder);
    heap_free(folder, PATH_ROOM);
}

void haft_filesystem_drop(FileSystem *system) {
    string_drop(&system->folder);
}

void haft_filesystem_path(HaftString *result, const FileSystem *system) {
    string_copy(result, &system->folder);
}

bool haft_filesystem_is_directory(const FileSystem *system, const HaftString *path) {
    PathStatus status;
    return inspect(system, path, &status) && status.is_folder;
}

bool haft_filesystem_is_link(const FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return haft_path_is_link(path_of(&whole));
}

int64_t haft_filesystem_size(const FileSystem *system, const HaftString *path) {
    PathStatus status;
    return inspect(system, path, &status) ? status.size : -1;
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

static void release_listing(uintptr_t listing) {
    haft_listing_close((Listing *)listing); // NOLINT(performance-no-int-to-ptr): it was one when it was held
}

// Hidden names are left out, as in AngelScript. The rest are sorted, so that the order does not depend on the disk.
static HaftArray *list(const FileSystem *system, bool wants_folders, const HaftClass *result_class) {
    HaftArray *names = (HaftArray *)haft_allocate(result_class);
    Listing *listing = haft_listing_open(path_of(&system->folder));
    if (!listing) return names;
    haft_hold(release_listing, (uintptr_t)listing);
    for (const char *entry = haft_listing_next(listing); entry; entry = haft_listing_next(listing)) {
        CLEANUP(string_drop) HaftString name;
        haft_string_from_c(&name, entry);
        PathStatus status;
        if (entry[0] == '.' || !inspect(system, &name, &status)) continue;
        if (status.is_folder == wants_folders) string_copy(haft_array_add_empty_string(names), &name);
    }
    haft_unhold(release_listing, (uintptr_t)listing);
    haft_listing_close(listing);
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
    return haft_path_make_folder(path_of(&whole)) ? 0 : -1;
}

int32_t haft_filesystem_remove_directory(FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return haft_path_remove_folder(path_of(&whole)) ? 0 : -1;
}

int32_t haft_filesystem_delete_file(FileSystem *system, const HaftString *path) {
    CLEANUP(string_drop) HaftString whole = resolve(system, path);
    return haft_path_remove_file(path_of(&whole)) ? 0 : -1;
}

int32_t haft_filesystem_move(FileSystem *system, const HaftString *source, const HaftString *target) {
    CLEANUP(string_drop) HaftString from = resolve(system, source);
    CLEANUP(string_drop) HaftString to = resolve(system, target);
    return haft_path_move(path_of(&from), path_of(&to)) ? 0 : -1;
}

static bool copy_contents(SystemFile input, const char *target, char *block) {
    SystemFile output;
    if (haft_system_open(target, OPEN_WRITE, &output)) return false;
    size_t count = 0;
    bool has_failed = false;
    do has_failed = haft_system_read(input, block, COPY_STEP, &count) || haft_system_write(output, block, count);
    while (!has_failed && count > 0);
    return !haft_system_close(output.descriptor) && !has_failed;
}

// Opening the target empties it, so it must not be the source. Nothing here can panic while a file is open.
int32_t haft_filesystem_copy_file(FileSystem *system, const HaftString *source, const HaftString *target) {
    PathStatus original;
    PathStatus existing;
    if (!inspect(system, source, &original)) return -1;
    if (inspect(system, target, &existing) && existing.device == original.device && existing.number == original.number)
        return -1;
    CLEANUP(string_drop) HaftString from = resolve(system, source);
    CLEANUP(string_drop) HaftString to = resolve(system, target);
    char *block = haft_system_allocate(COPY_STEP);
    SystemFile input;
    bool is_open = !haft_system_open(path_of(&from), OPEN_READ, &input);
    bool is_copied = is_open && copy_contents(input, path_of(&to), block);
    if (is_open) (void)haft_system_close(input.descriptor);
    haft_system_free(block);
    return is_copied ? 0 : -1;
}

void haft_filesystem_created(int64_t *result, const FileSystem *system, const HaftString *path, HaftSite site) {
    PathStatus status;
    if (!inspect(system, path, &status)) haft_throw_text("Failed to get file creation date/time", site);
    *result = status.created;
}

void haft_filesystem_modified(int64_t *result, const FileSystem *system, const HaftString *path, HaftSite site) {
    PathStatus status;
    if (!inspect(system, path, &status)) haft_throw_text("Failed to get file modify date/time", site);
    *result = status.modified;
}
