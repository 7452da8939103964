// Joining and simplifying paths.
#include "source/path.h"

#include <stdbool.h>
#include <string.h>

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return arena_string(arena, path, slash ? (size_t)(slash + 1 - path) : 0);
}

const char *path_join(Arena *arena, const char *folder, const char *name) {
    bool needs_slash = *folder && folder[strlen(folder) - 1] != '/';
    return arena_format(arena, "%s%s%s", folder, needs_slash ? "/" : "", name);
}

const char *path_normalize(Arena *arena, const char *path) {
    char *result = arena_allocate(arena, strlen(path) + 2);
    char *first = result; // Of the parts, after the root's slash if there is one.
    if (*path == '/') *first++ = '/';
    char *end = first;
    size_t name_count = 0; // The parts that a `..` can take back.
    for (const char *part = path + strspn(path, "/"); *part; part += strspn(part, "/")) {
        size_t length = strcspn(part, "/");
        bool is_parent = length == 2 && memcmp(part, "..", 2) == 0;
        if (is_parent && name_count > 0) {
            do end--;
            while (end > first && *end != '/');
            name_count--;
        } else if (length > 1 || *part != '.') {
            if (end > first) *end++ = '/';
            end = mempcpy(end, part, length);
            name_count += !is_parent;
        }
        part += length;
    }
    if (end == result) *end++ = '.';
    *end = '\0';
    return result;
}
