// Paths as text. Nothing here looks at a file.
#pragma once

#include "haft/arena.h"

// The folder of `a/b.as` is `a/`, and that of `b.as` is empty.
const char *path_folder(Arena *arena, const char *path);
// An empty folder is the current one.
const char *path_join(Arena *arena, const char *folder, const char *name);
// `a/./b/../c.as` becomes `a/c.as`. On a disk that may be another file, if `b` is a link.
const char *path_normalize(Arena *arena, const char *path);
