// A game whose engine finds a file by its bare name is checked with hundreds of include folders. So each folder is
// listed once, and the file system is asked for a path only where the listing has its first part.
#include "source/include.h"

#include <limits.h>
#include <string.h>

#include "source/path.h"
#include "source/wildcard.h"

static const char *with_forward_slashes(Arena *arena, const char *path) {
    char *copy = arena_copy(arena, path, strlen(path) + 1);
    for (char *slash = strchr(copy, '\\'); slash; slash = strchr(slash, '\\')) *slash = '/';
    while (copy[0] == '.' && copy[1] == '/' && copy[2] != '/') copy += 2;
    return copy;
}

// One directive's search: in `home` first, and then in the include folders.
typedef struct {
    IncludeSearch *search;
    Files *files;
    Session *session;
    IncludeRequest request;
    const char *home; // The including file's folder, or the root.
    const char *path; // Relative to any of those.
} Lookup;

// The include folders that may hold the path, with or without `.as` and in any letter case.
static Paths likely_folders(const Lookup *lookup) {
    Arena *arena = lookup->session->arena;
    const char *first = arena_string(arena, lookup->path, strcspn(lookup->path, "/"));
    bool is_plain_name = first[0] != '.' && !strchr(first, '*');
    const Name *bare = files_fold(lookup->files, first, strlen(first));
    const Name *suffixed = name_of(lookup->files->keys, arena_format(arena, "%s.as", bare->text));
    Paths folders = {0};
    for (uint32_t i = 0; i < lookup->search->folders.count; i++) {
        IncludeFolder *folder = &lookup->search->folders.items[i];
        if (!folder->listing) folder->listing = files_list(lookup->files, folder->path);
        const Map *names = &folder->listing->by_folded;
        if (!is_plain_name || !folder->listing->is_known || map_get(names, bare) || map_get(names, suffixed)) {
            VECTOR_PUSH(arena, &folders, folder->path);
        }
    }
    return folders;
}

static void refuse_missing_suffix(const Lookup *lookup) {
    if (lookup->session->options.stock == STOCK_NONE || lookup->request.has_host) return;
    Diagnostic *error = diagnose_error(lookup->session->diagnostics, CODE_NOT_STOCK, lookup->request.span,
                                       "AngelScript's script builder does not add '.as' to an include");
    diagnostic_hint(error, "write '%s.as'", lookup->request.written);
}

static bool find_file_in(const Lookup *lookup, const char *folder, Paths *found) {
    Arena *arena = lookup->session->arena;
    const char *path = path_join(arena, folder, lookup->path);
    if (!files_exist(lookup->files, path)) {
        path = arena_format(arena, "%s.as", path);
        if (!files_exist(lookup->files, path)) return false;
        refuse_missing_suffix(lookup);
    }
    VECTOR_PUSH(arena, found, path);
    return true;
}

// Scripts that each include all of their folder would otherwise nest as deep as there are scripts.
static bool find_matches_in(const Lookup *lookup, const char *folder, Paths *found) {
    Session *session = lookup->session;
    const Name *key = files_key(lookup->files, path_join(session->arena, folder, lookup->path));
    if (map_get(&lookup->search->expanded, key)) return true;
    if (!wildcard_expand(lookup->files, folder, lookup->path, found)) {
        diagnose_error(session->diagnostics, CODE_LIMIT, lookup->request.span, "'%s' leads through more than %d paths",
                       lookup->request.written, LIMIT_WILDCARD_PATHS);
        return true;
    }
    if (found->count > 0) map_put(session->arena, &lookup->search->expanded, key, key);
    return found->count > 0;
}

// The file that a system which ignores letter case would open, or null.
static const char *find_ignoring_case(const Lookup *lookup, const char *folder, const char *suffix) {
    Arena *arena = lookup->session->arena;
    const char *path = folder;
    for (const char *rest = arena_format(arena, "%s%s", lookup->path, suffix); *rest; rest += strspn(rest, "/")) {
        size_t length = strcspn(rest, "/");
        const char *name =
            map_get(&files_list(lookup->files, path)->by_folded, files_fold(lookup->files, rest, length));
        if (!name && rest[0] != '.') return NULL;
        path = path_join(arena, path, name ? name : arena_string(arena, rest, length));
        rest += length;
    }
    return files_exist(lookup->files, path) ? path : NULL;
}

static bool report_other_case_in(const Lookup *lookup, const char *folder, __attribute__((unused)) Paths *found) {
    const char *path = find_ignoring_case(lookup, folder, "");
    if (!path) path = find_ignoring_case(lookup, folder, ".as");
    if (!path) return false;
    diagnose_error(lookup->session->diagnostics, CODE_INCLUDE, lookup->request.span,
                   "cannot find '%s': its letter case differs from that of '%s'", lookup->request.written, path);
    return true;
}

// Tries each place in turn, until `attempt` says that the search is over.
static bool try_places(const Lookup *lookup, bool (*attempt)(const Lookup *, const char *folder, Paths *found),
                       Paths *found) {
    if (strlen(lookup->path) > PATH_MAX) return false;
    if (attempt(lookup, lookup->home, found)) return true;
    Paths folders = likely_folders(lookup);
    for (uint32_t i = 0; i < folders.count; i++) {
        if (attempt(lookup, folders.items[i], found)) return true;
    }
    return false;
}

static void report_missing(const Lookup *lookup, bool is_rooted) {
    IncludeRequest request = lookup->request;
    Diagnostic *error =
        diagnose_error(lookup->session->diagnostics, CODE_INCLUDE, request.span, "cannot find '%s'", request.written);
    if (strchr(lookup->path, '*') && !request.has_host) {
        diagnostic_hint(error, "'*' is a wildcard only with --host; without it, name the files on the command line");
    } else {
        diagnostic_hint(error, "an include is looked for %s, then in each folder given with -I",
                        is_rooted ? "from the root of the file system" : "beside this file");
    }
}

bool include_find(IncludeSearch *search, IncludeRequest request, Paths *found) {
    Session *session = search->files->session;
    const char *path = with_forward_slashes(session->arena, request.written);
    bool is_rooted = path[0] == '/';
    Lookup lookup = {.search = search,
                     .files = search->files,
                     .session = session,
                     .request = request,
                     .home = is_rooted ? "/" : path_folder(session->arena, request.from->path),
                     .path = path + strspn(path, "/")};
    if (try_places(&lookup, find_file_in, found)) return true;
    DiagnosticMark mark = diagnostics_mark(session->diagnostics);
    if (request.has_host && strchr(path, '*') && try_places(&lookup, find_matches_in, found)) {
        return !diagnostics_failed_since(session->diagnostics, mark);
    }
    if (!try_places(&lookup, report_other_case_in, found)) report_missing(&lookup, is_rooted);
    return false;
}
