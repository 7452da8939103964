// The compiler as a guest in another program: many compilations, several at once, and failures at any point.
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <string.h>

#include "faults.h"
#include "haft/compile.h"
#include "unit.h"

// It gives work to every stage and to each family of analyses.
static const char GOOD[] = "#include \"shapes\"\n"
                           "affine class Ticket { int number; }\n"
                           "int twice(borrow Shape@ shape) { return 2 * shape.area(); }\n"
                           "funcdef int Step(int);\n"
                           "void main() {\n"
                           "    array<Shape@> shapes = {Square(2), Square(3)};\n"
                           "    Step@ step = function(n) { return n + 1; };\n"
                           "    dictionary areas;\n"
                           "    Ticket ticket;\n"
                           "    for (uint i = 0; i < shapes.length(); i++) {\n"
                           "        try { areas['n' + i] = step(twice(shapes[i])); } catch { print('none'); }\n"
                           "    }\n"
                           "}\n";
static const char SHAPES[] =
    "interface Shape { int area(); }\n"
    "class Square : Shape { int side; Square(int n) { side = n; } int area() { return side * side; } }\n";
static const char WRONG[] = "#include \"absent.as\"\nvoid main() { int n = 'text'; n = ; }\n";

static int read_file(__attribute__((unused)) void *context, const char *path, FileSink *contents) {
    if (strcmp(path, "lib/shapes.as") != 0) return ENOENT;
    file_sink_put(contents, SHAPES, strlen(SHAPES));
    return 0;
}

static int list_folder(__attribute__((unused)) void *context, __attribute__((unused)) const char *path,
                       FileSink *names) {
    file_sink_put(names, "shapes.as", strlen("shapes.as"));
    return 0;
}

enum { ONLY_CHECK = -1 };

typedef struct {
    const char *script;
    int level; // Or ONLY_CHECK.
} Work;

// Odd levels and 0 come with debugging information.
static Compilation compile(Work work) {
    CompileInput script = {"main.as", work.script, strlen(work.script)};
    return haft_compile(&(CompileRequest){
        .scripts = {.items = &script, .count = 1},
        .include_folders = {.items = (const char *[]){"lib"}, .count = 1},
        .files = &(FileSystem){.read = read_file, .list = list_folder},
        .generate = work.level == ONLY_CHECK ? NULL : codegen_generate,
        .codegen = {.level = work.level > 0 ? (unsigned)work.level : 0, .debug_info = work.level != 2},
        .cancel = &fault_cancel,
    });
}

static CompileStatus compile_and_free(Work work) {
    Compilation result = compile(work);
    bool is_rendered = compilation_render(&result, (RenderOptions){0}) != NULL;
    compilation_free(&result);
    return is_rendered ? result.status : COMPILE_OUT_OF_MEMORY;
}

// Enough for several modules of LLVM's, and so for several threads.
static const char *large_script(Arena *arena) {
    enum { FUNCTIONS = 100, STATEMENTS = 60 };
    Text text = {.arena = arena};
    for (int i = 0; i < FUNCTIONS; i++) {
        text_format(&text, "int f%d(int a, int b) {\n", i);
        for (int j = 0; j < STATEMENTS; j++) text_format(&text, "a = (a ^ %d) + b * (a >> 1);\n", j);
        text_format(&text, "return f%d(b, a); }\n", i + 1);
    }
    text_format(&text, "int f%d(int a, int b) { return a; }\nint main() { return f0(1, 2); }\n", FUNCTIONS);
    return text_string(&text);
}

// Enough for an arena's largest chunks, which have a helper thread.
static const char *long_list(Arena *arena) {
    Text text = {.arena = arena};
    text_append(&text, "array<int> ones = {");
    for (int i = 0; i < 200000; i++) text_append(&text, "1,");
    text_append(&text, "1};");
    return text_string(&text);
}

// With one heap, no thread's first allocation maps another.
static Footprint start_measuring(void) {
    mallopt(M_ARENA_MAX, 1);
    return footprint_measure();
}

