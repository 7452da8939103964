// Finds the files that an `#include` means.
//
//     #include "util"             util or util.as: beside the including file, or else in the first include folder
//     #include "/lib/util.as"     from the root of the file system, or else from an include folder
//     #include "parts/*.as"       every match in the first of those places that has any; only for a host's scripts
#pragma once

#include "source/files.h"

typedef struct {
    const char *path;
    const Listing *listing; // Null until it is needed.
} IncludeFolder;

typedef struct {
    Files *files;
    VECTOR(IncludeFolder) folders;
    Map expanded; // The wildcards that have given their matches, by `files_key`.
} IncludeSearch;

typedef struct {
    const SourceFile *from;
    const char *written; // Between the quotes.
    Span span;
    bool has_host; // A host finds files by rules of its own, so more forms are allowed.
} IncludeRequest;

// Adds the paths to `found`, or returns false after an error. A wildcard adds its matches only the first time.
bool include_find(IncludeSearch *search, IncludeRequest request, Paths *found);
