#include "core/message.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base.h"
#include "platform/stream.h"

void haft_report_line(const char *format, ...) {
    enum { LONGEST_LINE = 4608 }; // the longest path, and a panic's message
    char line[LONGEST_LINE + 2];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, LONGEST_LINE + 1, format, arguments);
    va_end(arguments);
    if (length < 0) return;
    size_t end = min_size((size_t)length, LONGEST_LINE);
    line[end] = '\n';
    haft_stream_write(haft_stream_errors(), line, end + 1);
}
