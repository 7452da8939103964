#include "core/report.h"

#include <string.h>

#include "core/message.h"
#include "core/string.h"
#include "platform/stream.h"

static void write_text(const char *text) {
    haft_stream_write(haft_stream_errors(), text, strlen(text));
}

void haft_report_exception(const Exception *exception, const char *title) {
    haft_stream_flush(haft_stream_output());
    if (exception->site) {
        write_text(exception->site);
        write_text(": ");
    }
    write_text(title);
    write_text(": ");
    haft_stream_write(haft_stream_errors(), string_bytes(&exception->text), string_length(&exception->text));
    if (exception->expression)
        haft_report_line(": '%s' is null", exception->expression);
    else
        write_text("\n");
    if (runtime()->host.print_trace) runtime()->host.print_trace(exception);
}