// The slack is for the C library, which keeps a few freed blocks, the top of its heap and some stacks. That of the heap
// is less than one arena, and less than the smallest block lost in each of a thousand compilations.
static void expect_no_growth(Footprint before) {
    enum { HEAP_SLACK = 8 << 10, MAPPED_SLACK = 64 << 20, MAPPING_SLACK = 4 };
    Footprint after = footprint_measure();
    ck_assert_int_le(after.heap_bytes, before.heap_bytes + HEAP_SLACK);
    ck_assert_int_le(after.mapped_bytes, before.mapped_bytes + MAPPED_SLACK);
    ck_assert_int_le(after.mapping_count, before.mapping_count + MAPPING_SLACK);
    ck_assert_int_eq(after.threads, 0);
    ck_assert_int_eq(after.open_files, before.open_files);
}

static void compile_a_hundred(void) {
    for (int i = 0; i < 100; i++) {
        int level = i % 25 == 1 ? 0 : ONLY_CHECK;
        if (i == 0) level = 2;
        bool is_wrong = i % 4 == 3;
        ck_assert_int_eq(compile_and_free((Work){is_wrong ? WRONG : GOOD, level}),
                         is_wrong ? COMPILE_ERRORS : COMPILE_OK);
    }
}

START_TEST(a_thousand_compilations_leave_nothing) {
    start_measuring();
    compile_a_hundred();
    Footprint before = footprint_measure();
    for (int i = 0; i < 10; i++) compile_a_hundred();
    expect_no_growth(before);
}
END_TEST

START_TEST(no_thread_outlives_the_call) {
    Arena *arena = arena_create();
    Compilation result = compile((Work){large_script(arena), 0});
    ck_assert_int_eq(result.status, COMPILE_OK);
    ck_assert_uint_gt(result.output.files.count, 1);
    ck_assert_int_eq(footprint_measure().threads, 0);
    compilation_free(&result);
    result = compile((Work){long_list(arena), ONLY_CHECK});
    ck_assert_int_eq(result.status, COMPILE_OK);
    ck_assert_int_eq(footprint_measure().threads, 0);
    compilation_free(&result);
    arena_destroy(arena);
}
END_TEST

static long count_points(FaultKind kind, Work work) {
    fault_plan(kind, 0);
    compile_and_free(work);
    return fault_points_passed();
}

// Spreads `count` faults over the points after `skipped`, or tries each if there are fewer. Returns how many were
// fatal: a thread that does not start only costs time.
static long inject(FaultKind kind, Work work, long skipped, long count) {
    start_measuring();
    long total = count_points(kind, work) - skipped;
    Footprint before = footprint_measure();
    CompileStatus wanted = kind == FAULT_CANCEL ? COMPILE_CANCELLED : COMPILE_OUT_OF_MEMORY;
    if (count > total) count = total;
    long stopped = 0;
    for (long i = 1; i <= count; i++) {
        fault_plan(kind, skipped + (i * total / count));
        CompileStatus status = compile_and_free(work);
        bool is_reached = fault_points_passed() >= skipped + (i * total / count);
        if (is_reached && kind != FAULT_SYSTEM) ck_assert_int_eq(status, wanted);
        stopped += status == wanted;
        expect_no_growth(before);
    }
    fault_plan(FAULT_NONE, 0);
    ck_assert_int_eq(compile_and_free((Work){GOOD, 0}), COMPILE_OK);
    return stopped;
}

static const FaultKind RECOVERABLE[] = {FAULT_SYSTEM, FAULT_ALLOCATION, FAULT_CANCEL};

START_TEST(a_check_stops_at_any_point) {
    ck_assert_int_gt(inject(RECOVERABLE[_i], (Work){GOOD, ONLY_CHECK}, 0, 100), 20);
    ck_assert_int_gt(inject(RECOVERABLE[_i], (Work){WRONG, ONLY_CHECK}, 0, 30), 10);
}
END_TEST

START_TEST(a_build_stops_at_any_point) {
    long checking = count_points(RECOVERABLE[_i], (Work){GOOD, ONLY_CHECK});
    ck_assert_int_gt(inject(RECOVERABLE[_i], (Work){GOOD, 0}, checking, 50), 2);
    ck_assert_int_gt(inject(RECOVERABLE[_i], (Work){GOOD, 1}, checking, 15), 2);
}
END_TEST

// At the last points, the emitter's threads or an arena's helper have started.
START_TEST(a_compilation_on_several_threads_stops) {
    Arena *arena = arena_create();
    const Work works[] = {{large_script(arena), 0}, {long_list(arena), ONLY_CHECK}};
    for (size_t i = 0; i < COUNT_OF(works); i++) {
        long total = count_points(RECOVERABLE[_i], works[i]);
        ck_assert_int_gt(inject(RECOVERABLE[_i], works[i], total - 12, 6), 2);
    }
    arena_destroy(arena);
}
END_TEST

