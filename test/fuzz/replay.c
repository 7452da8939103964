// replay KIND FILE...: runs a fuzzer's inputs again, without the fuzzer.
#include <stdbool.h>
#include <stdio.h>

#include "haft/text.h"
#include "harness.h"

static bool read_input(const char *path, Text *input) {
    FILE *file = fopen(path, "rb");
    if (!file) return false;
    for (int character = getc(file); character != EOF; character = getc(file)) text_append_char(input, (char)character);
    bool is_whole = !ferror(file);
    return fclose(file) == 0 && is_whole;
}

int main(int argc, char **argv) {
    for (int i = 2; i < argc; i++) {
        Text input = {.arena = arena_create()};
        if (!read_input(argv[i], &input)) {
            perror(argv[i]);
            return 1;
        }
        fprintf(stderr, "%s\n", argv[i]);
        fuzz_compile(argv[1], input.bytes, input.length);
        arena_destroy(input.arena);
    }
    return argc > 2 ? 0 : 2;
}
