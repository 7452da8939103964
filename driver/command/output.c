// Outputs are staged beside their places, and renamed only when all are whole.
#include "command/output.h"

#include <string.h>

#include "command/report.h"
#include "command/system/file.h"
#include "command/system/interrupt.h"
#include "haft/protect.h"

static Strings list_inputs(Arena *arena, const Command *command, const Sources *sources) {
    Strings inputs = {0};
    for (uint32_t i = 0; i < sources->files.count; i++) {
        const SourceFile *file = sources->files.items[i];
        if (file->origin != ORIGIN_PRELUDE) VECTOR_PUSH(arena, &inputs, file->path);
    }
    for (uint32_t i = 0; i < command->link_inputs.count; i++) {
        const char *input = command->link_inputs.items[i];
        if (input[0] != '-') VECTOR_PUSH(arena, &inputs, input);
    }
    return inputs;
}

bool output_spares_inputs(Diagnostics *diagnostics, const Command *command, const Sources *sources) {
    Strings inputs = list_inputs(diagnostics->arena, command, sources);
    const char *outputs[] = {command->output, command->depfile};
    for (size_t i = 0; i < COUNT_OF(outputs) && outputs[i]; i++) {
        for (uint32_t j = 0; j < inputs.count; j++) {
            if (!file_is_same(outputs[i], inputs.items[j])) continue;
            return report_failure(diagnostics, "the output '%s' is also an input; name another with %s", outputs[i],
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
static bool make_depfile(Diagnostics *diagnostics, const Command *command, const Sources *sources, Text *text) {
    Strings inputs = list_inputs(diagnostics->arena, command, sources);
    for (uint32_t i = 0; i < sources->wildcard_folders.count; i++) {
        VECTOR_PUSH(diagnostics->arena, &inputs, sources->wildcard_folders.items[i]);
    }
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
    return is_valid || report_failure(diagnostics, "a depfile cannot hold a path with a line break in it");
}

typedef struct {
    const char *path;
    CodegenFile contents;
    mode_t mode;
    StagedFile staged;
} Output;

typedef struct {
    Output *items;
    size_t count;
} Outputs;

static void discard_staged(void *context) {
    const Outputs *outputs = context;
    for (size_t i = 0; i < outputs->count; i++) file_discard(&outputs->items[i].staged);
}

static bool replace_files(Diagnostics *diagnostics, Output *outputs, size_t count) {
    Interrupts interrupts = interrupts_hold();
    StopHandler discarding;
    stop_handler_add(&discarding, discard_staged, &(Outputs){outputs, count});
    bool succeeded = true;
    for (Output *output = outputs; output < outputs + count && succeeded; output++) {
        succeeded = file_stage(diagnostics->arena, output->path, output->contents.bytes, output->contents.size,
                               output->mode, &output->staged) ||
                    report_unwritable(diagnostics, output->path);
    }
    succeeded &= !interrupts_are_pending(&interrupts);
    for (Output *output = outputs; output < outputs + count && succeeded; output++) {
        succeeded = file_commit(&output->staged) || report_unwritable(diagnostics, output->path);
    }
    stop_handler_run(&discarding);
    interrupts_release(&interrupts);
    return succeeded;
}

bool output_write(Diagnostics *diagnostics, const Command *command, const Sources *sources, CodegenFile product) {
    Text depfile = {.arena = diagnostics->arena};
    if (command->depfile && !make_depfile(diagnostics, command, sources, &depfile)) return false;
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
            return report_unwritable(diagnostics, output->path);
        }
    }
    return replace_files(diagnostics, files, file_count);
}
