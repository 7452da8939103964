// Files that the build puts inside the compiler, so that it needs nothing beside itself.
// They are the library's declarations, the runtime, and the page that `haft explain` prints. See Embed.cmake.
#pragma once

#include <stddef.h>

typedef struct {
    const char *name;  // Without its folder.
    const char *bytes; // Aligned to 16, and followed by a NUL that `size` does not count.
    size_t size;
} EmbeddedFile;

typedef struct {
    const EmbeddedFile *files;
    size_t count;
} EmbeddedFiles;

// Null if there is no such file.
const EmbeddedFile *embedded_find(const EmbeddedFiles *set, const char *name);
