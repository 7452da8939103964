// The help comes from the table of flags, and explanations from the manual's page, which the build embeds.
#include "command/manual.h"

#include <string.h>

#include "command/flags.h"
#include "haft/embedded.h"

extern const EmbeddedFiles haft_manual;

static void list_flags(Text *output, const char *heading, unsigned verbs) {
    text_format(output, "\n%s\n", heading);
    Flags flags = flags_all();
    for (const Flag *flag = flags.items; flag < flags.items + flags.count; flag++) {
        if (flag->verbs != verbs) continue;
        const char *usage = flag->name;
        if (flag->value) usage = arena_format(output->arena, "%s%s%s", usage, flag->is_joined ? "" : " ", flag->value);
        text_format(output, "  %-21s%s\n", usage, flag->help);
    }
}

void manual_help(Text *output) {
    text_append(output, "Haft compiles AngelScript, and a safer superset of it, to native code.\n\n"
                        "Usage:\n"
                        "  haft run FILE... [-- ARG...]   build and run\n"
                        "  haft build FILE... [-o OUT]    build\n"
                        "  haft check FILE...             only report errors and warnings\n"
                        "  haft explain [CODE]            explain a diagnostic's code, or list the codes\n"
                        "  haft --help, haft --version\n\n"
                        "The files of one command form one module. Those ending in .o, .a or .so go to the linker.\n");
    list_flags(output, "Flags of run, build and check:", FOR_ALL);
    list_flags(output, "Flags of run and build:", FOR_CODE);
    list_flags(output, "Flags of build:", FOR_BUILD);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// The line after the code's heading.
static const char *find_section(Arena *arena, DiagnosticCode code) {
    const char *heading = arena_format(arena, "\n### %s\n\n", code_spelling(code));
    const char *found = strstr(embedded_find(&haft_manual, "diagnostics.md")->bytes, heading);
    return found ? found + strlen(heading) : "";
}

// Fences give way to indentation.
void manual_explain(DiagnosticCode code, Text *output) {
    text_format(output, "[%s]\n\n", code_spelling(code));
    bool is_in_example = false;
    for (const char *line = find_section(output->arena, code); *line && (is_in_example || *line != '#');) {
        size_t length = strcspn(line, "\n");
        if (starts_with(line, "```")) {
            is_in_example = !is_in_example;
        } else {
            text_format(output, "%s%.*s\n", is_in_example && length > 0 ? "    " : "", (int)length, line);
        }
        line += length + (line[length] == '\n');
    }
    if (output->bytes[output->length - 2] == '\n') output->length--;
}

// Each with the first sentence of its section.
void manual_list_codes(Text *output) {
    for (DiagnosticCode code = 0; code < CODE_COUNT; code++) {
        const char *section = find_section(output->arena, code);
        size_t length = strcspn(section, "\n");
        const char *stop = memmem(section, length, ". ", 2);
        if (stop) length = (size_t)(stop + 1 - section);
        text_format(output, "%-21s%.*s\n", code_spelling(code), (int)length, section);
    }
}
