// Outputs are staged beside their places, and renamed only when all are whole.
#include "command/output.h"

#include <string.h>

#include "command/report.h"
#include "system/file.h"
#include "system/interrupt.h"

static Strings list_inputs(const Session *session, const Command *command) {
    Strings inputs = {0};
    for (uint32_t i = 0; i < session->sources->files.count; i++) {
        const SourceFile *file = session->sources->files.items[i];
        if (file->origin != ORIGIN_PRELUDE) VECTOR_PUSH(session->arena, &inputs, file->path);
    }
    for (uint32_t i = 0; i < command->link_inputs.count; i++) {
        const char *input = command->link_inputs.items[i];
        if (input[0] != '-') VECTOR_PUSH(session->arena, &inputs, input);
    }
    return inputs;
}

bool output_spares_inputs(Session *session, const Command *command) {
    Strings inputs = list_inputs(session, command);
    const char *outputs[] = {command->output, command->depfile};
    for (size_t i = 0; i < COUNT_OF(outputs) && outputs[i]; i++) {
        for (uint32_t j = 0; j < inputs.count; j++) {
            if (!file_is_same(outputs[i], inputs.items[j])) continue;
            return report_failure(session, "the output '%s' is also an input; name another with %s", outputs[i],
                                  i == 0 ? "-o" : "--depfile");
        }
    }
    return true;
}

// In the quoting that Make, Ninja and CMake share. It has none for a line break.
static bool append_make_path(Text *text, const char *path) {
    size_t backslashes = 0;
    for (const char *next = path; *next; next++) {
        bool is_special = strchr(" \t#:", *next) != NULL;
        for (size_t i = 0; is_special && i <= backslashes; i++) text_append_char(text, '\\');
        if (*next == '$') text_append_char(text, '$');
        text_append_char(text, *next);
        backslashes = *next == '\\' ? backslashes + 1 : 0;
    }
    return !strchr(path, '\n');
}

// Each input but the first is also a target without a rule, so that Make goes on when an included file is deleted.
static bool make_depfile(Session *session, const Command *command, Text *text) {
    Strings inputs = list_inputs(session, command);
    bool is_valid = append_make_path(text, command->output);
    text_append_char(text, ':');
    for (uint32_t i = 0; i < inputs.count; i++) {
        text_append(text, " \\\n  ");
        is_valid &= append_make_path(text, inputs.items[i]);
    }
    text_append_char(text, '\n');
    for (uint32_t i = 1; i < inputs.count; i++) {
        append_make_path(text, inputs.items[i]);
        text_append(text, ":\n");
    }
    return is_valid || report_failure(session, "a depfile cannot hold a path with a line break in it");
}

typedef struct {
    const char *path;
    CodegenFile contents;
    mode_t mode;
    StagedFile staged;
} Output;

static bool replace_files(Session *session, Output *outputs, size_t count) {
    Interrupts interrupts = interrupts_hold();
    bool succeeded = true;
    for (Output *output = outputs; output < outputs + count && succeeded; output++) {
        succeeded = file_stage(session->arena, output->path, output->contents.bytes, output->contents.size,
                               output->mode, &output->staged) ||
                    report_unwritable(session, output->path);
    }
    succeeded &= !interrupts_are_pending(&interrupts);
    for (Output *output = outputs; output < outputs + count; output++) {
        succeeded = succeeded && (file_commit(&output->staged) || report_unwritable(session, output->path));
        file_discard(&output->staged);
    }
    interrupts_release(&interrupts);
    return succeeded;
}

bool output_write(Session *session, const Command *command, CodegenFile product) {
    Text depfile = {.arena = session->arena};
    if (command->depfile && !make_depfile(session, command, &depfile)) return false;
    const Output outputs[] = {
        {.path = command->output, .contents = product, .mode = command_links(command) ? 0777 : 0666},
        {.path = command->depfile, .contents = {depfile.bytes, depfile.length}, .mode = 0666},
    };
    Output files[COUNT_OF(outputs)];
    size_t file_count = 0;
    for (const Output *output = outputs; output < outputs + COUNT_OF(outputs) && output->path; output++) {
        if (!file_is_stream(output->path)) {
            files[file_count++] = *output;
        } else if (!file_write_stream(output->path, output->contents.bytes, output->contents.size)) {
            return report_unwritable(session, output->path);
        }
    }
    return replace_files(session, files, file_count);
}