// What LLVM held is lost, so these cannot run under a leak checker. ASan also ends the process when `new` fails.
START_TEST(a_failure_in_llvm_ends_only_code_generation) {
    bool is_fatal_error = _i == 1;
    fault_plan(is_fatal_error ? FAULT_LLVM_FATAL : FAULT_LLVM_MEMORY, 1);
    Compilation result = compile((Work){GOOD, 2});
    ck_assert_int_eq(result.status, is_fatal_error ? COMPILE_INTERNAL_ERROR : COMPILE_OUT_OF_MEMORY);
    if (is_fatal_error) ck_assert_ptr_nonnull(strstr(compilation_render(&result, (RenderOptions){0}), "LLVM: Broken"));
    compilation_free(&result);
    ck_assert_int_eq(footprint_measure().threads, 0);
    ck_assert_int_eq(compile_and_free((Work){GOOD, ONLY_CHECK}), COMPILE_OK);
    ck_assert_int_eq(compile_and_free((Work){GOOD, 0}), COMPILE_INTERNAL_ERROR);
}
END_TEST

typedef struct {
    const char *large;
    Compilation results[4];
} Series;

static void *compile_series(void *context) {
    Series *series = context;
    const Work works[] = {{GOOD, 2}, {WRONG, ONLY_CHECK}, {series->large, 0}, {GOOD, 1}};
    for (size_t i = 0; i < COUNT_OF(works); i++) series->results[i] = compile(works[i]);
    return NULL;
}

static void expect_same(const Compilation *one, const Compilation *other) {
    ck_assert_int_eq(one->status, other->status);
    ck_assert_str_eq(compilation_render(one, (RenderOptions){0}), compilation_render(other, (RenderOptions){0}));
    ck_assert_uint_eq(one->output.files.count, other->output.files.count);
    for (uint32_t i = 0; i < one->output.files.count; i++) {
        CodegenFile file = one->output.files.items[i];
        ck_assert_uint_eq(file.size, other->output.files.items[i].size);
        ck_assert(memcmp(file.bytes, other->output.files.items[i].bytes, file.size) == 0);
    }
}

// LLVM is not instrumented, so the sanitizer would see its allocations and miss the atomics that order them.
const char *thread_sanitizer_options(void) __asm__("__tsan_default_options");
const char *thread_sanitizer_options(void) {
    return "ignore_noninstrumented_modules=1:halt_on_error=1";
}

// `./dev test --threads` runs this one under ThreadSanitizer.
START_TEST(two_at_once_give_the_same_bytes) {
    Arena *arena = arena_create();
    Series first = {.large = large_script(arena)};
    Series second = first;
    pthread_t thread;
    ck_assert_int_eq(pthread_create(&thread, NULL, compile_series, &first), 0);
    compile_series(&second);
    pthread_join(thread, NULL);
    for (size_t i = 0; i < COUNT_OF(first.results); i++) {
        ck_assert_int_eq(first.results[i].status, i == 1 ? COMPILE_ERRORS : COMPILE_OK);
        expect_same(&first.results[i], &second.results[i]);
        compilation_free(&first.results[i]);
        compilation_free(&second.results[i]);
    }
    arena_destroy(arena);
}
END_TEST

void add_tests(TCase *tests) {
    // Only against a hang: under a sanitizer, a thousand compilations take a while.
    tcase_set_timeout(tests, 900);
    tcase_add_test(tests, two_at_once_give_the_same_bytes);
    tcase_add_test(tests, no_thread_outlives_the_call);
    // The rest would take minutes there, and start no other threads.
    if (strstr(HAFT_SANITIZE, "thread")) return;
    tcase_add_test(tests, a_thousand_compilations_leave_nothing);
    tcase_add_loop_test(tests, a_check_stops_at_any_point, 0, COUNT_OF(RECOVERABLE));
    tcase_add_loop_test(tests, a_build_stops_at_any_point, 0, COUNT_OF(RECOVERABLE));
    tcase_add_loop_test(tests, a_compilation_on_several_threads_stops, 0, COUNT_OF(RECOVERABLE));
    if (!ARENA_IS_SANITIZED) tcase_add_loop_test(tests, a_failure_in_llvm_ends_only_code_generation, 0, 2);
}
