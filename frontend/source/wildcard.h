// The files that a path with `*` in it stands for.
#pragma once

#include "source/files.h"

enum { LIMIT_WILDCARD_PATHS = 100000 };

// Each part of `pattern` that has a `*` is matched as a shell does, against the names in one folder. The matches are
// sorted, and start with `folder`. Returns false if the search would visit more paths than the limit.
bool wildcard_expand(Files *files, const char *folder, const char *pattern, Paths *matches);
