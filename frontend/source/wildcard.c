// Goes through a pattern part by part, with the paths that fit so far: `mods/*/*.as` has `mods`, then `mods/a` and
// `mods/b`, then the scripts in those.
#include "source/wildcard.h"

#include <fnmatch.h>
#include <string.h>

#include "source/path.h"

static void add_matches(Files *files, const char *folder, const char *part, Paths *paths) {
    Session *session = files->session;
    if (!strchr(part, '*')) {
        VECTOR_PUSH(session->arena, paths, path_join(session->arena, folder, part));
        return;
    }
    const Paths *names = &files_list(files, folder)->names;
    if (names->count > 0) VECTOR_PUSH(session->arena, &session->sources->wildcard_folders, *folder ? folder : ".");
    for (uint32_t i = 0; i < names->count; i++) {
        if (fnmatch(part, names->items[i], FNM_PERIOD) != 0) continue;
        VECTOR_PUSH(session->arena, paths, path_join(session->arena, folder, names->items[i]));
    }
}

bool wildcard_expand(Files *files, const char *folder, const char *pattern, Paths *matches) {
    Arena *arena = files->session->arena;
    Paths paths = {0};
    VECTOR_PUSH(arena, &paths, folder);
    uint64_t visited = 0;
    for (const char *rest = pattern + strspn(pattern, "/"); *rest; rest += strspn(rest, "/")) {
        const char *part = arena_string(arena, rest, strcspn(rest, "/"));
        rest += strlen(part);
        Paths longer = {0};
        for (uint32_t i = 0; i < paths.count; i++) {
            add_matches(files, paths.items[i], part, &longer);
            if (visited + longer.count > LIMIT_WILDCARD_PATHS) return false;
        }
        visited += longer.count;
        paths = longer;
    }
    for (uint32_t i = 0; i < paths.count; i++) {
        if (files_exist(files, paths.items[i])) VECTOR_PUSH(arena, matches, paths.items[i]);
    }
    return true;
}
