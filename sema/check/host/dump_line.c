#include "check/host/dump_line.h"

#include <stdlib.h>
#include <string.h>

bool dump_line_goes_on(const DumpLine *line) {
    const char *next = line->at + strspn(line->at, DUMP_BLANKS);
    return next < line->end && strncmp(next, "//", 2) != 0;
}

// The SDK puts a backslash before each quote, and escapes nothing else. This takes them out, and pads with blanks so
// that the rest of the line keeps its columns.
static DumpField next_quoted(DumpLine *line) {
    line->at++;
    DumpField field = {line->at, line->at};
    for (; line->at < line->end && *line->at != '"'; line->at++) {
        if (line->at[0] == '\\' && line->at[1] == '"') line->at++;
        *field.end++ = *line->at;
    }
    memset(field.end, ' ', (size_t)(line->at - field.end));
    line->is_malformed |= line->at == line->end;
    line->at += line->at < line->end;
    return field;
}

DumpField dump_next_field(DumpLine *line) {
    line->at += strspn(line->at, DUMP_BLANKS);
    if (*line->at == '"') return next_quoted(line);
    DumpField field = {line->at, line->at + strcspn(line->at, DUMP_BLANKS "\n")};
    line->is_malformed |= field.start == field.end;
    line->at = field.end;
    return field;
}

DumpField dump_last_field(DumpLine *line) {
    line->at += strspn(line->at, DUMP_BLANKS);
    char *second = *line->at == '"' ? memchr(line->at + 1, '"', (size_t)(line->end - line->at - 1)) : NULL;
    if (!second || second[-1] == '\\' || second[-1] == ')') return dump_next_field(line);
    DumpField field = {line->at + 1, memrchr(second, '"', (size_t)(line->end - second))};
    line->at = field.end + 1;
    return field;
}

uint64_t dump_next_number(DumpLine *line) {
    DumpField field = dump_next_field(line);
    char *end = field.start;
    uint64_t number = field.start < field.end ? strtoull(field.start, &end, 10) : 0;
    line->is_malformed |= end != field.end;
    return number;
}
