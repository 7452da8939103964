// Calls the callbacks of a file system that give bytes or names.
// If memory runs out or the compilation is cancelled meanwhile, it stops only after the callback has returned.
#pragma once

#include "haft/files.h"
#include "haft/text.h"
#include "haft/vector.h"

typedef VECTOR(const char *) Paths;

// These return 0 or a value of errno, which is EFBIG for a file past the limit.
int sink_read(const FileSystem *system, const char *path, Text *contents);
int sink_list(const FileSystem *system, const char *folder, Arena *arena, Paths *names);
// Whether `read` knows the path. It copies nothing.
bool sink_probe(const FileSystem *system, const char *path);
