// Asks the file system, and remembers its answers.
#include "source/files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "source/decode.h"
#include "source/path.h"

Files files_create(Session *session, const FileSystem *system) {
    return (Files){.session = session, .system = system, .keys = names_create(session->arena)};
}

const Name *files_key(Files *files, const char *path) {
    return name_of(files->keys, path_normalize(files->session->arena, path));
}

// A file system without `find` has no links, and is spared `.` and `..`.
static const char *as_system_wants(Files *files, const char *path) {
    return files->system->find && *path ? path : files_key(files, path)->text;
}

// An id is written with two slashes, which no key of a path has.
static const Name *identify(Files *files, const char *path) {
    FileId id = {0};
    if (files->system->find) files->system->find(files->system->context, path, &id);
    if (id.device == 0 && id.number == 0) return files_key(files, path);
    return name_of(files->keys, arena_format(files->session->arena, "%" PRIx64 "//%" PRIx64, id.device, id.number));
}

void files_provide(Files *files, const char *path, const char *text, size_t length) {
    Text *provided = ARENA_NEW(files->session->arena, Text);
    *provided = (Text){.bytes = (char *)text, .length = length};
    map_put(files->session->arena, &files->provided, identify(files, path), provided);
}

static const Text *provided_text(Files *files, const char *path) {
    return files->provided.count > 0 ? map_get(&files->provided, identify(files, path)) : NULL;
}

bool files_exist(Files *files, const char *path) {
    if (provided_text(files, path)) return true;
    const FileSystem *system = files->system;
    if (!system->find) return sink_probe(system, as_system_wants(files, path));
    return system->find(system->context, path, &(FileId){0});
}

bool files_visit(Files *files, const char *path) {
    const Name *key = identify(files, path);
    if (map_get(&files->seen, key)) return false;
    map_put(files->session->arena, &files->seen, key, key);
    return true;
}

static void report_unreadable(Session *session, const char *path, int error, Span request) {
    if (error == EFBIG) {
        diagnose_error(session->diagnostics, CODE_LIMIT, request, "'%s' is larger than the limit of %d MiB", path,
                       LIMIT_FILE_SIZE >> 20);
    } else {
        diagnose_error(session->diagnostics, CODE_INCLUDE, request, "cannot read '%s': %s", path,
                       error == EISDIR ? "it is a folder, not a file" : strerror(error));
    }
}

SourceFile *files_read(Files *files, const char *path, SourceOrigin origin, Span request) {
    Arena *scratch = arena_create();
    const Text *provided = provided_text(files, path);
    Text contents = provided ? *provided : (Text){.arena = scratch, .bytes = (char *)""};
    int error = provided ? 0 : sink_read(files->system, as_system_wants(files, path), &contents);
    if (contents.length > LIMIT_FILE_SIZE) error = EFBIG;
    if (error != 0) report_unreadable(files->session, path, error, request);
    SourceFile *file = error == 0 ? source_decode(files->session, path, contents.bytes, contents.length, origin) : NULL;
    arena_destroy(scratch);
    return file;
}

const Name *files_fold(Files *files, const char *name, size_t length) {
    char *folded = arena_copy(files->session->arena, name, length);
    for (size_t i = 0; i < length; i++) {
        if (folded[i] >= 'A' && folded[i] <= 'Z') folded[i] += 'a' - 'A';
    }
    return name_intern(files->keys, folded, length);
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

static Listing *read_listing(Files *files, const char *folder) {
    Arena *arena = files->session->arena;
    Listing *listing = ARENA_NEW(arena, Listing);
    Paths names = {0};
    int error = sink_list(files->system, as_system_wants(files, folder), arena, &names);
    listing->is_known = error == 0 || error == ENOENT || error == ENOTDIR;
    if (names.count > 1) qsort((void *)names.items, names.count, sizeof(const char *), compare_names);
    for (uint32_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) continue;
        VECTOR_PUSH(arena, &listing->names, name);
        const Name *folded = files_fold(files, name, strlen(name));
        if (!map_get(&listing->by_folded, folded)) map_put(arena, &listing->by_folded, folded, name);
    }
    return listing;
}

const Listing *files_list(Files *files, const char *folder) {
    const Name *key = name_of(files->keys, folder);
    const Listing *listing = map_get(&files->listings, key);
    if (listing) return listing;
    listing = read_listing(files, folder);
    map_put(files->session->arena, &files->listings, key, listing);
    return listing;
}
