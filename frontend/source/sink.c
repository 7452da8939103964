// Each piece is stored in a protected call of its own, which is what keeps a stop from crossing the callback's frames.
#include "source/sink.h"

#include <errno.h>

#include "haft/protect.h"

// It fills `contents` or `names`. With neither, it refuses everything.
struct FileSink {
    Text *contents;
    Paths *names;
    Arena *arena; // Of the names.
    bool is_too_large;
    ProtectedOutcome outcome;
};

typedef struct {
    FileSink *sink;
    const char *bytes;
    size_t size;
} Piece;

static void store(void *context) {
    const Piece *piece = context;
    FileSink *sink = piece->sink;
    if (sink->contents) {
        text_append_bytes(sink->contents, piece->bytes, piece->size);
    } else {
        VECTOR_PUSH(sink->arena, sink->names, arena_string(sink->arena, piece->bytes, piece->size));
    }
}

static void make_room(void *context) {
    const Piece *piece = context;
    if (piece->sink->contents) text_reserve(piece->sink->contents, piece->size);
}

static bool offer(void (*take)(void *piece), Piece piece) {
    FileSink *sink = piece.sink;
    if (sink->contents && piece.size > LIMIT_FILE_SIZE - sink->contents->length) sink->is_too_large = true;
    if ((!sink->contents && !sink->names) || sink->is_too_large || sink->outcome != PROTECTED_FINISHED) return false;
    sink->outcome = protected_call(take, &piece, protected_cancel_flag());
    return sink->outcome == PROTECTED_FINISHED;
}

bool file_sink_put(FileSink *sink, const char *bytes, size_t size) {
    return offer(store, (Piece){sink, bytes, size});
}

bool file_sink_expect(FileSink *sink, size_t size) {
    return offer(make_room, (Piece){sink, NULL, size});
}

static int finish(const FileSink *sink, int error) {
    if (sink->outcome != PROTECTED_FINISHED) protected_stop(sink->outcome);
    if (error == ENOMEM) arena_exhausted();
    protected_poll();
    return sink->is_too_large ? EFBIG : error;
}

int sink_read(const FileSystem *system, const char *path, Text *contents) {
    FileSink sink = {.contents = contents};
    return finish(&sink, system->read(system->context, path, &sink));
}

int sink_list(const FileSystem *system, const char *folder, Arena *arena, Paths *names) {
    FileSink sink = {.names = names, .arena = arena};
    return system->list ? finish(&sink, system->list(system->context, folder, &sink)) : ENOSYS;
}

bool sink_probe(const FileSystem *system, const char *path) {
    FileSink sink = {0};
    int error = finish(&sink, system->read(system->context, path, &sink));
    return error != ENOENT && error != ENOTDIR && error != EISDIR && error != ENAMETOOLONG;
}
