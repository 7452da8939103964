// The `haft` command: it reads its arguments into a request, has the library compile that, and links, writes or runs
// the result.
#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "command/arguments.h"
#include "command/flags.h"
#include "command/link.h"
#include "command/manual.h"
#include "command/output.h"
#include "command/report.h"
#include "command/system/file.h"
#include "haft/protect.h"

typedef struct {
    Strings arguments;
    Command command;
    Diagnostics *diagnostics; // The command's own, which have no place in any source.
    Compilation compilation;
    ExitStatus status;
} Invocation;

static ExitStatus refuse_usage(Diagnostics *diagnostics, const char *problem) {
    report_failure(diagnostics, "%s", problem);
    return EXIT_USAGE;
}

static ExitStatus write_product(Diagnostics *diagnostics, const Command *command, const Compilation *compilation) {
    const Sources *sources = compilation->session->sources;
    if (!output_spares_inputs(diagnostics, command, sources)) return EXIT_USAGE;
    const CodegenOutput *output = &compilation->output;
    CodegenFile product = output->files.items[0];
    if (command_links(command) && !link_to_memory(diagnostics, command, output, &product)) return EXIT_ERRORS;
    return output_write(diagnostics, command, sources, product) ? EXIT_OK : EXIT_ERRORS;
}

// The program takes this process over, so its signals and its exit status need no forwarding.
static ExitStatus run_program(Diagnostics *diagnostics, const Command *command, const CodegenOutput *output) {
    int program = link_to_descriptor(diagnostics, command, output);
    if (program < 0) return EXIT_ERRORS;
    const char **arguments = ARENA_ARRAY(diagnostics->arena, const char *, command->program_arguments.count + 2);
    arguments[0] = command->request.scripts.items[0].path;
    for (uint32_t i = 0; i < command->program_arguments.count; i++) {
        arguments[i + 1] = command->program_arguments.items[i];
    }
    fexecve(program, (char *const *)arguments, environ);
    report_failure(diagnostics, "cannot run the program from the temporary folder (see TMPDIR): %s", strerror(errno));
    return EXIT_ERRORS;
}

static ExitStatus compile_and_deliver(Diagnostics *diagnostics, const Command *command, Compilation *compilation) {
    *compilation = haft_compile(&command->request);
    if (compilation->status == COMPILE_OUT_OF_MEMORY) arena_exhausted();
    if (!compilation->session) {
        report_failure(diagnostics, "internal error: LLVM failed");
        return EXIT_ERRORS;
    }
    report_compilation(compilation, command);
    if (compilation->status != COMPILE_OK) return compilation->status == COMPILE_BAD_REQUEST ? EXIT_USAGE : EXIT_ERRORS;
    if (command->verb == VERB_CHECK) return EXIT_OK;
    return command->verb == VERB_RUN ? run_program(diagnostics, command, &compilation->output)
                                     : write_product(diagnostics, command, compilation);
}

static ExitStatus inform(Diagnostics *diagnostics, const Command *command) {
    Text text = {.arena = diagnostics->arena};
    if (command->verb == VERB_HELP) {
        manual_help(&text);
    } else if (command->verb == VERB_VERSION) {
        text_append(&text, "haft " HAFT_VERSION " (AngelScript 2.38, LLVM " HAFT_LLVM_VERSION ")\n");
    } else if (command->request.scripts.count == 0) {
        manual_list_codes(&text);
    } else {
        const char *word = command->request.scripts.items[0].path + strspn(command->request.scripts.items[0].path, "[");
        DiagnosticCode code = 0;
        const char *problem =
            flags_read_code(diagnostics->arena, arena_string(diagnostics->arena, word, strcspn(word, "]")), &code);
        if (problem) return refuse_usage(diagnostics, problem);
        manual_explain(code, &text);
    }
    return file_write_stream("-", text.bytes, text.length) || report_unwritable(diagnostics, "-") ? EXIT_OK
                                                                                                  : EXIT_ERRORS;
}

static ExitStatus obey(Invocation *invocation) {
    Diagnostics *diagnostics = invocation->diagnostics;
    Command *command = &invocation->command;
    const char *problem = arguments_parse(diagnostics->arena, invocation->arguments, command);
    if (problem) return refuse_usage(diagnostics, problem);
    command->options.verify_flow = getenv("HAFT_VERIFY") != NULL;
    bool compiles = command->verb == VERB_RUN || command->verb == VERB_BUILD || command->verb == VERB_CHECK;
    return compiles ? compile_and_deliver(diagnostics, command, &invocation->compilation)
                    : inform(diagnostics, command);
}

static void invoke(void *context) {
    Invocation *invocation = context;
    Arena *arena = arena_create();
    invocation->diagnostics = diagnostics_create(arena, sources_create(arena));
    invocation->status = obey(invocation);
    report_flush(invocation->diagnostics, &invocation->command);
    arena_destroy(arena);
}

static void do_nothing(__attribute__((unused)) int signal_number) {
}

// These settings are the whole process's, so the library leaves them to its caller.
static void tune_process(void) {
    enum { HEAP_STEP = 16 << 20 };
    static const rlim_t tight_address_space = (rlim_t)8 << 30;
    // A write past `ulimit -f` then fails like one to a full disk. Unlike ignoring, a handler is not inherited.
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    // By default a thread's heap grows a page at a time, with a system call for each.
    mallopt(M_TOP_PAD, HEAP_STEP);
    // A heap for each thread would reserve 128 MiB each.
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < tight_address_space) mallopt(M_ARENA_MAX, 1);
}

int main(int argc, char **argv) {
    tune_process();
    Invocation invocation = {
        .arguments = {.items = (const char **)argv + 1, .count = argc > 0 ? (uint32_t)argc - 1 : 0}};
    if (protected_call(invoke, &invocation, NULL) != PROTECTED_FINISHED) {
        report_no_memory(&invocation.command);
        invocation.status = EXIT_ERRORS;
    }
    // Only a leak checker cares whether this memory is given back.
    if (ARENA_IS_SANITIZED) compilation_free(&invocation.compilation);
    return (int)invocation.status;
}
