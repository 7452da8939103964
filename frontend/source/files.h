// The files and folders that one compilation has met. It reads each file once and lists each folder once.
#pragma once

#include "haft/map.h"
#include "haft/options.h"
#include "source/sink.h"

typedef struct {
    Session *session;
    const FileSystem *system;
    Names *keys;  // Paths and file names, interned so that they can be the keys of maps.
    Map seen;     // The files read so far, by `files_key` or by their id as text.
    Map provided; // The texts that stand for files, by the same keys.
    Map listings; // By the path as it was spelled.
} Files;

Files files_create(Session *session, const FileSystem *system);

// The same for every spelling of a path, links apart.
const Name *files_key(Files *files, const char *path);

// Makes this text the contents of the file at `path`, whether or not there is one. It is not copied.
void files_provide(Files *files, const char *path, const char *text, size_t length);
// Whether there is a file to include at this path.
bool files_exist(Files *files, const char *path);
// Notes that the module has this file. Returns false if it had it already, under any name.
bool files_visit(Files *files, const char *path);
// Reads and decodes a file. Null after an error, which is reported at `request`.
SourceFile *files_read(Files *files, const char *path, SourceOrigin origin, Span request);

typedef struct {
    bool is_known; // If not, the folder could not be listed, and may hold anything.
    Paths names;   // Sorted, without `.` and `..`.
    Map by_folded; // From `files_fold` of each name to that name; to the first, if several differ only in case.
} Listing;

// The empty path is the current folder. One that does not exist is known to be empty.
const Listing *files_list(Files *files, const char *folder);
// The same for names that differ only in the case of their ASCII letters.
const Name *files_fold(Files *files, const char *name, size_t length);
