// Whole files, temporary folders, and outputs that appear all at once. What returns false or null has set errno.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#include "haft/text.h"

bool file_write_all(int descriptor, const char *bytes, size_t size);
// The file must be new.
bool file_create(const char *path, const char *bytes, size_t size);
bool file_read(const char *path, Text *contents);
// Whether both paths lead to one existing regular file.
bool file_is_same(const char *first, const char *second);

// In TMPDIR.
const char *folder_create_temporary(Arena *arena);
// With the files in it.
void folder_remove(const char *path);

// An output that is written beside its place, and then takes that place or is removed.
typedef struct {
    const char *path, *temporary;
} StagedFile;

// Whether a path is "-", a device or a pipe, which cannot be replaced and so is written to directly.
bool file_is_stream(const char *path);
bool file_write_stream(const char *path, const char *bytes, size_t size);
bool file_stage(Arena *arena, const char *path, const char *bytes, size_t size, mode_t mode, StagedFile *staged);
bool file_commit(StagedFile *staged);
// Does nothing to a file that was committed or never staged.
void file_discard(StagedFile *staged);
