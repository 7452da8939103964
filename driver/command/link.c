// The linker works in a temporary folder, on files with fixed names, so that its output depends on no path.
#include "command/link.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/utsname.h>

#include "command/report.h"
#include "command/system/file.h"
#include "command/system/process.h"
#include "haft/embedded.h"
#include "haft/protect.h"

extern const EmbeddedFiles haft_runtime_files;

typedef struct {
    Diagnostics *diagnostics;
    const Command *command;
    const CodegenOutput *objects;
    Interrupts interrupts;
    const char *folder;
    Strings arguments;
    StopHandler finish; // The folder goes even if memory runs out.
} Link;

static const char *path_in_folder(const Link *link, const char *name) {
    return arena_format(link->diagnostics->arena, "%s/%s", link->folder, name);
}

static void add_argument(Link *link, const char *argument) {
    VECTOR_PUSH(link->diagnostics->arena, &link->arguments, argument);
}

// A C compiler would take a path that starts with `@` for a file of further arguments.
static void add_path(Link *link, const char *path) {
    add_argument(link, path[0] == '@' ? arena_format(link->diagnostics->arena, "./%s", path) : path);
}

static bool add_file(Link *link, const char *name, const char *bytes, size_t size) {
    const char *path = path_in_folder(link, name);
    add_path(link, path);
    return file_create(path, bytes, size) || report_unwritable(link->diagnostics, path);
}

static const EmbeddedFile *find_archive(const Link *link, const char *variant) {
    const char *name = arena_format(link->diagnostics->arena, "libhaft-%s%s.a", link->objects->architecture, variant);
    return embedded_find(&haft_runtime_files, name);
}

// The compiler carries the runtime, so it works wherever it is put and never meets one of another version.
static bool add_runtime(Link *link) {
    const char *architecture = link->objects->architecture;
    // With no C code to create a second runtime, a program can take the variant that is built for one.
    bool is_alone = link->command->emit == EMIT_EXE && link->command->link_inputs.count == 0;
    const EmbeddedFile *archive = is_alone ? find_archive(link, "-fixed") : NULL;
    if (!archive) archive = find_archive(link, "");
    if (archive) return add_file(link, "libhaft.a", archive->bytes, archive->size);
    return report_failure(link->diagnostics, "cannot link for %s: this compiler was built without that cross toolchain",
                          architecture);
}

static const char *choose_linker(const Link *link) {
    if (link->command->linker) return link->command->linker;
    struct utsname system;
    if (uname(&system) != 0 || strcmp(system.machine, link->objects->architecture) == 0) return "cc";
    return arena_format(link->diagnostics->arena, "%s-linux-gnu-gcc", link->objects->architecture);
}

static bool add_objects(Link *link) {
    for (uint32_t i = 0; i < link->objects->files.count; i++) {
        const char *name = arena_format(link->diagnostics->arena, "module%u.o", i);
        CodegenFile object = link->objects->files.items[i];
        if (!add_file(link, name, object.bytes, object.size)) return false;
    }
    return true;
}

static bool prepare_arguments(Link *link) {
    add_argument(link, choose_linker(link));
    add_argument(link, "-o");
    add_path(link, path_in_folder(link, "program"));
    if (link->command->emit == EMIT_SHARED) add_argument(link, "-shared");
    add_argument(link, "-Wl,--gc-sections");
    if (!add_objects(link)) return false;
    for (uint32_t i = 0; i < link->command->link_inputs.count; i++) add_path(link, link->command->link_inputs.items[i]);
    if (!add_runtime(link)) return false;
    if (link->objects->uses_regex) add_argument(link, "-lpcre2-8");
    add_argument(link, "-lm");
    add_argument(link, NULL);
    return true;
}

static void report_linker_failure(const Link *link, const Process *process) {
    Diagnostic *error = diagnose_error(link->diagnostics, CODE_C_INTERFACE, (Span){0}, "linking with '%s' failed",
                                       process->arguments[0]);
    Text log = {.arena = link->diagnostics->arena};
    file_read(process->log, &log);
    for (const char *line = text_string(&log); *line; line += strspn(line, "\n")) {
        int length = (int)strcspn(line, "\n");
        diagnostic_note(error, (Span){0}, "%.*s", length, line);
        line += length;
    }
    if (strstr(log.bytes, "undefined "))
        diagnostic_hint(error, "name the object or library that defines it: 'x.o', '-lx'");
}

static bool run_linker(Link *link) {
    Process process = {link->arguments.items, path_in_folder(link, "log"), link->folder};
    ProcessOutcome outcome = process_run(link->diagnostics->arena, &process, &link->interrupts);
    if (outcome == PROCESS_FAILED) report_linker_failure(link, &process);
    if (outcome == PROCESS_NOT_STARTED) {
        report_failure(link->diagnostics,
                       "cannot run the linker '%s': %s; install a C compiler, or name one with --linker",
                       process.arguments[0], strerror(errno));
    }
    return outcome == PROCESS_SUCCEEDED;
}

static void link_finish(void *context) {
    const Link *link = context;
    if (link->folder) folder_remove(link->folder);
    interrupts_release(&link->interrupts);
}

static bool link_start(Link *link) {
    link->interrupts = interrupts_hold();
    stop_handler_add(&link->finish, link_finish, link);
    link->folder = folder_create_temporary(link->diagnostics->arena);
    if (!link->folder) {
        return report_failure(link->diagnostics, "cannot make a temporary folder (see TMPDIR): %s", strerror(errno));
    }
    return prepare_arguments(link) && run_linker(link);
}

static bool report_no_result(Diagnostics *diagnostics) {
    return report_failure(diagnostics, "cannot read what the linker wrote: %s", strerror(errno));
}

bool link_to_memory(Diagnostics *diagnostics, const Command *command, const CodegenOutput *objects,
                    CodegenFile *result) {
    Link link = {.diagnostics = diagnostics, .command = command, .objects = objects};
    Text bytes = {.arena = diagnostics->arena};
    bool succeeded =
        link_start(&link) && (file_read(path_in_folder(&link, "program"), &bytes) || report_no_result(diagnostics));
    stop_handler_run(&link.finish);
    *result = (CodegenFile){bytes.bytes, bytes.length};
    return succeeded;
}

int link_to_descriptor(Diagnostics *diagnostics, const Command *command, const CodegenOutput *objects) {
    Link link = {.diagnostics = diagnostics, .command = command, .objects = objects};
    int descriptor = -1;
    if (link_start(&link)) {
        descriptor = open(path_in_folder(&link, "program"), O_RDONLY | O_CLOEXEC);
        if (descriptor < 0) report_no_result(diagnostics);
    }
    stop_handler_run(&link.finish);
    return descriptor;
}
