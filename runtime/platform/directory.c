// A signal can interrupt any of these calls on a network file system, so each is tried again.
#include "platform/directory.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// Where the file system does not record a birth, the last change of status stands in for it.
bool haft_path_inspect(const char *path, PathStatus *status) {
    struct statx found;
    if (TEMP_FAILURE_RETRY(statx(AT_FDCWD, path, 0, STATX_BASIC_STATS | STATX_BTIME, &found)) != 0) return false;
    *status = (PathStatus){
        .is_folder = S_ISDIR(found.stx_mode),
        .size = (int64_t)found.stx_size,
        .created = found.stx_mask & STATX_BTIME ? found.stx_btime.tv_sec : found.stx_ctime.tv_sec,
        .modified = found.stx_mtime.tv_sec,
        .device = (uint64_t)found.stx_dev_major << 32 | found.stx_dev_minor,
        .number = found.stx_ino,
    };
    return true;
}

bool haft_path_is_link(const char *path) {
    struct stat found;
    return TEMP_FAILURE_RETRY(lstat(path, &found)) == 0 && S_ISLNK(found.st_mode);
}

bool haft_path_make_folder(const char *path) {
    return TEMP_FAILURE_RETRY(mkdir(path, 0777)) == 0;
}

bool haft_path_remove_folder(const char *path) {
    return TEMP_FAILURE_RETRY(rmdir(path)) == 0;
}

bool haft_path_remove_file(const char *path) {
    return TEMP_FAILURE_RETRY(unlink(path)) == 0;
}

bool haft_path_move(const char *source, const char *target) {
    return TEMP_FAILURE_RETRY(rename(source, target)) == 0;
}

void haft_path_current_folder(char path[PATH_ROOM]) {
    if (!getcwd(path, PATH_ROOM)) path[0] = '\0';
}

Listing *haft_listing_open(const char *path) {
    for (;;) {
        DIR *folder = opendir(path);
        if (folder || errno != EINTR) return (Listing *)folder;
    }
}

// readdir is safe on any thread as long as no two share the listing.
const char *haft_listing_next(Listing *listing) {
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir((DIR *)listing);
        if (entry || errno != EINTR) return entry ? entry->d_name : NULL;
    }
}

void haft_listing_close(Listing *listing) {
    (void)closedir((DIR *)listing);
}
