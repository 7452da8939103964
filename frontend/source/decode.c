// The one form is UTF-8 without a byte order mark. A byte of a legacy encoding passes through unchanged.
#include "source/decode.h"

#include <string.h>

#include "source/unicode.h"

static bool starts_with(const Text *text, const char *mark, size_t length) {
    return text->length >= length && memcmp(text->bytes, mark, length) == 0;
}

static Text without_byte_order_mark(Text text) {
    if (starts_with(&text, "\xEF\xBB\xBF", 3)) {
        return (Text){.arena = text.arena, .bytes = text.bytes + 3, .length = text.length - 3};
    }
    bool big_endian = starts_with(&text, "\xFE\xFF", 2);
    if (!big_endian && !starts_with(&text, "\xFF\xFE", 2)) return text;
    Text decoded = {.arena = text.arena};
    unicode_append_utf16(&decoded, (const uint8_t *)text.bytes + 2, text.length - 2, big_endian);
    text_string(&decoded);
    return decoded;
}

// In a file whose lines end with CR alone, the first `//` would otherwise hide all the rest.
static Text with_line_feeds(Text text) {
    if (memchr(text.bytes, '\n', text.length) || !memchr(text.bytes, '\r', text.length)) return text;
    text.bytes = arena_copy(text.arena, text.bytes, text.length);
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '\r') text.bytes[i] = '\n';
    }
    return text;
}

static void report_binary(Session *session, const SourceFile *file) {
    Span start = {file->base, file->base};
    Diagnostic *error = diagnose_error(session->diagnostics, CODE_ENCODING, start,
                                       "this is not a text file in UTF-8: it holds a NUL byte");
    if (file->length >= 4 && strlen(file->text) < 2) {
        diagnostic_hint(error, "if it is UTF-16 without a byte order mark, or UTF-32, save it as UTF-8");
    }
}

SourceFile *source_decode(Session *session, const char *path, const char *bytes, size_t size, SourceOrigin origin) {
    Arena *scratch = arena_create();
    Text text = with_line_feeds(without_byte_order_mark((Text){scratch, (char *)bytes, size, 0}));
    SourceFile *file = sources_add(session->sources, path, text.bytes, text.length, origin);
    arena_destroy(scratch);
    if (!file) {
        diagnose_error(session->diagnostics, CODE_LIMIT, (Span){0}, "with '%s', the module is larger than 4 GiB", path);
    } else if (strlen(file->text) != file->length) {
        report_binary(session, file);
        return NULL;
    }
    return file;
}
