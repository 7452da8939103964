// Where a compilation gets its files from: the disk, or a caller's callbacks, such as an editor's with unsaved text.
//
//     static int read_file(void *context, const char *path, FileSink *contents) {
//         const Buffer *buffer = editor_find_buffer(context, path);
//         if (!buffer) return disk_files.read(NULL, path, contents);
//         file_sink_put(contents, buffer->bytes, buffer->size);
//         return 0;
//     }
//     FileSystem files = {.context = editor, .read = read_file, .list = disk_files.list};
//
// The callbacks run one at a time, on the compilation's own thread. The compiler never jumps out of one, so it may hold
// a lock or use C++ objects.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LIMIT_FILE_SIZE = 64 << 20 };

// Receives what a callback has to give.
typedef struct FileSink FileSink;

// Copies the bytes. After false the sink takes no more, and knows why: the callback need only return.
bool file_sink_put(FileSink *sink, const char *bytes, size_t size);
// Optional, before a file is put in several pieces: makes room for all of them at once. False is as above.
bool file_sink_expect(FileSink *sink, size_t size);

// Two paths with the same id lead to one file, which a module reads only once. With the zero id, the path decides.
typedef struct {
    uint64_t device, number;
} FileId;

typedef struct {
    void *context;
    // Puts a file's contents, in any number of pieces. Returns 0 or a value of errno: ENOENT if there is no such file.
    int (*read)(void *context, const char *path, FileSink *contents);
    // Optional: whether the path leads to a file that can be included, and its id. Without this callback, a file exists
    // if `read` says so, and the compiler works out each `.` and `..` of a path before a callback sees it.
    bool (*find)(void *context, const char *path, FileId *id);
    // Optional: puts the name of each file and folder in a folder, one to a piece, in any order. It returns as `read`
    // does. A wildcard needs it. A file that it leaves out of an include folder is not looked for there.
    int (*list)(void *context, const char *folder, FileSink *names);
} FileSystem;

// Its callbacks ignore their context, so those of another file system can pass paths on to them.
extern const FileSystem disk_files;
