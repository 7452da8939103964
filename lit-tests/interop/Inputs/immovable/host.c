// A host whose values check, at every call, that they were constructed, have not moved and are aligned.
#include <ctype.h>
#include <haft/runtime.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scripts.h"

struct Text {
    _Alignas(16) const Text *self;
    char *bytes; // `small`, or a block of its own
    int32_t edits;
    char small[28];
};

struct Lanes {
    _Alignas(16) float values[4];
};

struct Sign {
    Text caption;
    char guard[16]; // where a flag would be written if the caption were taken for a script's
};

static int live_count;
static Sign the_sign;
static Text the_motto;

static void require(bool holds, const char *what) {
    if (holds) return;
    printf("host: %s\n", what);
    (void)fflush(stdout);
    abort();
}

static void check_alignment(const void *value) {
    require((uintptr_t)value % 16 == 0, "a value is misaligned");
}

static const char *bytes_of(const Text *text) {
    check_alignment(text);
    require(text->self == text, "a text was moved by its bits, or is not constructed");
    return text->bytes;
}

void text_make(Text *self, const char *bytes) {
    check_alignment(self);
    size_t size = strlen(bytes) + 1;
    *self = (Text){.self = self};
    self->bytes = size <= sizeof self->small ? self->small : malloc(size);
    require(self->bytes, "out of memory");
    memcpy(self->bytes, bytes, size);
    live_count++;
}

void text_make_empty(Text *self) {
    text_make(self, "-");
}

void text_copy(Text *self, const Text *source) {
    text_make(self, bytes_of(source));
    self->edits = source->edits;
}

void text_move(Text *self, Text *source) {
    text_copy(self, source);
    memcpy(source->bytes, "?", source->bytes[0] ? 2 : 0);
}

void text_drop(Text *self) {
    if (bytes_of(self) != self->small) free(self->bytes);
    self->self = NULL;
    live_count--;
}

const char *text_bytes(const Text *self) {
    return bytes_of(self);
}

Text *text_append(Text *self, const char *suffix) {
    char joined[200];
    (void)snprintf(joined, sizeof joined, "%s%s", bytes_of(self), suffix);
    int32_t edits = self->edits;
    text_drop(self);
    text_make(self, joined);
    self->edits = edits + 1;
    return self;
}

int32_t text_compare(const Text *self, const Text *other) {
    return strcmp(bytes_of(self), bytes_of(other));
}

int32_t *host_Text_edits(Text *self) {
    bytes_of(self);
    return &self->edits;
}

void lanes_fill(Lanes *self, float value) {
    check_alignment(self);
    *self = (Lanes){{value, value, value, value}};
}

float lanes_sum(const Lanes *self) {
    check_alignment(self);
    return self->values[0] + self->values[1] + self->values[2] + self->values[3];
}

Sign *host_sign(void) {
    return &the_sign;
}

Text *host_Sign_caption(Sign *self) {
    return &self->caption;
}

Text *host_motto(void) {
    return &the_motto;
}

void host_shout(Text *result, const Text *text) {
    text_copy(result, text);
    for (char *next = result->bytes; *next; next++) *next = (char)toupper(*next);
}

const Text *host_longer(const Text *a, const Text *b) {
    return strlen(bytes_of(a)) >= strlen(bytes_of(b)) ? a : b;
}

void host_answer(Text *text) {
    text_drop(text);
    text_make(text, "answer");
}

void host_say(const char *line) {
    puts(line);
}

void host_consult(Editor *editor) {
    Text result;
    Text text;
    text_make(&text, "draft");
    Editor_edit(&result, editor, &text, &the_motto, &the_sign.caption);
    printf("%s %s %s %s\n", bytes_of(&result), bytes_of(&text), bytes_of(&the_sign.caption),
           haft_last_exception() ? haft_last_exception() : "done");
    text_drop(&result);
    text_drop(&text);
}

// Registered first, so that it runs after the scripts' globals have been dropped.
static void finish(void) {
    static const char UNTOUCHED[sizeof the_sign.guard];
    require(memcmp(the_sign.guard, UNTOUCHED, sizeof UNTOUCHED) == 0, "something wrote past a value of the host's");
    text_drop(&the_sign.caption);
    text_drop(&the_motto);
    printf("%d left\n", live_count);
}

int main(void) {
    text_make(&the_sign.caption, "caption");
    text_make(&the_motto, "motto");
    require(atexit(finish) == 0, "atexit failed");
#ifdef INSTANCED
    HaftRuntime *runtime = haft_runtime_create(0);
    haft_runtime_use(runtime);
#endif
    run();
    require(!haft_last_exception(), haft_last_exception());
#ifdef INSTANCED
    haft_runtime_destroy(runtime);
#endif
}
