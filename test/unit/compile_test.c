// The library's entry point, as a program that only checks would use it.
#include "haft/compile.h"

#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>

#include "haft/inspect.h"
#include "haft/parser.h"
#include "unit.h"

static CompileInput text_at(const char *path, const char *text) {
    return (CompileInput){path, text, strlen(text)};
}

static Compilation check_text(const char *text) {
    CompileInput script = text_at("test.as", text);
    return haft_compile(&(CompileRequest){.scripts = {.items = &script, .count = 1}});
}

static void expect_status(Compilation result, CompileStatus status) {
    ck_assert_msg(result.status == status, "status %d: %s", result.status,
                  compilation_render(&result, (RenderOptions){0}));
    compilation_free(&result);
}

static const Function *find_function(const Program *program, const char *name) {
    for (uint32_t i = 0; i < program->functions.count; i++) {
        const Function *function = program->functions.items[i];
        if (function->name && strcmp(function->name->text, name) == 0) return function;
    }
    return NULL;
}

START_TEST(results_outlive_the_request) {
    char text[] = "int good(int n) { return n; }\nint bad() { return cuont; }\n";
    Compilation result = check_text(text);
    memset(text, 0, sizeof text);
    ck_assert_int_eq(result.status, COMPILE_ERRORS);
    ck_assert_uint_eq(result.diagnostics.count, 1);
    ck_assert_int_eq(result.diagnostics.items[0].code, CODE_UNKNOWN_NAME);
    SourcePosition position = source_position(result.diagnostics.sources, result.diagnostics.items[0].span);
    ck_assert_str_eq(position.file->path, "test.as");
    ck_assert_uint_eq(position.line, 2);
    ck_assert_ptr_nonnull(strstr(compilation_render(&result, (RenderOptions){0}), "return cuont;"));
    ck_assert_uint_eq(find_function(result.program, "good")->parameters.count, 1);
    compilation_free(&result);
    compilation_free(&result);
}
END_TEST

// A folder of scripts that are on no disk.
static const struct {
    const char *path, *text;
} UNSAVED[] = {
    {"game/main.as", "#include \"../lib/util\"\n#include \"/util.as\"\n#include \"parts/*.as\"\n"
                     "int total() { return util() + a() + b(); }"},
    {"game/parts/a.as", "int a() { return 1; }"},
    {"game/parts/b.as", "#include \"./a.as\"\nint b() { return 2; }"},
    {"lib/util.as", "int util() { return 3; }"},
    {"as.predefined", "void beep();"},
};

// A byte at a time, since a callback may choose its pieces.
static int read_unsaved(__attribute__((unused)) void *context, const char *path, FileSink *contents) {
    for (size_t i = 0; i < COUNT_OF(UNSAVED); i++) {
        if (strcmp(path, UNSAVED[i].path) != 0) continue;
        for (const char *next = UNSAVED[i].text; *next && file_sink_put(contents, next, 1);) next++;
        return 0;
    }
    return ENOENT;
}

static int list_unsaved(__attribute__((unused)) void *context, const char *folder, FileSink *names) {
    for (size_t i = COUNT_OF(UNSAVED); i-- > 0;) {
        const char *path = UNSAVED[i].path;
        if (strncmp(path, folder, strlen(folder)) != 0 || path[strlen(folder)] != '/') continue;
        const char *name = path + strlen(folder) + 1;
        file_sink_put(names, name, strcspn(name, "/"));
    }
    return 0;
}

static Compilation check_game(FileSystem files, CompileInput *scripts, uint32_t count) {
    return haft_compile(&(CompileRequest){.scripts = {.items = scripts, .count = count},
                                          .hosts = {.items = &(CompileInput){.path = "as.predefined"}, .count = 1},
                                          .include_folders = {.items = (const char *[]){"lib"}, .count = 1},
                                          .files = &files});
}

START_TEST(callbacks_give_includes_and_wildcards) {
    CompileInput script = {.path = "game/main.as"};
    expect_status(check_game((FileSystem){.read = read_unsaved, .list = list_unsaved}, &script, 1), COMPILE_OK);
    Compilation result = check_game((FileSystem){.read = read_unsaved}, &script, 1);
    ck_assert_uint_eq(result.diagnostics.count, 1);
    ck_assert_str_eq(result.diagnostics.items[0].message, "cannot find 'parts/*.as'");
    expect_status(result, COMPILE_ERRORS);
    script.path = "absent.as";
    expect_status(check_game((FileSystem){.read = read_unsaved}, &script, 1), COMPILE_BAD_REQUEST);
}
END_TEST

START_TEST(a_given_text_stands_for_an_included_file) {
    CompileInput scripts[] = {text_at("edit.as", "#include \"util.as\"\nint n = edited();"),
                              text_at("lib/util.as", "int edited() { return 4; }")};
    expect_status(check_game((FileSystem){.read = read_unsaved}, scripts, 2), COMPILE_OK);
}
END_TEST

static int read_for_ever(void *has_returned, __attribute__((unused)) const char *path, FileSink *contents) {
    static const char block[1 << 16];
    while (file_sink_put(contents, block, sizeof block)) continue;
    *(bool *)has_returned = true;
    return 0;
}

START_TEST(a_callback_cannot_pass_the_limit) {
    bool has_returned = false;
    Compilation result =
        haft_compile(&(CompileRequest){.scripts = {.items = &(CompileInput){.path = "a"}, .count = 1},
                                       .files = &(FileSystem){&has_returned, read_for_ever, NULL, NULL}});
    ck_assert(has_returned);
    ck_assert_int_eq(result.diagnostics.items[0].code, CODE_LIMIT);
    expect_status(result, COMPILE_ERRORS);
}
END_TEST

