// LLVM frees its messages with one function and its errors' texts with another.
#include "emit/llvm_text.h"

#include <string.h>

#include "haft/protect.h"

typedef struct {
    char *text;
    void (*dispose)(char *text);
} OwnedText;

static void dispose_of_text(void *context) {
    const OwnedText *owned = context;
    owned->dispose(owned->text);
}

const char *llvm_take_text(Arena *arena, char *text, void (*dispose)(char *text)) {
    StopHandler disposal;
    stop_handler_add(&disposal, dispose_of_text, &(OwnedText){text, dispose});
    const char *copy = arena_string(arena, text, strlen(text));
    stop_handler_run(&disposal);
    return copy;
}
