// The `haft` command.
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "command/compile.h"
#include "command/flags.h"
#include "command/link.h"
#include "command/manual.h"
#include "command/output.h"
#include "command/report.h"
#include "system/file.h"
#include "system/stack.h"

typedef struct {
    Session *session;
    const Command *command;
    CodegenOutput output;
    ExitStatus status;
} Compilation;

static void *run_compilation(void *context) {
    Compilation *compilation = context;
    compilation->status = compile(compilation->session, compilation->command, &compilation->output);
    return NULL;
}

static ExitStatus refuse_usage(Session *session, const char *problem) {
    report_failure(session, "%s", problem);
    return EXIT_USAGE;
}

static ExitStatus write_product(Session *session, const Command *command, const CodegenOutput *output) {
    if (!output_spares_inputs(session, command)) return EXIT_USAGE;
    CodegenFile product = output->files.items[0];
    if (command_links(command) && !link_to_memory(session, command, output, &product)) return EXIT_ERRORS;
    return output_write(session, command, product) ? EXIT_OK : EXIT_ERRORS;
}

// The program takes this process over, so its signals and its exit status need no forwarding.
static ExitStatus run_program(Session *session, const Command *command, const CodegenOutput *output) {
    int program = link_to_descriptor(session, command, output);
    if (program < 0) return EXIT_ERRORS;
    const char **arguments = ARENA_ARRAY(session->arena, const char *, command->program_arguments.count + 2);
    arguments[0] = command->sources.items[0];
    for (uint32_t i = 0; i < command->program_arguments.count; i++) {
        arguments[i + 1] = command->program_arguments.items[i];
    }
    fexecve(program, (char *const *)arguments, environ);
    report_failure(session, "cannot run the program from the temporary folder (see TMPDIR): %s", strerror(errno));
    return EXIT_ERRORS;
}

static ExitStatus compile_and_deliver(Session *session, const Command *command) {
    Compilation compilation = {.session = session, .command = command};
    stack_call(run_compilation, &compilation);
    report_flush(session, command);
    if (compilation.status != EXIT_OK || command->verb == VERB_CHECK) return compilation.status;
    return (command->verb == VERB_RUN ? run_program : write_product)(session, command, &compilation.output);
}

static ExitStatus inform(Session *session, const Command *command) {
    Text text = {.arena = session->arena};
    if (command->verb == VERB_HELP) {
        manual_help(&text);
    } else if (command->verb == VERB_VERSION) {
        text_append(&text, "haft " HAFT_VERSION " (AngelScript 2.38, LLVM " HAFT_LLVM_VERSION ")\n");
    } else if (command->sources.count == 0) {
        manual_list_codes(&text);
    } else {
        const char *word = command->sources.items[0] + strspn(command->sources.items[0], "[");
        DiagnosticCode code = 0;
        const char *problem =
            flags_read_code(session->arena, arena_string(session->arena, word, strcspn(word, "]")), &code);
        if (problem) return refuse_usage(session, problem);
        manual_explain(code, &text);
    }
    return file_write_stream("-", text.bytes, text.length) || report_unwritable(session, "-") ? EXIT_OK : EXIT_ERRORS;
}

static ExitStatus obey(Session *session, Strings arguments, Command *command) {
    const char *problem = command_parse(session->arena, arguments, command);
    if (problem) return refuse_usage(session, problem);
    command->verify_flow = getenv("HAFT_VERIFY") != NULL;
    bool compiles = command->verb == VERB_RUN || command->verb == VERB_BUILD || command->verb == VERB_CHECK;
    return compiles ? compile_and_deliver(session, command) : inform(session, command);
}

static void do_nothing(__attribute__((unused)) int signal_number) {
}

int main(int argc, char **argv) {
    // A write past `ulimit -f` then fails like one to a full disk. Unlike ignoring, a handler is not inherited.
    sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = do_nothing}, NULL);
    Session *session = session_create();
    Command command;
    Strings arguments = {.items = (const char **)argv + 1, .count = argc > 0 ? (uint32_t)argc - 1 : 0};
    ExitStatus status = obey(session, arguments, &command);
    report_flush(session, &command);
    // Only a leak checker cares whether the memory is given back.
    if (ARENA_IS_SANITIZED) session_destroy(session);
    return (int)status;
}