typedef struct {
    sem_t is_reading, is_cancelled;
    atomic_bool cancel;
    bool has_returned;
} Handshake;

static int read_until_cancelled(void *context, const char *path, FileSink *contents) {
    Handshake *handshake = context;
    sem_post(&handshake->is_reading);
    sem_wait(&handshake->is_cancelled);
    return read_for_ever(&handshake->has_returned, path, contents);
}

static void *cancel_when_reading(void *context) {
    Handshake *handshake = context;
    sem_wait(&handshake->is_reading);
    handshake->cancel = true;
    sem_post(&handshake->is_cancelled);
    return NULL;
}

START_TEST(another_thread_cancels_and_the_callback_still_returns) {
    Handshake handshake = {0};
    sem_init(&handshake.is_reading, 0, 0);
    sem_init(&handshake.is_cancelled, 0, 0);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, cancel_when_reading, &handshake), 0);
    Compilation result =
        haft_compile(&(CompileRequest){.scripts = {.items = &(CompileInput){.path = "a"}, .count = 1},
                                       .files = &(FileSystem){.context = &handshake, .read = read_until_cancelled},
                                       .cancel = &handshake.cancel});
    pthread_join(thread, NULL);
    ck_assert(handshake.has_returned);
    ck_assert_ptr_null(result.session);
    expect_status(result, COMPILE_CANCELLED);
}
END_TEST

// The nearest double to 0.1 is above it, so rounding down would give another.
START_TEST(the_callers_rounding_changes_no_constant) {
    fesetround(FE_DOWNWARD);
    Compilation result = check_text("double tenth = 0.1;");
    ck_assert_int_eq(fegetround(), FE_DOWNWARD);
    const AstDecl *tenth = VECTOR_LAST(&result.module->files).declarations.items[0];
    ck_assert_double_eq(tenth->variable.initializer->real.value, 0.1);
    expect_status(result, COMPILE_OK);
}
END_TEST

// `start`, then `open` and later `close` repeated, around `middle`, then `end`. A `#` in `open` counts up.
typedef struct {
    const char *start, *open, *middle, *close, *end;
    int count;
} Shape;

enum { NESTED = LIMIT_NESTING - 20, CHAINED = LIMIT_CHAIN - 20 };
static const Shape DEEPEST[] = {
    {"int f(int x) { return ", "x + ", "x", "", "; }", CHAINED},
    {"bool f(bool b) { return ", "b && ", "b", "", "; }", CHAINED},
    {"class C { C@ f() { return this; } } void f(C c) { c", ".f()", "", "", "; }", CHAINED / 2},
    {"void f(int x) { ", "if (x == #) x++; else ", "x--;", "", " }", CHAINED},
    {"int f(int x) { return ", "f(", "x", ")", "; }", NESTED},
    {"void f(int x) { ", "{", "x++;", "}", " }", NESTED},
    {"", "namespace n {", "int x;", "}", "", NESTED},
};

static const char *write_shape(Arena *arena, Shape shape) {
    Text text = {.arena = arena};
    text_append(&text, shape.start);
    int before = (int)strcspn(shape.open, "#");
    for (int i = 0; i < shape.count; i++) {
        text_format(&text, "%.*s", before, shape.open);
        if (shape.open[before]) text_format(&text, "%d%s", i, shape.open + before + 1);
    }
    text_append(&text, shape.middle);
    for (int i = 0; i < shape.count; i++) text_append(&text, shape.close);
    text_append(&text, shape.end);
    // A warning, so that there is something to render.
    text_append(&text, "\nvoid warn(int n) { { int n; } }");
    return text_string(&text);
}

static void *check_deep_script(void *text) {
    Compilation result = check_text(text);
    ck_assert_ptr_nonnull(strstr(compilation_render(&result, (RenderOptions){0}), "[shadow]"));
    expect_status(result, COMPILE_OK);
    return NULL;
}

START_TEST(the_deepest_scripts_need_little_of_the_callers_stack) {
    Arena *arena = arena_create();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    ck_assert_int_eq(pthread_attr_setstacksize(&attributes, 256 << 10), 0);
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, &attributes, check_deep_script, (void *)write_shape(arena, DEEPEST[_i])),
                     0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    arena_destroy(arena);
}
END_TEST

typedef struct {
    const FlowProgram *flow;
    Text text;
} Printing;

static void print_flow(void *context) {
    Printing *printing = context;
    flow_print(printing->flow, &printing->text);
}

static void ask_for_too_much(void *arena) {
    arena_allocate(arena, (size_t)1 << 62);
}

START_TEST(an_inspection_is_protected_too) {
    Compilation result = check_text("int answer() { return 42; }");
    Printing printing = {result.flow, {.arena = result.session->arena}};
    ck_assert_int_eq(compilation_inspect(&result, print_flow, &printing, NULL), COMPILE_OK);
    ck_assert_ptr_nonnull(strstr(text_string(&printing.text), "answer"));
    ck_assert_int_eq(compilation_inspect(&result, ask_for_too_much, result.session->arena, NULL),
                     COMPILE_OUT_OF_MEMORY);
    compilation_free(&result);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, results_outlive_the_request);
    tcase_add_test(tests, callbacks_give_includes_and_wildcards);
    tcase_add_test(tests, a_given_text_stands_for_an_included_file);
    tcase_add_test(tests, a_callback_cannot_pass_the_limit);
    tcase_add_test(tests, another_thread_cancels_and_the_callback_still_returns);
    tcase_add_test(tests, the_callers_rounding_changes_no_constant);
    tcase_add_loop_test(tests, the_deepest_scripts_need_little_of_the_callers_stack, 0, COUNT_OF(DEEPEST));
    tcase_add_test(tests, an_inspection_is_protected_too);
}
