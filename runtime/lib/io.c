#include "lib/io.h"

enum { READ_STEP = 4096 };

void haft_read_line(HaftString *result, FILE *stream) {
    *result = (HaftString){0};
    char piece[256];
    size_t length = 0;
    flockfile(stream);
    for (int byte = getc_unlocked(stream); byte != EOF; byte = getc_unlocked(stream)) {
        piece[length++] = (char)byte;
        if (byte == '\n') break;
        if (length < sizeof piece) continue;
        haft_string_append_bytes(result, piece, length);
        length = 0;
    }
    funlockfile(stream);
    haft_string_append_bytes(result, piece, length);
}

void haft_read_bytes(HaftString *result, FILE *stream, size_t limit) {
    *result = (HaftString){0};
    for (size_t length = 0; length < limit;) {
        size_t wanted = min_size(max_size(length, READ_STEP), limit - length);
        size_t count = fread(haft_string_reshape(result, length + wanted) + length, 1, wanted, stream);
        length += count;
        if (count == wanted) continue;
        haft_string_reshape(result, length);
        return;
    }
}
